#include "app/result_arguments.h"

#include "app/sheet_output.h"
#include "core/limits.h"
#include "postproc/field.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_ORDERS = 1000000 };
static const double USUAL_RPM = 1000, MOST_RPM = 1e7;

Status result_arguments_open(Scope *scope, const char *path, Result *result) {
    TRY(result_open(scope, path, result));
    if (!store_has(result->store, "/regeneration"))
        return STATUS_OK;
    double *torque, *force;
    TRY(store_read_doubles(result->store, "/regeneration/torque_error", &(Shape){0}, &torque));
    TRY(store_read_doubles(result->store, "/regeneration/radial_force_error", &(Shape){0}, &force));
    scope_warn(scope,
               "%s was regenerated from a stroke that is not exact: its measured error is %.3g %% "
               "of peak in torque and %.3g %% in radial force density",
               path, 100 * *torque, 100 * *force);
    return STATUS_OK;
}

Status result_arguments_narrow(Scope *scope, const Arguments *arguments, Result *result) {
    double angle = NAN;
    int position;
    TRY(arguments_number(scope, arguments, "angle", &angle));
    if (isnan(angle))
        return STATUS_OK;
    TRY(field_find_position(scope, result, angle, &position));
    *result = tables_one_position(result, position);
    return STATUS_OK;
}

Status result_arguments_read(Scope *scope, const Arguments *arguments, Result *result,
                             TableOptions *options) {
    const char *frame = arguments_text(arguments, "frame");
    *options = (TableOptions){.rpm = USUAL_RPM, .first_tooth = NAN};
    if (frame && strcmp(frame, frame_name(FRAME_ROTOR)) == 0)
        options->frame = FRAME_ROTOR;
    else if (frame && strcmp(frame, frame_name(FRAME_STATOR)) != 0)
        return FAIL(scope, STATUS_INPUT, "--frame is stator or rotor, not '%s'", frame);
    TRY(arguments_integer(scope, arguments, "orders", 1, MOST_ORDERS, &options->orders));
    TRY(arguments_integer(scope, arguments, "teeth", 1, MOST_ORDERS, &options->teeth));
    TRY(arguments_number(scope, arguments, "first-tooth", &options->first_tooth));
    TRY(arguments_number(scope, arguments, "speed", &options->rpm));
    if (!(options->rpm > 0 && options->rpm <= MOST_RPM))
        return FAIL(scope, STATUS_INPUT,
                    "--speed needs revolutions per minute, above 0 and up to %g", MOST_RPM);
    TRY(result_arguments_open(scope, arguments->operands.values[0], result));
    const char *table = arguments_text(arguments, "table");
    if (table && arguments_has(arguments, "angle") &&
        (strcmp(table, "time") == 0 || strcmp(table, "waves") == 0))
        return FAIL(scope, STATUS_INPUT, "the table %s is of a whole period; leave out --angle",
                    table);
    return result_arguments_narrow(scope, arguments, result);
}

Status result_arguments_print(Scope *scope, const Arguments *arguments, const Result *result,
                              const char *table, const TableOptions *options, Text *out) {
    Sheet sheet;
    TRY(tables_make(scope, result, table, options, &sheet));
    sheet_output(arguments, &sheet, out);
    return STATUS_OK;
}

Status result_arguments_check_output(Scope *scope, const Arguments *arguments, const Result *result,
                                     const char *path) {
    struct stat facts;
    TRY(file_check_replaceable(scope, path));
    if (stat(path, &facts) != 0)
        return STATUS_OK;
    const char *points = arguments_text(arguments, "points");
    bool is_input = points && file_is_same(path, points);
    for (int i = 0; i < arguments->operands.count; i++)
        is_input |= file_is_same(path, arguments->operands.values[i]);
    for (int i = 0; i < result->layout.file_count; i++) {
        const InputFile *input = &result->layout.files[i];
        InputFile there;
        if ((size_t)facts.st_size != input->size)
            continue;
        TRY(file_read(scope, path, LIMIT_MESH_BYTES, &there));
        is_input |=
            there.size == input->size && memcmp(there.bytes, input->bytes, input->size) == 0;
    }
    if (is_input)
        return FAIL(scope, STATUS_INPUT,
                    "the output %s would overwrite an input; choose another name", path);
    return STATUS_OK;
}
