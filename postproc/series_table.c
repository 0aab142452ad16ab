/* Turns a user's table into series. */
#include "postproc/series_headings.h"

#include "core/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const Result *reference;
    const TableReading *reading;
    SeriesList *list;
    Table table;
    Heading *headings;
    bool *is_kept;              /* for each row */
    int angle, position, order; /* the abscissas' columns, or -1 */
} Reader;

typedef struct {
    double angle, x, y;
    int line;
} Sample;

/* Takes "name (unit), name, ..." in place of the table's headings. */
static Status rename_columns(Scope *scope, const char *names, Table *table) {
    int count = 1;
    for (const char *at = names; *at; at++)
        count += *at == ',';
    if (count != table->column_count)
        return FAIL(scope, STATUS_INPUT, "--columns names %d columns, but there are %d of numbers",
                    count, table->column_count);
    for (TableColumn *column = table->columns; column < table->columns + count; column++) {
        const int length = (int)strcspn(names, ","), name_length = (int)strcspn(names, ",([");
        TRY(text_format(scope, &column->heading, "%.*s", length, names));
        TRY(text_format(scope, &column->name, "%.*s", name_length, names));
        column->unit = column->heading + name_length;
        names += length + (names[length] == ',');
    }
    return STATUS_OK;
}

static Status filter_rows(Scope *scope, const char *filter, Reader *reader) {
    const Table *table = &reader->table;
    const char *equals = strrchr(filter, '='), *name;
    double value;
    if (!equals || !text_to_number(equals + 1, &value))
        return FAIL(scope, STATUS_INPUT, "--where needs COLUMN=NUMBER, not '%s'", filter);
    TRY(text_format(scope, &name, "%.*s", (int)(equals - filter), filter));
    Nearest nearest = {.word = name};
    for (const TableColumn *column = table->columns; column < table->columns + table->column_count;
         column++) {
        nearest_offer(&nearest, column->name);
        if (strcmp(column->name, name) != 0 && strcmp(column->heading, name) != 0)
            continue;
        int kept = 0;
        for (int row = 0; row < table->row_count; row++)
            kept += reader->is_kept[row] &= fabs(column->values[row] - value) <= 1e-9 * fabs(value);
        return kept ? STATUS_OK : FAIL(scope, STATUS_INPUT, "no row has %s", filter);
    }
    return FAIL(scope, STATUS_INPUT, "there is no column '%s' for --where%s", name, nearest.hint);
}

/* Of an electrical and a mechanical column, the mechanical one is used. */
static Status find_abscissa(Scope *scope, const Reader *reader, HeadingKind kind, int *found) {
    const Heading *headings = reader->headings;
    *found = -1;
    for (int c = 0; c < reader->table.column_count; c++) {
        if (headings[c].kind != kind)
            continue;
        if (*found >= 0 && headings[*found].is_electrical == headings[c].is_electrical)
            return FAIL(
                scope, STATUS_INPUT,
                "both '%s' and '%s' could be the abscissa; name the columns with --columns, "
                "with - for one to leave out",
                reader->table.columns[*found].heading, reader->table.columns[c].heading);
        if (*found < 0 || !headings[c].is_electrical)
            *found = c;
    }
    return STATUS_OK;
}

static Status read_headings(Scope *scope, Reader *reader) {
    const int count = reader->table.column_count;
    bool has_br = false;
    NEW(scope, reader->headings, count);
    for (int c = 0; c < count; c++) {
        Heading *heading = &reader->headings[c];
        TRY(heading_read(scope, reader->reference, &reader->table.columns[c], heading));
        has_br |= heading->kind == HEADING_VALUE && heading->quantity == QUANTITY_BR &&
                  !heading->is_vague;
    }
    for (int c = 0; c < count && has_br; c++)
        if (reader->headings[c].is_vague)
            reader->headings[c].kind = HEADING_UNKNOWN;
    TRY(find_abscissa(scope, reader, HEADING_ANGLE, &reader->angle));
    TRY(find_abscissa(scope, reader, HEADING_POSITION, &reader->position));
    return find_abscissa(scope, reader, HEADING_ORDER, &reader->order);
}

static double cell(const Reader *reader, int column, int row) {
    return reader->headings[column].scale * reader->table.columns[column].values[row];
}

/* The columns that give a value's abscissa and its rotor angle; either may be -1. */
typedef struct {
    Axis axis;
    int x, angle;
} Abscissa;

static Abscissa abscissa_of(const Reader *reader, const Heading *value) {
    const bool is_field = value->quantity == QUANTITY_BR || value->quantity == QUANTITY_BT;
    const int turning = reader->angle >= 0 ? reader->angle : reader->position;
    if (value->order || reader->order >= 0 || value->quantity == QUANTITY_MEAN_TORQUE)
        return (Abscissa){AXIS_ORDER, value->order ? -1 : reader->order, is_field ? turning : -1};
    if (!is_field)
        return (Abscissa){AXIS_ANGLE, turning, -1};
    if (reader->position >= 0)
        return (Abscissa){AXIS_THETA, reader->position, reader->angle};
    return (Abscissa){AXIS_THETA,
                      turning >= 0 && !reader->headings[turning].names_rotor ? turning : -1, -1};
}

/* Columns such as Br1, Br3 and Br5 make one spectrum. */
static bool is_same_series(const Reader *reader, int a, int b) {
    const Heading *first = &reader->headings[a], *second = &reader->headings[b];
    return a == b || (second->kind == HEADING_VALUE && first->order && second->order &&
                      first->quantity == second->quantity);
}

static int compare_samples(const void *a, const void *b) {
    const Sample *first = a, *second = b;
    if (first->angle != second->angle)
        return first->angle < second->angle ? -1 : 1;
    return first->x != second->x ? (first->x < second->x ? -1 : 1) : first->line - second->line;
}

/* Rows without a value are passed over. */
static Status gather(Scope *scope, const Reader *reader, int column, Abscissa abscissa,
                     Sample **samples, int *count) {
    const Table *table = &reader->table;
    *count = 0;
    NEW(scope, *samples,
        table->row_count * (reader->headings[column].order ? table->column_count : 1));
    for (int c = column; c < table->column_count; c++)
        for (int row = 0; row < table->row_count && is_same_series(reader, column, c); row++) {
            const Sample sample = {abscissa.angle < 0 ? 0 : cell(reader, abscissa.angle, row),
                                   abscissa.x < 0 ? reader->headings[c].order
                                                  : cell(reader, abscissa.x, row),
                                   cell(reader, c, row), table->lines[row]};
            if (!reader->is_kept[row] || isnan(sample.y))
                continue;
            if (isnan(sample.angle + sample.x))
                return FAIL(scope, STATUS_INPUT, "line %d has a value of '%s' but none of '%s'",
                            sample.line, table->columns[c].heading,
                            table->columns[isnan(sample.x) ? abscissa.x : abscissa.angle].heading);
            if (fabs(sample.angle) + fabs(sample.x) > 1e8 || fabs(sample.y) > 1e100)
                return FAIL(scope, STATUS_INPUT, "line %d holds a value that is far too large",
                            sample.line);
            if (abscissa.axis == AXIS_ORDER &&
                (sample.x < 0 || fabs(remainder(sample.x, 1)) > 1e-6))
                return FAIL(scope, STATUS_INPUT,
                            "line %d: an order counts cycles per revolution, and cannot be %g",
                            sample.line, sample.x);
            (*samples)[(*count)++] = sample;
        }
    qsort(*samples, (size_t)*count, sizeof **samples, compare_samples);
    return STATUS_OK;
}

static Status refuse_repeat(Scope *scope, const Reader *reader, int column, const Sample *second) {
    int other = 0;
    while (other < reader->table.column_count && reader->headings[other].kind != HEADING_UNKNOWN)
        other++;
    return FAIL(scope, STATUS_INPUT,
                "lines %d and %d give different values of '%s' at one place; choose the rows with "
                "--where '%s=VALUE'",
                second[-1].line, second->line, reader->table.columns[column].heading,
                other < reader->table.column_count ? reader->table.columns[other].name : "COLUMN");
}

static Status add_column(Scope *scope, const Reader *reader, int column, Abscissa abscissa) {
    const Heading *heading = &reader->headings[column];
    Series series = {.quantity = heading->quantity,
                     .axis = abscissa.axis,
                     .phase = heading->phase,
                     .column = heading->order ? NULL : reader->table.columns[column].heading};
    Sample *samples;
    int count;
    TRY(gather(scope, reader, column, abscissa, &samples, &count));
    TRY(curve_create(scope, count, &series.curve));
    for (int i = 0; i < count; i++) {
        Curve *curve = &series.curve;
        if (curve->count == 0 || samples[i].x - samples[i - 1].x > 1e-9)
            curve_add(curve, samples[i].x, samples[i].y);
        else if (samples[i].y != samples[i - 1].y)
            return refuse_repeat(scope, reader, column, &samples[i]);
        if (i + 1 < count && samples[i + 1].angle == samples[i].angle)
            continue;
        series.angle = abscissa.angle < 0 ? NAN : samples[i].angle;
        TRY(series_add(scope, reader->reference, reader->reading->wanted, series, reader->list));
        *curve = (Curve){0, curve->x + curve->count, curve->y + curve->count};
    }
    return STATUS_OK;
}

static Status add_columns(Scope *scope, Reader *reader) {
    Text unused = {.scope = scope};
    const char *names;
    int used = 0, unused_count = 0;
    for (int c = 0; c < reader->table.column_count; c++) {
        const Heading *heading = &reader->headings[c];
        const Abscissa abscissa = abscissa_of(reader, heading);
        bool is_first = true;
        for (int earlier = 0; earlier < c; earlier++)
            is_first &= !is_same_series(reader, c, earlier);
        if (heading->kind == HEADING_VALUE && (abscissa.x >= 0 || heading->order)) {
            used++;
            TRY(is_first ? add_column(scope, reader, c, abscissa) : STATUS_OK);
        } else if ((heading->kind == HEADING_VALUE || heading->kind == HEADING_UNKNOWN) &&
                   ++unused_count <= 9) {
            text_add(&unused, "%s'%s'", unused_count > 1 ? ", " : "",
                     unused_count < 9 ? reader->table.columns[c].heading : "...");
        }
    }
    TRY(text_finish(&unused, &names));
    if (used == 0)
        return FAIL(
            scope, STATUS_INPUT,
            "the headings do not say what to compare. It needs torque or flux_linkage_PHASE "
            "against angle, br or bt against theta, or any of them against order; name the "
            "columns with, say, --columns 'angle (deg),torque (N m)'");
    if (unused_count && !reader->reading->columns && !reader->reading->filters.count)
        scope_note(scope, "%s: not compared: %s", reader->table.path, names);
    return STATUS_OK;
}

static Status read_series(Scope *scope, Reader *reader) {
    const TableReading *reading = reader->reading;
    if (reading->columns)
        TRY(rename_columns(scope, reading->columns, &reader->table));
    NEW(scope, reader->is_kept, reader->table.row_count);
    for (int row = 0; row < reader->table.row_count; row++)
        reader->is_kept[row] = true;
    for (int i = 0; i < reading->filters.count; i++)
        TRY(filter_rows(scope, reading->filters.values[i], reader));
    TRY(read_headings(scope, reader));
    return add_columns(scope, reader);
}

Status series_of_table(Scope *scope, const Result *reference, const char *path,
                       const TableReading *reading, SeriesList *list) {
    Reader reader = {.reference = reference, .reading = reading, .list = list};
    InputFile file;
    *list = (SeriesList){.path = path};
    TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &file));
    TRY(table_parse(scope, &file, TABLE_SPARSE, &reader.table));
    const Status status = read_series(scope, &reader);
    if (status == STATUS_INPUT)
        scope_explain(scope, "%s: %s", path, scope_message(scope));
    return status;
}
