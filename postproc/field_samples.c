#include "postproc/field_samples.h"

#include "core/constants.h"
#include "core/limits.h"
#include "core/table.h"
#include "postproc/field.h"
#include "postproc/table_filling.h"

#include <math.h>
#include <string.h>
#include <strings.h>

double length_unit(const char *name) {
    static const struct {
        const char *name;
        double metres;
    } UNITS[] = {{"m", 1}, {"cm", 0.01}, {"mm", 0.001}, {"in", 0.0254}};
    for (int i = 0; i < COUNT_OF(UNITS); i++)
        if (strcasecmp(name, UNITS[i].name) == 0)
            return UNITS[i].metres;
    return NAN;
}

Status points_on_line(Scope *scope, Point from, Point to, int count, Points *points) {
    points->count = count;
    NEW(scope, points->values, count);
    for (int i = 0; i < count; i++) {
        const double part = (double)i / max_int(count - 1, 1);
        points->values[i] =
            (Point){from.x + part * (to.x - from.x), from.y + part * (to.y - from.y)};
    }
    return STATUS_OK;
}

Status points_on_arc(Scope *scope, double radius, double from, double to, int count,
                     Points *points) {
    const int steps = fabs(to - from) == 360 ? count : max_int(count - 1, 1);
    points->count = count;
    NEW(scope, points->values, count);
    for (int i = 0; i < count; i++)
        points->values[i] =
            point_rotate((Point){radius, 0}, (from + (to - from) * i / steps) * DEGREE);
    return STATUS_OK;
}

/* The column headed `name`, `name (unit)` or `name_unit`, or NULL. */
static const TableColumn *find_column(const Table *table, const char *name, const char **unit) {
    const size_t length = strlen(name);
    for (const TableColumn *column = table->columns; column < table->columns + table->column_count;
         column++)
        if (strncasecmp(column->name, name, length) == 0 &&
            (column->name[length] == '\0' || column->name[length] == '_')) {
            *unit = column->name[length] ? &column->name[length + 1] : column->unit;
            return column;
        }
    return NULL;
}

static double angle_unit(const char *name) {
    if (strcasecmp(name, "rad") == 0)
        return 1;
    return !*name || strncasecmp(name, "deg", 3) == 0 || strcmp(name, "°") == 0 ? DEGREE : NAN;
}

Status points_read(Scope *scope, const char *path, double metres, Points *points) {
    InputFile file;
    Table table;
    TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &file));
    TRY(table_parse(scope, &file, TABLE_SPARSE, &table));
    const char *units[2] = {"", ""};
    const bool is_polar =
        !find_column(&table, "x", &units[0]) && find_column(&table, "r", &units[0]);
    const TableColumn *first = find_column(&table, is_polar ? "r" : "x", &units[0]),
                      *second = find_column(&table, is_polar ? "theta" : "y", &units[1]);
    if (table.column_count == 2 && !*table.columns[0].heading && !*table.columns[1].heading)
        first = &table.columns[0], second = &table.columns[1];
    if (!first || !second)
        return FAIL(scope, STATUS_INPUT, "%s needs the columns x and y, or r and theta", path);
    double scale[2];
    for (int i = 0; i < 2; i++) {
        scale[i] = is_polar && i == 1 ? angle_unit(units[i])
                   : *units[i]        ? length_unit(units[i])
                                      : metres;
        if (isnan(scale[i]))
            return FAIL(scope, STATUS_INPUT,
                        "%s: unknown unit '%s'; lengths are m, cm, mm or in, and angles deg or rad",
                        path, units[i]);
    }
    points->count = table.row_count;
    NEW(scope, points->values, points->count);
    for (int i = 0; i < points->count; i++) {
        const Point given = {scale[0] * first->values[i], scale[1] * second->values[i]};
        if (isnan(given.x + given.y))
            return FAIL(scope, STATUS_INPUT, "%s:%d: a coordinate is missing", path,
                        table.lines[i]);
        points->values[i] = is_polar ? point_rotate((Point){given.x, 0}, given.y) : given;
    }
    return STATUS_OK;
}

static void add_sample(const Field *field, Point at, FieldValue value, Sheet *sheet) {
    const double theta = atan2(at.y, at.x), degrees = round(theta / DEGREE * 1e10) / 1e10;
    const Point b = value.is_inside ? value.b : (Point){NAN, NAN}, polar = point_rotate(b, -theta);
    TABLE_CELLS(sheet, field->angle, at.x, at.y, point_radius(at),
                degrees < 0 ? degrees + 360 : degrees, b.x, b.y, polar.x, polar.y, point_radius(b),
                value.is_inside ? value.potential : NAN);
    sheet_text(sheet, value.is_inside ? field->mesh.region_name[value.region] : "");
}

static Status sample_position(Scope *scope, const Result *result, int position, Points points,
                              Sheet *sheet, int *outside) {
    Field field;
    TRY(field_create(scope, result, position, &field));
    for (int i = 0; i < points.count; i++) {
        FieldValue value;
        TRY(field_at(scope, &field, points.values[i], &value));
        *outside += !value.is_inside;
        add_sample(&field, points.values[i], value, sheet);
    }
    return STATUS_OK;
}

static double outer_radius(const ResultMesh *mesh) {
    double radius = 0;
    for (int node = 0; node < mesh->node_count; node++)
        radius = fmax(radius, hypot(mesh->nodes[2 * node], mesh->nodes[2 * node + 1]));
    return radius;
}

Status field_sample(Scope *scope, const Result *result, Points points, Sheet *sheet) {
    static const SheetColumn COLUMNS[] = {
        {"angle", "deg"},      {"x", "m"},      {"y", "m"},  {"r", "m"},  {"theta", "deg"},
        {"bx", "T"},           {"by", "T"},     {"br", "T"}, {"bt", "T"}, {"b", "T"},
        {"potential", "Wb/m"}, {"region", NULL}};
    const int positions = result->layout.position_count;
    int outside = 0;
    TRY(table_check_size(scope, (double)positions * points.count, COUNT_OF(COLUMNS)));
    *sheet = (Sheet){.scope = scope, .name = "points"};
    for (int i = 0; i < COUNT_OF(COLUMNS); i++)
        sheet_column(sheet, COLUMNS[i].name, COLUMNS[i].unit);
    for (int position = 0; position < positions; position++) {
        Scope *scratch;
        TRY(scope_open(scope, &scratch));
        TRY(sample_position(scratch, result, position, points, sheet, &outside));
        scope_close(scratch);
    }
    if (outside == positions * points.count)
        return FAIL(scope, STATUS_INPUT,
                    "no point lies in the model, which reaches %.5g m from the origin; lengths are "
                    "in metres unless --unit says otherwise",
                    outer_radius(&result->layout.mesh));
    if (outside > 0)
        scope_warn(scope, "%d of %d samples lie outside the model, and their cells are empty",
                   outside, positions * points.count);
    return STATUS_OK;
}
