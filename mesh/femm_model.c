#include "mesh/femm_model.h"

#include "core/constants.h"
#include "core/encoding.h"
#include "core/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Far beyond any real value, and small enough that products stay finite. */
#define LARGEST_NUMBER 1e30

typedef struct {
    Scope *scope;
    FemmModel *model;
    char *rest;
    int line;
    char *text;              /* the current line, trimmed; or NULL at the end */
    const char *key, *value; /* of "[key] = value" or "<key> = value" */
    double scale;            /* from the file's unit to the model's */
    bool has_previous, uses_previous;
} Reader;

#define REFUSE(reader, ...) FEMM_FAIL((reader)->scope, (reader)->model, (reader)->line, __VA_ARGS__)

static char *trim(char *text) {
    text += strspn(text, " \t");
    for (char *end = strchr(text, '\0'); end > text && strchr(" \t", end[-1]);)
        *--end = '\0';
    return text;
}

static char *unquote(char *text) {
    char *last = strrchr(text, '"');
    if (*text != '"' || last == text)
        return text;
    *last = '\0';
    return text + 1;
}

static bool advance(Reader *reader) {
    do {
        reader->text = strsep(&reader->rest, "\n");
        reader->line += reader->text != NULL;
    } while (reader->text && !*(reader->text = trim(reader->text)));
    return reader->text != NULL;
}

static Status need_line(Reader *reader, const char *what) {
    return advance(reader) ? STATUS_OK
                           : REFUSE(reader, "the file ends among its %s; it is cut short", what);
}

static Status split_key(Reader *reader, const char *brackets) {
    char *close = strchr(reader->text, brackets[1]);
    if (reader->text[0] != brackets[0] || !close)
        return REFUSE(reader, "expected %cKey%c = value, as in a FEMM model, not '%.40s'",
                      brackets[0], brackets[1], reader->text);
    *close++ = '\0';
    reader->key = trim(reader->text + 1);
    reader->value = unquote(trim(close + strspn(close, " \t=")));
    return STATUS_OK;
}

static bool key_is(const Reader *reader, const char *key) {
    return strcasecmp(reader->key, key) == 0;
}

/* `keys` has a space before and after each. */
static bool key_is_among(const Reader *reader, const char *keys) {
    const size_t length = strlen(reader->key);
    for (const char *at = keys + 1; *at; at = strchr(at, ' ') + 1)
        if (strncasecmp(at, reader->key, length) == 0 && strcspn(at, " ") == length)
            return true;
    return false;
}

static Status to_number(Reader *reader, const char *text, double *number) {
    if (!text_to_number(text, number) || fabs(*number) > LARGEST_NUMBER)
        return REFUSE(reader, "'%.40s' is not a usable number", text);
    return STATUS_OK;
}

static Status to_integer(Reader *reader, double number, int least, int most, const char *what,
                         int *integer) {
    if (number != floor(number) || number < least || number > most)
        return REFUSE(reader, "%s is %g, but must be a whole number from %d to %d", what, number,
                      least, most);
    *integer = (int)number;
    return STATUS_OK;
}

static Status value_to_integer(Reader *reader, int most, int *integer) {
    double number;
    TRY(to_number(reader, reader->value, &number));
    return to_integer(reader, number, 0, most, reader->key, integer);
}

enum { LONGEST_ROW = 9 };

/* Reads the next line's numbers. `columns` has an n for each that is needed, an o for one that is
 * optional, and a - for one that is not used and may hold anything. What follows in quotes is left
 * in reader->value. */
static Status read_row(Reader *reader, const char *what, const char *columns,
                       double row[LONGEST_ROW]) {
    TRY(need_line(reader, what));
    char *rest = reader->text;
    for (int i = 0; rest && *(rest += strspn(rest, " \t")) && !strchr("\"[<", *rest); i++) {
        const char *word = strsep(&rest, " \t");
        if (*columns && *columns++ != '-')
            TRY(to_number(reader, word, &row[i]));
    }
    reader->value = rest ? trim(unquote(rest)) : "";
    if (strchr(columns, 'n'))
        return REFUSE(reader, "this row of %s is short; is their count, above, right?", what);
    return STATUS_OK;
}

typedef struct {
    const char *key;
    size_t offset;
    int most; /* of an int; 0 for a double */
    double fallback;
} Field;

typedef struct {
    const char *what, *begin, *end, *name;
    const char *ignored; /* keys with no effect at 0 Hz */
    size_t size;
    Field fields[10];
} PropertyKind;

static const PropertyKind POINT_PROPERTY = {"point properties",
                                            "BeginPoint",
                                            "EndPoint",
                                            "PointName",
                                            " I_im A_im ",
                                            sizeof(FemmPointProperty),
                                            {{"A_re", offsetof(FemmPointProperty, potential), 0, 0},
                                             {"I_re", offsetof(FemmPointProperty, current), 0, 0}}};

static const PropertyKind BOUNDARY = {
    "boundaries",
    "BeginBdry",
    "EndBdry",
    "BdryName",
    " c0i c1i Mu_ssd Sigma_ssd ",
    sizeof(FemmBoundary),
    {{"BdryType", offsetof(FemmBoundary, type), FEMM_ANTIPERIODIC_BAND, 0},
     {"A_0", offsetof(FemmBoundary, a0), 0, 0},
     {"A_1", offsetof(FemmBoundary, a1), 0, 0},
     {"A_2", offsetof(FemmBoundary, a2), 0, 0},
     {"Phi", offsetof(FemmBoundary, phase), 0, 0},
     {"c0", offsetof(FemmBoundary, c0), 0, 0},
     {"c1", offsetof(FemmBoundary, c1), 0, 0},
     {"innerangle", offsetof(FemmBoundary, inner_angle), 0, 0},
     {"outerangle", offsetof(FemmBoundary, outer_angle), 0, 0}}};

static const PropertyKind MATERIAL = {"materials",
                                      "BeginBlock",
                                      "EndBlock",
                                      "BlockName",
                                      " H_cAngle J_im d_lam Phi_h Phi_hx Phi_hy NStrands WireD ",
                                      sizeof(FemmMaterial),
                                      {{"Mu_x", offsetof(FemmMaterial, mu_x), 0, 1},
                                       {"Mu_y", offsetof(FemmMaterial, mu_y), 0, 1},
                                       {"H_c", offsetof(FemmMaterial, coercivity), 0, 0},
                                       {"J_re", offsetof(FemmMaterial, current_density), 0, 0},
                                       {"Sigma", offsetof(FemmMaterial, conductivity), 0, 0},
                                       {"LamFill", offsetof(FemmMaterial, fill), 0, 1},
                                       {"LamType", offsetof(FemmMaterial, lamination), 8, 0}}};

static const PropertyKind CIRCUIT = {"circuits",
                                     "BeginCircuit",
                                     "EndCircuit",
                                     "CircuitName",
                                     " TotalAmps_im ",
                                     sizeof(FemmCircuit),
                                     {{"TotalAmps_re", offsetof(FemmCircuit, current), 0, 0},
                                      {"CircuitType", offsetof(FemmCircuit, in_series), 1, 0}}};

static Status read_curve(Reader *reader, FemmMaterial *material) {
    TRY(value_to_integer(reader, FEMM_MOST_ITEMS, &material->point_count));
    NEW(reader->scope, material->points, material->point_count);
    for (int i = 0; i < material->point_count; i++) {
        double row[LONGEST_ROW] = {0};
        TRY(read_row(reader, "B-H points", "nn", row));
        memcpy(material->points[i], row, sizeof material->points[i]);
    }
    return STATUS_OK;
}

/* A setting that this reader does not know might change the answer, unless it is off. */
static Status check_unknown(Reader *reader) {
    double number;
    if (!*reader->value || (text_to_number(reader->value, &number) && number == 0))
        return STATUS_OK;
    return REFUSE(reader, "the setting '%.40s' is not supported", reader->key);
}

static Status read_field(Reader *reader, const PropertyKind *kind, void *property) {
    if (key_is(reader, kind->name)) {
        ((FemmEntry *)property)->name = reader->value;
        return STATUS_OK;
    }
    if (kind == &MATERIAL && key_is(reader, "BHPoints"))
        return read_curve(reader, property);
    for (const Field *field = kind->fields; field->key; field++) {
        void *place = (char *)property + field->offset;
        if (key_is(reader, field->key))
            return field->most ? value_to_integer(reader, field->most, place)
                               : to_number(reader, reader->value, place);
    }
    return key_is_among(reader, kind->ignored) ? STATUS_OK : check_unknown(reader);
}

static Status read_property(Reader *reader, const PropertyKind *kind, void *property) {
    TRY(need_line(reader, kind->what));
    TRY(split_key(reader, "<>"));
    if (!key_is(reader, kind->begin))
        return REFUSE(reader, "expected <%s>", kind->begin);
    *(FemmEntry *)property = (FemmEntry){"", reader->line};
    for (const Field *field = kind->fields; field->key; field++)
        if (!field->most)
            memcpy((char *)property + field->offset, &field->fallback, sizeof(double));
    for (;;) {
        TRY(need_line(reader, kind->what));
        TRY(split_key(reader, "<>"));
        if (key_is(reader, kind->end))
            return STATUS_OK;
        TRY(read_field(reader, kind, property));
    }
}

/* `array` is the address of the model's pointer to this kind of property. */
static Status read_properties(Reader *reader, const PropertyKind *kind, void *array, int *count) {
    if (*count > 0)
        return REFUSE(reader, "the %s are listed twice", kind->what);
    TRY(value_to_integer(reader, FEMM_MOST_ITEMS, count));
    char *properties = scope_allocate(reader->scope, (size_t)*count, kind->size);
    if (!properties)
        return STATUS_SYSTEM;
    memcpy(array, &properties, sizeof properties);
    for (int i = 0; i < *count; i++)
        TRY(read_property(reader, kind, properties + (size_t)i * kind->size));
    return STATUS_OK;
}

/* The file counts properties from 1. Scripts write -1 as well as 0 for none. */
static Status to_property(Reader *reader, double number, int count, const char *what, int *index) {
    TRY(to_integer(reader, number == -1 ? 0 : number, 0, count, what, index));
    --*index;
    return STATUS_OK;
}

static Status read_points(Reader *reader, int count) {
    FemmModel *model = reader->model;
    RESIZE(reader->scope, model->points, model->point_count + count);
    for (int i = 0; i < count; i++) {
        double row[LONGEST_ROW] = {0};
        TRY(read_row(reader, "points", "nnn", row));
        FemmPoint *point = &model->points[model->point_count++];
        *point = (FemmPoint){.at = row[0] + I * row[1], .line = reader->line};
        TRY(to_property(reader, row[2], model->point_property_count, "the point's property",
                        &point->property));
    }
    return STATUS_OK;
}

static Status read_edges(Reader *reader, int count, bool are_arcs) {
    FemmModel *model = reader->model;
    RESIZE(reader->scope, model->edges, model->edge_count + count);
    for (int i = 0; i < count; i++) {
        double row[LONGEST_ROW] = {0};
        TRY(read_row(reader, are_arcs ? "arcs" : "segments", are_arcs ? "nnnnn" : "nn-n", row));
        FemmEdge *edge = &model->edges[model->edge_count++];
        *edge = (FemmEdge){
            .sweep = are_arcs ? row[2] : 0, .longest_chord = row[3], .line = reader->line};
        for (int end = 0; end < 2; end++)
            TRY(to_integer(reader, row[end], 0, model->point_count - 1, "the end point",
                           &edge->ends[end]));
        TRY(to_property(reader, row[3 + are_arcs], model->boundary_count, "the boundary",
                        &edge->boundary));
        if (are_arcs && !(edge->sweep > 0 && edge->sweep < 359.9))
            return REFUSE(reader, "an arc spans %g degrees, not between 0 and 360", edge->sweep);
    }
    return STATUS_OK;
}

/* A row is x, y, material, mesh size, circuit, direction, group, turns, flags and expression. */
static Status read_labels(Reader *reader, int count, bool are_holes) {
    enum { DEFAULT_FLAG = 2 }; /* 1 marks an external region, which a planar problem ignores */
    FemmModel *model = reader->model;
    RESIZE(reader->scope, model->labels, model->label_count + count);
    for (int i = 0; i < count; i++) {
        double row[LONGEST_ROW] = {[7] = 1};
        TRY(read_row(reader, are_holes ? "holes" : "block labels", are_holes ? "nn" : "nnn-nn-no",
                     row));
        FemmLabel *label = &model->labels[model->label_count++];
        *label = (FemmLabel){.at = row[0] + I * row[1],
                             .is_hole = are_holes,
                             .material = -1,
                             .circuit = -1,
                             .line = reader->line,
                             .direction = row[5],
                             .turns = row[7],
                             .expression = reader->value};
        if (are_holes)
            continue;
        int flags;
        TRY(to_property(reader, row[2], model->material_count, "the material", &label->material));
        TRY(to_property(reader, row[4], model->circuit_count, "the circuit", &label->circuit));
        TRY(to_integer(reader, row[8], 0, 3, "the label's flags", &flags));
        label->is_default = flags & DEFAULT_FLAG;
    }
    return STATUS_OK;
}

static Status read_list(Reader *reader) {
    const FemmModel *model = reader->model;
    int count;
    TRY(value_to_integer(reader, FEMM_MOST_ITEMS, &count));
    if (count + max_int(model->point_count, max_int(model->edge_count, model->label_count)) >
        2 * FEMM_MOST_ITEMS)
        return REFUSE(reader, "more than %d items of one kind", FEMM_MOST_ITEMS);
    if (key_is(reader, "NumPoints"))
        return read_points(reader, count);
    if (key_is_among(reader, " NumSegments NumArcSegments "))
        return read_edges(reader, count, key_is(reader, "NumArcSegments"));
    return read_labels(reader, count, key_is(reader, "NumHoles"));
}

static Status read_unit(Reader *reader) {
    static const struct {
        const char *femm, *name;
        double metres, scale;
    } units[] = {{"inches", "in", 0.0254, 1},      {"millimeters", "mm", 1e-3, 1},
                 {"centimeters", "cm", 0.01, 1},   {"meters", "m", 1, 1},
                 {"mils", "in", 0.0254, 1e-3},     {"microns", "mm", 1e-3, 1e-3},
                 {"micrometers", "mm", 1e-3, 1e-3}};
    for (int i = 0; i < COUNT_OF(units); i++) {
        if (strcasecmp(reader->value, units[i].femm) == 0) {
            reader->model->unit = units[i].name;
            reader->model->metres = units[i].metres;
            reader->scale = units[i].scale;
            return STATUS_OK;
        }
    }
    return REFUSE(reader, "'%.40s' is not one of FEMM's length units", reader->value);
}

static Status read_numeric_setting(Reader *reader) {
    double number;
    TRY(to_number(reader, reader->value, &number));
    if (key_is(reader, "Format") && floor(number) != 4)
        return REFUSE(reader, "format %g is not supported; save the model again with FEMM 4.2",
                      number);
    if (key_is(reader, "Frequency") && number != 0)
        return REFUSE(reader,
                      "a frequency of %g Hz is not supported: fesolve is magnetostatic, without "
                      "eddy currents; set the frequency to 0 for the static field",
                      number);
    if (key_is(reader, "Depth"))
        reader->model->depth = number;
    if (key_is(reader, "PrevType"))
        reader->uses_previous = number != 0;
    return STATUS_OK;
}

static Status read_setting(Reader *reader) {
    FemmModel *model = reader->model;
    if (key_is(reader, "PointProps"))
        return read_properties(reader, &POINT_PROPERTY, &model->point_properties,
                               &model->point_property_count);
    if (key_is(reader, "BdryProps"))
        return read_properties(reader, &BOUNDARY, &model->boundaries, &model->boundary_count);
    if (key_is(reader, "BlockProps"))
        return read_properties(reader, &MATERIAL, &model->materials, &model->material_count);
    if (key_is(reader, "CircuitProps"))
        return read_properties(reader, &CIRCUIT, &model->circuits, &model->circuit_count);
    if (key_is_among(reader, " NumPoints NumSegments NumArcSegments NumHoles NumBlockLabels "))
        return read_list(reader);
    if (key_is_among(reader, " Format Frequency Depth PrevType "))
        return read_numeric_setting(reader);
    if (key_is(reader, "LengthUnits"))
        return read_unit(reader);
    if (key_is(reader, "ProblemType") && strcasecmp(reader->value, "planar") != 0)
        return REFUSE(
            reader, "the problem is %.40s, which is not supported: fesolve solves planar problems",
            reader->value);
    if (key_is(reader, "Coordinates"))
        model->is_polar = strcasecmp(reader->value, "polar") == 0;
    if (key_is(reader, "PrevSoln"))
        reader->has_previous = *reader->value;
    /* Scripts may leave a comment's line breaks in it. */
    if (key_is(reader, "Comment") && *reader->value == '"')
        while (advance(reader) && !strchr(reader->text, '"'))
            continue;
    if (key_is_among(reader,
                     " ProblemType Coordinates PrevSoln Comment Precision MinAngle DoSmartMesh "
                     "ForceMaxMesh ACSolver extZo extRo extRi "))
        return STATUS_OK;
    return check_unknown(reader);
}

static void rescale(FemmModel *model, double scale) {
    model->depth *= scale;
    for (int i = 0; i < model->point_count; i++)
        model->points[i].at *= scale;
    for (int i = 0; i < model->label_count; i++)
        model->labels[i].at *= scale;
    for (int i = 0; i < model->boundary_count; i++) {
        model->boundaries[i].a1 /= scale;
        model->boundaries[i].a2 /= scale;
    }
}

Status femm_read(Scope *scope, const InputFile *file, FemmModel *model) {
    *model = (FemmModel){.path = file->path};
    Reader reader = {.scope = scope, .model = model};
    const char *text;
    TRY(encoding_decode(scope, file, &text));
    NEW(scope, reader.rest, strlen(text) + 1);
    memcpy(reader.rest, text, strlen(text));
    while (advance(&reader)) {
        TRY(split_key(&reader, "[]"));
        if (key_is(&reader, "Solution"))
            break;
        TRY(read_setting(&reader));
    }
    if (reader.has_previous && reader.uses_previous)
        return FAIL(scope, STATUS_INPUT,
                    "%s: incremental or frozen permeability from a previous solution ([PrevSoln]) "
                    "is not supported; for incremental inductance use `outputs: [inductance]`",
                    file->path);
    const char *missing = !model->unit              ? "[LengthUnits]"
                          : model->depth <= 0       ? "positive [Depth]"
                          : model->edge_count == 0  ? "segments or arcs"
                          : model->label_count == 0 ? "block labels"
                                                    : NULL;
    if (missing)
        return FAIL(scope, STATUS_INPUT, "%s is not a whole FEMM model: it has no %s", file->path,
                    missing);
    rescale(model, reader.scale);
    return STATUS_OK;
}
