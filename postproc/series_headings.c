#include "postproc/series_headings.h"

#include "core/constants.h"
#include "core/heading_words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define PLACE "(angle|position|pos|theta|θ)"
#define NEWTON_METRE "n(_|·|⋅)?m"

/* The first that matches holds. */
static const struct {
    const char *pattern;
    Heading heading;
} MEANINGS[] = {
    {"_(ripple|share|pct|percent|error|speed|force|current)_", {.kind = HEADING_UNKNOWN}},
    {"^_(n|k|nu|ν|harmonic|harmonic_number)_$|_order_$", {.kind = HEADING_ORDER}},
    {"^_b_?r_?[0-9]+_", {.kind = HEADING_VALUE, .quantity = QUANTITY_BR, .order = 1}},
    {"^_b_?t_?[0-9]+_", {.kind = HEADING_VALUE, .quantity = QUANTITY_BT, .order = 1}},
    {"_b_?(r|rad|radial|n|g|gap)_|_(radial|normal)_(b|field|flux_density)_",
     {.kind = HEADING_VALUE, .quantity = QUANTITY_BR}},
    {"_b_?(t|tan|tangential|theta|θ)_|_tangential_(b|field|flux_density)_",
     {.kind = HEADING_VALUE, .quantity = QUANTITY_BT}},
    {"^_(b|amplitude)_(mt_)?$|_flux_density_",
     {.kind = HEADING_VALUE, .quantity = QUANTITY_BR, .is_vague = true}},
    {"_(mean|average)_torque_", {.kind = HEADING_VALUE, .quantity = QUANTITY_MEAN_TORQUE}},
    {"_torque_|^_(t|te|tem|trq)_", {.kind = HEADING_VALUE, .quantity = QUANTITY_TORQUE}},
    {"_(flux(_?linkage)?|psi|lambda|ψ|Ψ|λ)",
     {.kind = HEADING_VALUE, .quantity = QUANTITY_FLUX_LINKAGE}},
    {"^_rotor_(" ANGLE_UNITS "_|rad_)?$|_rotor_([a-z]+_)?" PLACE "_|_" PLACE
     "_(of_(the_)?)?rotor_|_(theta|θ)_?[rme]_",
     {.kind = HEADING_ANGLE, .names_rotor = true}},
    {"_angle_|^_" ANGLE_UNITS "_$", {.kind = HEADING_ANGLE}},
    {"_(theta|θ|phi|φ|position|pos)_", {.kind = HEADING_POSITION}}};

typedef struct {
    const char *pattern;
    double scale; /* NaN for a unit that is known to be wrong */
} Unit;

/* Each list ends with the names to offer, and scale 0. */
static const Unit TORQUE_UNITS[] = {{"_m" NEWTON_METRE "_$", 1e-3},
                                    {"_k" NEWTON_METRE "_$", 1e3},
                                    {"_" NEWTON_METRE "_$", 1},
                                    {"_n_?cm_$", 1e-2},
                                    {"_(pu|lbf?_?(ft|in)|oz_?in)_$", NAN},
                                    {"N m, mN m or kN m", 0}};
static const Unit FLUX_UNITS[] = {{"_(mwb(_?t|_turns?)?|mv_?s)_$", 1e-3},
                                  {"_(wb(_?t|_turns?)?|v_?s)_$", 1},
                                  {"_pu_$", NAN},
                                  {"Wb or mWb", 0}};
static const Unit FIELD_UNITS[] = {
    {"_mt_$", 1e-3}, {"_(t|tesla)_$", 1}, {"_(g|gauss)_$", 1e-4}, {"_pu_$", NAN}, {"T or mT", 0}};

static const Unit *units_for(const Heading *heading) {
    static const Unit *const UNITS[] = {TORQUE_UNITS, FLUX_UNITS, FIELD_UNITS, FIELD_UNITS,
                                        TORQUE_UNITS};
    return UNITS[heading->quantity];
}

/* The unit is in brackets, or else it may be the last word of the name. */
static Status read_scale(Scope *scope, const TableColumn *column, const char *rest_of_name,
                         Heading *heading) {
    const Words stated = words_of(column->unit);
    const bool is_stated = stated.text[1] != '\0';
    const Unit *unit = units_for(heading);
    heading->scale = is_stated ? NAN : 1;
    for (bool found = false; unit->scale != 0; unit++)
        if (!found && words_match(is_stated ? stated.text : rest_of_name, unit->pattern)) {
            heading->scale = unit->scale;
            found = true;
        }
    /* Only its capital tells mega from milli. */
    if (heading->scale == 1e-3 && (strstr(column->heading, "MN") || strstr(column->heading, "MWb")))
        heading->scale =
            strstr(column->heading, "MNM") || strstr(column->heading, "MN M") ? NAN : 1e6;
    if (isnan(heading->scale))
        return FAIL(scope, STATUS_INPUT, "the unit of column '%s' is not known; use %s",
                    column->heading, unit->pattern);
    return STATUS_OK;
}

/* The one phase that ever carries current, or the only one; otherwise -1. */
static int only_phase(const Result *result) {
    const int m = result->layout.phase_count;
    int fed = m == 1 ? 0 : -1;
    for (int i = 0; i < m * result->layout.position_count; i++)
        if (result->current[i] != 0) {
            if (fed >= 0 && fed != i % m)
                return -1;
            fed = i % m;
        }
    return fed;
}

/* A phase is best named to the letter, then after the quantity, then anywhere. */
static Status read_phase(Scope *scope, const Result *reference, const TableColumn *column,
                         const Words *name, const char *rest, Heading *heading) {
    const Words after = words_of(rest);
    Text names = {.scope = scope};
    const char *list;
    size_t best = 0;
    heading->phase = words_match(after.text, "^_((m?wb|m?vs)_)?$") && !strstr(name->text, "_phase_")
                         ? only_phase(reference)
                         : -1;
    for (int k = 0; k < reference->layout.phase_count; k++) {
        const char *phase = reference->layout.phases[k];
        const Words words = words_of(phase);
        const size_t score = strstr(after.text, words.text)   ? 4
                             : strstr(name->text, words.text) ? 2
                                                              : 0,
                     rank = (score + (strstr(column->name, phase) != NULL)) * WORDS_SIZE +
                            strlen(phase);
        if (score > 0 && rank > best) {
            best = rank;
            heading->phase = k;
        }
        text_add(&names, "%s%s", k ? ", " : "", phase);
    }
    TRY(text_finish(&names, &list));
    if (heading->phase < 0)
        return FAIL(scope, STATUS_INPUT,
                    "column '%s' names no phase of %s, which has %s; head it flux_linkage_PHASE",
                    column->heading, reference->path, *list ? list : "none");
    return STATUS_OK;
}

static Status allow_for_electrical(Scope *scope, const Result *reference, const TableColumn *column,
                                   Heading *heading) {
    const double cycles = reference->layout.cycles;
    heading->is_electrical = heading_is_electrical(column);
    if (heading->is_electrical && cycles == 0)
        return FAIL(scope, STATUS_INPUT,
                    "column '%s' is electrical, but %s has no electrical cycle; give mechanical "
                    "values",
                    column->heading, reference->path);
    if (heading->is_electrical)
        heading->scale *= heading->kind == HEADING_ORDER ? cycles : 1 / cycles;
    return STATUS_OK;
}

Status heading_read(Scope *scope, const Result *reference, const TableColumn *column,
                    Heading *heading) {
    /* The capital tells B in tesla from the tangential field. */
    const Words name = words_of(strcmp(column->name, "B_T") == 0 ? "B" : column->name);
    const char *rest = NULL;
    *heading = (Heading){0};
    for (int i = 0; i < COUNT_OF(MEANINGS) && !rest; i++)
        if ((rest = words_match(name.text, MEANINGS[i].pattern)))
            *heading = MEANINGS[i].heading;
    /* A phase angle, a time or a percentage is not the quantity itself. */
    if (heading->kind == HEADING_VALUE &&
        (strchr(column->heading, '%') ||
         words_match(words_of(column->heading).text, "._(" ANGLE_UNITS "|rad)_$|^_t_m?s_$")))
        heading->kind = HEADING_UNKNOWN;
    heading->scale = 1;
    if (!rest || heading->kind == HEADING_UNKNOWN)
        return STATUS_OK;
    if (heading->kind != HEADING_VALUE) {
        if (heading->kind != HEADING_ORDER)
            TRY(heading_degrees(scope, column, &heading->scale));
        return allow_for_electrical(scope, reference, column, heading);
    }
    TRY(read_scale(scope, column, heading->is_vague ? name.text : rest - 1, heading));
    if (heading->order)
        heading->order = (int)fmin(strtod(strpbrk(name.text, "0123456789"), NULL), 1e9);
    if (heading->quantity == QUANTITY_FLUX_LINKAGE)
        return read_phase(scope, reference, column, &name, rest, heading);
    return STATUS_OK;
}
