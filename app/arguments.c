#include "app/command.h"
#include "core/limits.h"

#include <math.h>
#include <string.h>

static const Option COMMON_OPTIONS[] = {{"help", NULL, "", 'h'}, {"quiet", NULL, "", 'q'}, {0}};

static const Option *find_option(const Option *options, const char *word, Nearest *nearest) {
    const size_t length = strcspn(word + 2, "=");
    for (const Option *option = options; option && option->name; option++) {
        const bool is_long = word[1] == '-' && strlen(option->name) == length &&
                             strncmp(option->name, word + 2, length) == 0;
        if (is_long || (word[1] == option->letter && word[2] == '\0'))
            return option;
        nearest_offer(nearest, option->name);
    }
    return NULL;
}

/* Consumes words[*at], and the value after it if it takes one. */
static Status parse_option(Scope *scope, const Command *command, int count, char *const *words,
                           int *at, GivenOption *given) {
    const char *word = words[*at], *equals = strchr(word, '=');
    Nearest nearest = {.word = word + strspn(word, "-")};
    const Option *option = find_option(command->options, word, &nearest);
    if (!option)
        option = find_option(COMMON_OPTIONS, word, &nearest);
    if (!option)
        return FAIL(scope, STATUS_INPUT, "unknown option %s%s; see fesolve %s --help", word,
                    nearest.hint, command->name);
    if (!option->value && equals)
        return FAIL(scope, STATUS_INPUT, "--%s takes no value", option->name);
    if (option->value && !equals && *at + 1 == count)
        return FAIL(scope, STATUS_INPUT, "%s needs a value: %s %s", word, word, option->value);
    given->option = option->name;
    given->value = !option->value ? "" : equals ? equals + 1 : words[++*at];
    return STATUS_OK;
}

Status arguments_parse(Scope *scope, const Command *command, int count, char *const *words,
                       Arguments *arguments) {
    *arguments = (Arguments){0};
    Names *operands = &arguments->operands;
    NEW(scope, operands->values, count);
    NEW(scope, arguments->options, count);
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        if (options_ended || words[at][0] != '-' || words[at][1] == '\0')
            operands->values[operands->count++] = words[at];
        else if (strcmp(words[at], "--") == 0)
            options_ended = true;
        else
            TRY(parse_option(scope, command, count, words, &at,
                             &arguments->options[arguments->option_count++]));
    }
    if (arguments_has(arguments, "help"))
        return STATUS_OK;
    if (operands->count < command->least_operands)
        return FAIL(scope, STATUS_INPUT, "too few arguments; usage: fesolve %s %s", command->name,
                    command->operands);
    if (operands->count > command->most_operands)
        return FAIL(scope, STATUS_INPUT, "unexpected argument '%s'; usage: fesolve %s %s",
                    operands->values[command->most_operands], command->name, command->operands);
    if (arguments_has(arguments, "json") && arguments_has(arguments, "csv"))
        return FAIL(scope, STATUS_INPUT, "give --json or --csv, not both");
    return STATUS_OK;
}

const char *arguments_text(const Arguments *arguments, const char *option) {
    for (int i = arguments->option_count - 1; i >= 0; i--)
        if (strcmp(arguments->options[i].option, option) == 0)
            return arguments->options[i].value;
    return NULL;
}

bool arguments_has(const Arguments *arguments, const char *option) {
    return arguments_text(arguments, option) != NULL;
}

Status arguments_all(Scope *scope, const Arguments *arguments, const char *option, Names *values) {
    NEW(scope, values->values, arguments->option_count);
    values->count = 0;
    for (int i = 0; i < arguments->option_count; i++)
        if (strcmp(arguments->options[i].option, option) == 0)
            values->values[values->count++] = arguments->options[i].value;
    return STATUS_OK;
}

Status arguments_number(Scope *scope, const Arguments *arguments, const char *option,
                        double *value) {
    const char *text = arguments_text(arguments, option);
    if (text && !text_to_number(text, value))
        return FAIL(scope, STATUS_INPUT, "--%s needs a number, not '%s'", option, text);
    return STATUS_OK;
}

Status arguments_integer(Scope *scope, const Arguments *arguments, const char *option, int least,
                         int most, int *value) {
    const char *text = arguments_text(arguments, option);
    double number;
    if (!text)
        return STATUS_OK;
    if (!text_to_number(text, &number) || number != round(number) || number < least ||
        number > most)
        return FAIL(scope, STATUS_INPUT, "--%s needs a whole number from %d to %d, not '%s'",
                    option, least, most, text);
    *value = (int)number;
    return STATUS_OK;
}

Status arguments_positive(Scope *scope, const Arguments *arguments, const char *option,
                          double *value) {
    TRY(arguments_number(scope, arguments, option, value));
    if (arguments_has(arguments, option) && (*value < 1e-9 || *value > 1e9))
        return FAIL(scope, STATUS_INPUT, "--%s must be positive, and at most 1e9", option);
    return STATUS_OK;
}

Status arguments_resistance(Scope *scope, const Arguments *arguments, double *value) {
    TRY(arguments_number(scope, arguments, "resistance", value));
    return *value < 0 ? FAIL(scope, STATUS_INPUT, "--resistance cannot be negative") : STATUS_OK;
}

static Status split_numbers(Scope *scope, const char *text, const char *separator,
                            Numbers *numbers) {
    *numbers = (Numbers){0};
    NEW(scope, numbers->values, strlen(text) + 1);
    for (const char *at = text, *word;; at += strlen(word) + 1) {
        TRY(text_format(scope, &word, "%.*s", (int)strcspn(at, separator), at));
        if (!text_to_number(word + strspn(word, " "), &numbers->values[numbers->count++]))
            numbers->values[numbers->count - 1] = NAN;
        if (at[strlen(word)] == '\0')
            return STATUS_OK;
    }
}

Status arguments_axis(Scope *scope, const Arguments *arguments, const char *option, Numbers *axis) {
    const char *text = arguments_text(arguments, option);
    if (!text)
        return STATUS_OK;
    const bool is_range = strchr(text, ':');
    TRY(split_numbers(scope, text, is_range ? ":" : ",", axis));
    const double *given = axis->values;
    bool is_valid = !is_range || (axis->count == 3 && given[2] >= 2 &&
                                  given[2] <= LIMIT_POSITIONS && given[2] == round(given[2]));
    if (is_range && is_valid)
        TRY(numbers_space_evenly(scope, given[0], given[1], (int)given[2], axis));
    for (int i = 0; i < axis->count; i++)
        is_valid = is_valid && fabs(axis->values[i]) <= 1e7 &&
                   (i == 0 || axis->values[i] > axis->values[i - 1]);
    if (!is_valid)
        return FAIL(scope, STATUS_INPUT,
                    "--%s needs rising values, as in 5,20,60, or FROM:TO:COUNT, not '%s'", option,
                    text);
    return STATUS_OK;
}
