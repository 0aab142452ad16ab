#include "app/library/summary.h"
#include "app/model_arguments.h"
#include "app/result_arguments.h"
#include "app/sheet_output.h"
#include "core/constants.h"
#include "postproc/field_files.h"
#include "postproc/field_samples.h"
#include "postproc/stored_inputs.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { POINTS_ON_LINE = 101, POINTS_ON_ARC = 360, MOST_POINTS = 1000000 };

/* The number of comma-separated numbers in `text`, or -1 if it is not `most` or fewer of them. */
static int split_numbers(const char *text, int most, double *values) {
    for (int count = 0; count < most; count++) {
        char word[64];
        const size_t length = strcspn(text, ",");
        const size_t spaces = strspn(text, " ");
        snprintf(word, sizeof word, "%.*s", (int)(length - spaces), text + spaces);
        if (length >= sizeof word || !text_to_number(word, &values[count]) ||
            fabs(values[count]) > 1e9)
            break;
        if (text[length] == '\0')
            return count + 1;
        text += length + 1;
    }
    return -1;
}

static Status read_listed_points(Scope *scope, const Arguments *arguments, double metres,
                                 Points *points) {
    Names given;
    TRY(arguments_all(scope, arguments, "point", &given));
    points->count = given.count;
    NEW(scope, points->values, given.count);
    for (int i = 0; i < given.count; i++) {
        double at[2];
        if (split_numbers(given.values[i], 2, at) != 2)
            return FAIL(scope, STATUS_INPUT, "--point needs X,Y, not '%s'", given.values[i]);
        points->values[i] = (Point){metres * at[0], metres * at[1]};
    }
    return STATUS_OK;
}

static Status read_points(Scope *scope, const Arguments *arguments, Points *points) {
    const char *unit = arguments_text(arguments, "unit"), *line = arguments_text(arguments, "line"),
               *arc = arguments_text(arguments, "arc"), *file = arguments_text(arguments, "points");
    const double metres = unit ? length_unit(unit) : 1;
    int count = line ? POINTS_ON_LINE : POINTS_ON_ARC;
    double given[4] = {0, 0, 360};
    if (isnan(metres))
        return FAIL(scope, STATUS_INPUT, "--unit is m, cm, mm or in, not '%s'", unit);
    TRY(arguments_integer(scope, arguments, "count", 2, MOST_POINTS, &count));
    if (line) {
        if (split_numbers(line, 4, given) != 4)
            return FAIL(scope, STATUS_INPUT, "--line needs X0,Y0,X1,Y1, not '%s'", line);
        return points_on_line(scope, (Point){metres * given[0], metres * given[1]},
                              (Point){metres * given[2], metres * given[3]}, count, points);
    }
    if (arc) {
        const int numbers = split_numbers(arc, 3, given);
        if ((numbers != 1 && numbers != 3) || given[0] <= 0)
            return FAIL(scope, STATUS_INPUT, "--arc needs RADIUS or RADIUS,FROM,TO, not '%s'", arc);
        return points_on_arc(scope, metres * given[0], given[1], given[2], count, points);
    }
    return file ? points_read(scope, file, metres, points)
                : read_listed_points(scope, arguments, metres, points);
}

static bool asks_for_points(const Arguments *arguments) {
    return arguments_has(arguments, "point") || arguments_has(arguments, "points") ||
           arguments_has(arguments, "line") || arguments_has(arguments, "arc");
}

static Status write_table(Scope *scope, const Arguments *arguments, const Result *result,
                          const TableOptions *options, Text *text) {
    const char *table = arguments_text(arguments, "table"),
               *output = arguments_text(arguments, "output");
    Sheet sheet;
    Points points;
    if (asks_for_points(arguments)) {
        TRY(read_points(scope, arguments, &points));
        TRY(field_sample(scope, result, points, &sheet));
    } else {
        TRY(tables_make(scope, result, table ? table : "sweep", options, &sheet));
    }
    if (arguments_has(arguments, "json"))
        sheet_output(arguments, &sheet, text);
    else if (output && text_ends_with(output, ".json"))
        return FAIL(scope, STATUS_INPUT, "add --json to write %s", output);
    else
        sheet_write_csv(&sheet, text);
    return STATUS_OK;
}

static Status write_field(Scope *scope, const Result *result, const char *output, Text *text) {
    Field field;
    TRY(field_create(scope, result, 0, &field));
    if (result->layout.position_count > 1)
        scope_note(scope, "writing the field at rotor angle %g°; --angle chooses another",
                   field.angle);
    return text_ends_with(output, ".vtu") ? field_write_vtu(scope, &field, text)
                                          : field_write_gmsh(scope, &field, text);
}

static Status write_inputs(Scope *scope, const Result *result, const char *folder, Text *out) {
    const char *case_path;
    TRY(stored_inputs_write(scope, result, folder, &case_path));
    text_add(out, "solve it again with: fesolve ");
    text_add_shell_word(out, case_path);
    text_add(out, "\n");
    return STATUS_OK;
}

static bool is_field_file(const char *output) {
    return output && (text_ends_with(output, ".vtu") || text_ends_with(output, ".pos"));
}

static Status check_request(Scope *scope, const Arguments *arguments) {
    static const char *const SUBJECTS[] = {"table", "point", "points", "line", "arc", "inputs"};
    const char *output = arguments_text(arguments, "output");
    int subjects = is_field_file(output);
    for (int i = 0; i < COUNT_OF(SUBJECTS); i++)
        subjects += arguments_has(arguments, SUBJECTS[i]);
    if (subjects > 1 || (output && arguments_has(arguments, "inputs")))
        return FAIL(scope, STATUS_INPUT,
                    "export one thing at a time: a table, points, a line, an arc, the field (-o "
                    "FILE.vtu or .pos) or the inputs");
    if (arguments_has(arguments, "frame") && !arguments_has(arguments, "table"))
        return FAIL(scope, STATUS_INPUT,
                    "--frame is for tables; the field is in the stator's frame");
    if (output && !is_field_file(output) && !text_ends_with(output, ".csv") &&
        !text_ends_with(output, ".json"))
        return FAIL(
            scope, STATUS_INPUT,
            "the output %s must end in .csv or .json for a table, .vtu for ParaView or .pos "
            "for Gmsh",
            output);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *output = arguments_text(arguments, "output"),
               *folder = arguments_text(arguments, "inputs");
    Result result;
    TableOptions options;
    TRY(check_request(scope, arguments));
    TRY(result_arguments_read(scope, arguments, &result, &options));
    if (folder)
        return write_inputs(scope, &result, folder, out);
    if (!output)
        return write_table(scope, arguments, &result, &options, out);

    Text text = {.scope = scope};
    const char *bytes;
    TRY(result_arguments_check_output(scope, arguments, &result, output));
    TRY(is_field_file(output) ? write_field(scope, &result, output, &text)
                              : write_table(scope, arguments, &result, &options, &text));
    TRY(text_finish(&text, &bytes));
    return file_write(scope, output, bytes, text.length);
}

static const Option OPTIONS[] = {
    {"output", "FILE", "a table as .csv; or the field, as .vtu (ParaView) or .pos (Gmsh)", 'o'},
    {"table", "NAME", "the table to write (default: sweep)", 0},
    OPTION_ANGLE,
    {"point", "X,Y", "B at a point; may be repeated", 0},
    {"points", "FILE", "B at the points of a table with the columns x and y, or r and theta", 0},
    {"line", "X0,Y0,X1,Y1", "B along a line", 0},
    {"arc", "R[,FROM,TO]", "B along a circle about the axis, or an arc of it in degrees", 0},
    {"count", "N", "points on the line (default: 101) or arc (360)", 0},
    {"unit", "NAME", "of the lengths that you give: m (the default), cm, mm or in", 0},
    {"inputs", "DIR", "write the stored case and its files there, to solve it again", 0},
    {"orders", "N", "only orders round the gap up to N", 0},
    OPTION_FRAME,
    OPTION_SPEED,
    OPTIONS_TEETH,
    {"csv", NULL, "write CSV (the default)", 0},
    OPTION_JSON,
    {0}};

const Command COMMAND_EXPORT = {
    .name = "export",
    .operands = "RESULT.h5",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write a table, the field, B at points, or the inputs of a result",
    .details = "Tables: sweep, inductance and gap; orders, torque and time, as from `harmonics`;\n"
               "waves, density, teeth and pull, as from `forces`. Without -o a table is printed.\n"
               "The field and the points are of the whole machine, in the stator's frame.",
    .options = OPTIONS,
    .run = run};
