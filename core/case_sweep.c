/* Resolves a case's excitation and sweep. */
#include "core/case_parts.h"
#include "core/limits.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Beyond this, a double no longer places an angle to within 1e-9 degrees. */
static const double LARGEST_ANGLE = 1e7;

/* One form of a section. The lists have a space before and after each key. */
typedef struct {
    const char *name, *required, *optional;
} Form;

static Status check_form(Scope *scope, const Node *section, Form form) {
    const Node *child;
    char word[32];
    FOR_EACH_CHILD (child, section) {
        snprintf(word, sizeof word, " %s ", child->key);
        if (child->kind != NODE_NULL && !strstr(form.required, word) &&
            !strstr(form.optional, word))
            return FAIL_AT(scope, child, "has no meaning with %s; remove it, or replace all of %s",
                           form.name, section->key);
    }
    for (const char *at = form.required + 1; *at; at += strlen(word) + 1) {
        snprintf(word, sizeof word, "%.*s", (int)strcspn(at, " "), at);
        child = node_find(section, word);
        if (!child || child->kind == NODE_NULL)
            return FAIL_AT(scope, section, "'%s' is missing, and %s needs it", word, form.name);
    }
    return STATUS_OK;
}

static Status resolve_cycles(Scope *scope, Case *spec) {
    ExcitationSpec *excitation = &spec->excitation;
    const ExcitationType type = excitation->type;
    if (!isnan(excitation->cycles) || type == EXCITATION_TABLE)
        return STATUS_OK;
    if (type == EXCITATION_DC) {
        excitation->cycles = spec->machine.rotor_poles ? (double)spec->machine.rotor_poles : NAN;
        return STATUS_OK;
    }
    if (type == EXCITATION_PULSE || spec->winding.poles == 0)
        return FAIL_AT(scope, excitation->node,
                       "'cycles' is missing: the electrical cycles in one revolution");
    excitation->cycles = spec->winding.poles / 2.0;
    return STATUS_OK;
}

Status case_resolve_excitation(Scope *scope, FileSource source, Case *spec) {
    static const Form forms[] = {
        [EXCITATION_DC] = {"type dc", " type current ", " cycles "},
        [EXCITATION_SINE] = {"type sine", " type peak ", " cycles angle phases lags "},
        [EXCITATION_PULSE] = {"type pulse", " type peak start stop ", " cycles phases lags "},
        [EXCITATION_TABLE] = {"type table", " type file ", " cycles "},
        [EXCITATION_DQ] = {"type dq", " type id iq ", " cycles phases lags "}};
    ExcitationSpec *excitation = &spec->excitation;
    if (excitation->node)
        TRY(check_form(scope, excitation->node, forms[excitation->type]));
    else
        excitation->type = EXCITATION_DC;
    TRY(resolve_cycles(scope, spec));
    if (isnan(excitation->angle))
        excitation->angle = 0;
    if (excitation->current && excitation->current->kind != NODE_MAP)
        return FAIL_AT(scope, excitation->current, "needs amperes by phase, as in {A: 20}");
    if (excitation->type == EXCITATION_PULSE && excitation->start == excitation->stop)
        return FAIL_AT(scope, excitation->node, "start equals stop, so no current would flow");
    if (excitation->file)
        TRY(case_read_file(scope, source, excitation->file, LIMIT_TEXT_BYTES,
                           &excitation->table_file));
    return STATUS_OK;
}

static Status space_evenly(Scope *scope, double from, double span, int steps, SweepSpec *sweep) {
    NEW(scope, sweep->angles.values, sweep->count);
    sweep->angles.count = sweep->count;
    for (int i = 0; i < sweep->count; i++)
        sweep->angles.values[i] = i == 0 ? from : from + span * i / steps;
    return STATUS_OK;
}

static Status resolve_cycle(Scope *scope, Case *spec) {
    SweepSpec *sweep = &spec->sweep;
    TRY(check_form(scope, sweep->node, (Form){"a cycle", " cycle count ", " regenerate "}));
    const double cycles = sweep->cycle == CYCLE_ELECTRICAL ? spec->excitation.cycles : 1;
    if (isnan(cycles))
        return FAIL_AT(scope, sweep->node, "an electrical cycle needs %s",
                       spec->excitation.type == EXCITATION_DC ? "machine.rotor_poles"
                                                              : "excitation.cycles");
    return space_evenly(scope, 0, 360 / cycles, sweep->count, sweep);
}

static Status resolve_form(Scope *scope, Case *spec) {
    SweepSpec *sweep = &spec->sweep;
    if (sweep->cycle != CYCLE_NONE)
        return resolve_cycle(scope, spec);
    if (sweep->regenerate != REGENERATE_NO)
        return FAIL_AT(scope, sweep->node, "regenerate needs cycle: electrical or mechanical");
    if (sweep->angles.values)
        return check_form(scope, sweep->node,
                          (Form){"a list of angles", " angles ", " regenerate "});
    TRY(check_form(scope, sweep->node, (Form){"a range", " from to count ", " regenerate "}));
    if (sweep->count == 1 && sweep->from != sweep->to)
        return FAIL_AT(scope, sweep->node,
                       "a range includes both ends, so count must be 2 or more");
    return space_evenly(scope, sweep->from, sweep->to - sweep->from, sweep->count - 1, sweep);
}

Status case_resolve_sweep(Scope *scope, Case *spec) {
    SweepSpec *sweep = &spec->sweep;
    if (!sweep->node) {
        sweep->count = 1;
        return space_evenly(scope, 0, 0, 1, sweep);
    }
    TRY(resolve_form(scope, spec));
    sweep->count = sweep->angles.count;
    if (sweep->count < 1 || sweep->count > LIMIT_POSITIONS)
        return FAIL_AT(scope, sweep->node, "needs 1 to %d positions, not %d", LIMIT_POSITIONS,
                       sweep->count);
    for (int i = 0; i < sweep->count; i++)
        if (!(fabs(sweep->angles.values[i]) <= LARGEST_ANGLE))
            return FAIL_AT(scope, sweep->node, "angles must lie within ±%g degrees", LARGEST_ANGLE);
    return STATUS_OK;
}
