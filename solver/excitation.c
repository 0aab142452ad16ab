#include "solver/excitation.h"

#include "core/constants.h"
#include "core/heading_words.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* An angle this near to a pulse's edge, or to a table's end, is on it. */
static const double ON_EDGE = 1e-9;

static Status need_phase(Scope *scope, const Coils *coils, const Node *node, const char *name,
                         int *phase) {
    *phase = coils_find_phase(coils, name);
    if (*phase >= 0)
        return STATUS_OK;
    Text list = {.scope = scope};
    const char *listed;
    for (int k = 0; k < coils->phase_count; k++)
        text_add(&list, "%s%s", k ? ", " : "; the phases are ", coils->phases[k]);
    TRY(text_finish(&list, &listed));
    return FAIL_AT(scope, node, "no coil carries phase '%s'%s", name, listed);
}

static Status feed(Scope *scope, const Coils *coils, const Node *node, const char *name,
                   Excitation *excitation, int *phase) {
    TRY(need_phase(scope, coils, node, name, phase));
    if (excitation->is_fed[*phase])
        return FAIL_AT(scope, node, "phase '%s' is given twice", name);
    excitation->is_fed[*phase] = true;
    excitation->fed_count++;
    return STATUS_OK;
}

static Status read_constant(Scope *scope, const Coils *coils, Excitation *excitation) {
    const Node *entry;
    if (excitation->spec->current)
        FOR_EACH_CHILD (entry, excitation->spec->current) {
            int phase;
            TRY(feed(scope, coils, entry, entry->key, excitation, &phase));
            TRY(schema_number(scope, entry, &excitation->amplitude[phase]));
        }
    return STATUS_OK;
}

/* A winding from the star of slots knows its phases' axes. Listed phases keep even steps. */
static double usual_lag(const ExcitationSpec *spec, const Winding *winding, Names names, int k) {
    const bool follows_winding =
        winding->lags &&
        (spec->type == EXCITATION_DQ || (spec->type == EXCITATION_SINE && !spec->phases.values));
    for (int w = 0; follows_winding && w < winding->phase_count; w++)
        if (strcmp(winding->phases[w], names.values[k]) == 0)
            return winding->lags[w];
    return 360.0 * k / names.count;
}

static Status read_sequence(Scope *scope, const Coils *coils, Excitation *excitation) {
    const ExcitationSpec *spec = excitation->spec;
    const Names names =
        spec->phases.values ? spec->phases : (Names){coils->phases, coils->phase_count};
    if (names.count == 0)
        return FAIL_AT(scope, spec->node, "there is no phase to feed");
    if (spec->lags.values && spec->lags.count != names.count)
        return FAIL_AT(scope, node_find(spec->node, "lags"),
                       "needs one value for each of the %d phases", names.count);
    for (int k = 0; k < names.count; k++) {
        int phase;
        TRY(feed(scope, coils, node_find(spec->node, "phases"), names.values[k], excitation,
                 &phase));
        excitation->lag[phase] =
            spec->lags.values ? spec->lags.values[k] : usual_lag(spec, &coils->winding, names, k);
    }
    return STATUS_OK;
}

typedef struct {
    const char *name;
    double factor;
} Unit;

static Status amperes_of(Scope *scope, const Table *table, const TableColumn *column,
                         double *amperes) {
    static const Unit UNITS[] = {{"", 1}, {"A", 1}, {"mA", 1e-3}, {"kA", 1e3}, {0}};
    for (const Unit *unit = UNITS; unit->name; unit++)
        if (strcasecmp(unit->name, column->unit) == 0 && strcmp(column->unit, "MA") != 0) {
            *amperes = unit->factor;
            return STATUS_OK;
        }
    return FAIL(scope, STATUS_INPUT, "%s: column '%s' must be in A, mA or kA", table->path,
                column->heading);
}

/* The phase that a heading such as A, i_A or current_A names; otherwise the heading's name. */
static const char *phase_of_column(const Coils *coils, const TableColumn *column) {
    static const char *const prefixes[] = {"", "current_", "current ", "i_", "i"};
    for (int i = 0; i < COUNT_OF(prefixes); i++) {
        const size_t length = strlen(prefixes[i]);
        if (strncasecmp(column->name, prefixes[i], length) == 0 &&
            coils_find_phase(coils, column->name + length) >= 0)
            return column->name + length;
    }
    return column->name;
}

static Status read_angles(Scope *scope, const Table *table, const TableColumn *column,
                          Excitation *excitation) {
    const int rows = table->row_count;
    const bool falls = column->values[0] > column->values[rows - 1];
    double factor;
    if (heading_degrees(scope, column, &factor) != STATUS_OK)
        return FAIL(scope, STATUS_INPUT, "%s: %s", table->path, scope_message(scope));
    if (heading_is_electrical(column))
        factor /= excitation->spec->cycles;
    if (isnan(factor))
        return FAIL(scope, STATUS_INPUT,
                    "%s: column '%s' is electrical, so the excitation needs cycles", table->path,
                    column->heading);
    for (int row = 0; row < rows; row++) {
        const int from = falls ? rows - 1 - row : row;
        excitation->row_angle[row] = factor * column->values[from];
        if (row > 0 && excitation->row_angle[row] < excitation->row_angle[row - 1])
            return FAIL(scope, STATUS_INPUT,
                        "%s:%d: the angles must rise, or fall, from row to row", table->path,
                        table->lines[from]);
    }
    return STATUS_OK;
}

static Status read_columns(Scope *scope, const Coils *coils, const Table *table,
                           Excitation *excitation) {
    const int rows = excitation->row_count = table->row_count;
    const bool has_headings = table->columns[table->column_count - 1].heading[0] != '\0';
    if (table->column_count < 2 || (!has_headings && table->column_count != coils->phase_count + 1))
        return FAIL(scope, STATUS_INPUT,
                    "%s: needs a column of angles, then one for each phase, headed by its name",
                    table->path);
    const TableColumn *angles = table->columns, *end = table->columns + table->column_count;
    while (has_headings && angles + 1 < end &&
           coils_find_phase(coils, phase_of_column(coils, angles)) >= 0)
        angles++;
    NEW(scope, excitation->row_angle, rows);
    NEW(scope, excitation->row_current, rows * coils->phase_count);
    TRY(read_angles(scope, table, angles, excitation));
    const bool falls = angles->values[0] > angles->values[rows - 1];
    for (const TableColumn *column = table->columns; column < end; column++) {
        if (column == angles)
            continue;
        int phase;
        double factor;
        const char *name =
            has_headings ? phase_of_column(coils, column) : coils->phases[column - angles - 1];
        TRY(feed(scope, coils, excitation->spec->file, name, excitation, &phase));
        TRY(amperes_of(scope, table, column, &factor));
        for (int row = 0; row < rows; row++)
            excitation->row_current[row * coils->phase_count + phase] =
                factor * column->values[falls ? rows - 1 - row : row];
    }
    for (int k = 0; k < coils->phase_count; k++)
        if (!excitation->is_fed[k])
            scope_note(scope, "%s has no values for phase %s, which carries nothing", table->path,
                       coils->phases[k]);
    return STATUS_OK;
}

static Status read_table(Scope *scope, const Case *spec, const Coils *coils,
                         Excitation *excitation) {
    Table table;
    TRY(table_parse(scope, &spec->excitation.table_file, TABLE_FULL, &table));
    TRY(read_columns(scope, coils, &table, excitation));
    const double first = excitation->row_angle[0],
                 last = excitation->row_angle[table.row_count - 1];
    const double period = 360 / spec->excitation.cycles;
    if (last - first > period * (1 + 1e-6))
        return FAIL_AT(scope, spec->excitation.file,
                       "spans %g°, more than the %g° of one cycle; its angles are mechanical "
                       "unless their heading says electrical",
                       last - first, period);
    for (int i = 0; isnan(period) && i < spec->sweep.count; i++) {
        const double angle = spec->sweep.angles.values[i];
        if (angle < first - ON_EDGE || angle > last + ON_EDGE)
            return FAIL_AT(scope, spec->excitation.file,
                           "covers %g° to %g°, but the sweep goes to %g°; give cycles "
                           "to repeat the table",
                           first, last, angle);
    }
    return STATUS_OK;
}

Status excitation_create(Scope *scope, const Case *spec, const Coils *coils,
                         Excitation *excitation) {
    *excitation = (Excitation){.spec = &spec->excitation, .phase_count = coils->phase_count};
    NEW(scope, excitation->is_fed, coils->phase_count);
    NEW(scope, excitation->amplitude, coils->phase_count);
    NEW(scope, excitation->lag, coils->phase_count);
    switch (spec->excitation.type) {
    case EXCITATION_DC:
        return read_constant(scope, coils, excitation);
    case EXCITATION_TABLE:
        return read_table(scope, spec, coils, excitation);

    default:
        return read_sequence(scope, coils, excitation);
    }
}

/* Into [0, period), where a value just short of an end counts as on it. */
static double wrap(double value, double period) {
    return value - period * floor((value + ON_EDGE) / period);
}

static bool pulse_is_on(const ExcitationSpec *spec, double lag, double degrees) {
    const double period = 360 / spec->cycles;
    const double width = spec->stop > spec->start ? spec->stop - spec->start
                                                  : wrap(spec->stop - spec->start, period);
    return wrap(degrees - lag / spec->cycles - spec->start, period) < width - ON_EDGE;
}

static double interpolate(const Excitation *excitation, int phase, double degrees) {
    const double *angle = excitation->row_angle, period = 360 / excitation->spec->cycles;
    if (!isnan(period))
        degrees = angle[0] + wrap(degrees - angle[0], period);
    int low = 0, high = excitation->row_count;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(angle[middle] <= degrees + ON_EDGE ? &low : &high) = middle;
    }
    /* Past its last row, a periodic table runs on to its first. */
    const double next = high < excitation->row_count ? angle[high] : angle[0] + period;
    const double share =
        next > angle[low] ? fmax(degrees - angle[low], 0) / (next - angle[low]) : 0;
    const double *column = excitation->row_current + phase;
    return (1 - share) * column[low * excitation->phase_count] +
           share * column[high % excitation->row_count * excitation->phase_count];
}

/* The d axis as phase k sees it. */
static double complex d_axis_from(const Excitation *excitation, int k, double degrees) {
    return cexp(
        I * DEGREE *
        fmod(excitation->spec->cycles * degrees + excitation->d_axis - excitation->lag[k], 360));
}

double complex excitation_to_dq(const Excitation *excitation, double degrees,
                                const double *values) {
    double complex sum = 0;
    for (int k = 0; k < excitation->phase_count; k++)
        sum += excitation->is_fed[k] ? values[k] * conj(d_axis_from(excitation, k, degrees)) : 0;
    return 2 * sum / excitation->fed_count;
}

void excitation_from_dq(const Excitation *excitation, double degrees, double complex vector,
                        double *values) {
    for (int k = 0; k < excitation->phase_count; k++)
        values[k] = excitation->is_fed[k] ? creal(vector * d_axis_from(excitation, k, degrees)) : 0;
}

double excitation_aligned_angle(const Excitation *excitation) {
    int first = 0;
    while (!excitation->is_fed[first])
        first++;
    /* An axis that is a rounding short of a whole cycle is shown as 0. */
    return fmax(fmod(excitation->lag[first] - excitation->d_axis + 1080.01, 360) - 0.01, 0) /
           excitation->spec->cycles;
}

void excitation_currents(const Excitation *excitation, double degrees, double *currents) {
    const ExcitationSpec *spec = excitation->spec;
    if (spec->type == EXCITATION_DQ) {
        excitation_from_dq(excitation, degrees, CMPLX(spec->id, spec->iq), currents);
        return;
    }
    for (int k = 0; k < excitation->phase_count; k++) {
        if (!excitation->is_fed[k])
            currents[k] = 0;
        else if (spec->type == EXCITATION_SINE)
            currents[k] =
                spec->peak *
                cos(fmod(spec->cycles * degrees + spec->angle - excitation->lag[k], 360) * DEGREE);
        else if (spec->type == EXCITATION_PULSE)
            currents[k] = pulse_is_on(spec, excitation->lag[k], degrees) ? spec->peak : 0;
        else
            currents[k] = spec->type == EXCITATION_TABLE ? interpolate(excitation, k, degrees)
                                                         : excitation->amplitude[k];
    }
}
