#include "core/magnetisation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_EXPRESSION = 200 };

/* constant + slope * theta. Whatever is not of this form becomes NaN. */
typedef struct {
    double constant, slope;
} Linear;

static const Linear INVALID = {NAN, NAN};

static bool accept(const char **at, char symbol) {
    *at += strspn(*at, " \t");
    if (**at != symbol)
        return false;
    ++*at;
    return true;
}

static Linear scaled(Linear value, double factor) {
    return (Linear){value.constant * factor, value.slope * factor};
}

static Linear parse_sum(const char **at);

static Linear parse_factor(const char **at) {
    if (accept(at, '-'))
        return scaled(parse_factor(at), -1);
    if (accept(at, '+'))
        return parse_factor(at);
    if (accept(at, '(')) {
        const Linear inner = parse_sum(at);
        return accept(at, ')') ? inner : INVALID;
    }
    if (strncasecmp(*at, "theta", 5) == 0) {
        *at += 5;
        return (Linear){0, 1};
    }
    char *end;
    const double number = strtod(*at, &end);
    const bool found = end != *at;
    *at = end;
    return found ? (Linear){number, 0} : INVALID;
}

static Linear parse_product(const char **at) {
    Linear product = parse_factor(at);
    for (bool divide; (divide = accept(at, '/')) || accept(at, '*');) {
        const Linear factor = parse_factor(at);
        if (factor.slope == 0)
            product = scaled(product, divide ? 1 / factor.constant : factor.constant);
        else
            product = product.slope == 0 && !divide ? scaled(factor, product.constant) : INVALID;
    }
    return product;
}

static Linear parse_sum(const char **at) {
    Linear sum = parse_product(at);
    for (bool minus; (minus = accept(at, '-')) || accept(at, '+');) {
        const Linear term = scaled(parse_product(at), minus ? -1 : 1);
        sum = (Linear){sum.constant + term.constant, sum.slope + term.slope};
    }
    return sum;
}

bool magnetisation_parse(const char *text, double *direction, double *twist) {
    if (strcasecmp(text, "radial_out") == 0)
        text = "theta";
    if (strcasecmp(text, "radial_in") == 0)
        text = "theta + 180";
    if (strlen(text) > LONGEST_EXPRESSION)
        return false;
    const Linear value = parse_sum(&text);
    *direction = value.constant;
    *twist = value.slope;
    return accept(&text, '\0') && isfinite(*direction) && isfinite(*twist);
}
