#include "postproc/report.h"
#include "app/document_output.h"
#include "app/model_arguments.h"
#include "app/result_arguments.h"
#include "postproc/field.h"
#include "postproc/field_picture.h"
#include "postproc/field_viewer.h"
#include "postproc/gnuplot.h"
#include "postproc/html.h"
#include "postproc/map_report.h"
#include "postproc/study_report.h"

#include <string.h>

/* The page shows the field in a viewer, and saved figures in a still picture. */
static Status describe_sweep(const Arguments *arguments, bool wants_page, Document *document,
                             const char **viewer) {
    const char *figure = arguments_text(arguments, "figure");
    Scope *scope = document->scope;
    Result result;
    double angle = NAN;
    TRY(arguments_number(scope, arguments, "angle", &angle));
    TRY(result_arguments_open(scope, arguments->operands.values[0], &result));
    int position = report_usual_position(&result);
    if (!isnan(angle))
        TRY(field_find_position(scope, &result, angle, &position));
    if (!figure || strcmp(figure, "field") != 0)
        TRY(report_describe(&result, position, document));
    if (wants_page)
        return field_viewer_write(scope, &result, position, viewer);
    return field_picture_add(&result, position, document);
}

static Status describe(const Arguments *arguments, bool wants_page, Document *document,
                       const char **viewer) {
    const char *path = arguments->operands.values[0];
    Store *store;
    FluxMap map;
    TRY(store_open(document->scope, path, NULL, &store));
    if (!store_has(store, "/map") && !store_has(store, "/study"))
        return describe_sweep(arguments, wants_page, document, viewer);
    if (arguments_has(arguments, "angle"))
        return FAIL(document->scope, STATUS_INPUT, "--angle is for the result of a sweep");
    if (store_has(store, "/study"))
        return study_describe(path, document);
    TRY(flux_map_read(document->scope, path, &map));
    return map.kind == MAP_DQ ? map_describe_dq(&map, (Ratings){NAN, NAN, NAN}, document)
                              : map_describe_reluctance(&map, document);
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *figure = arguments_text(arguments, "figure"),
               *folder = arguments_text(arguments, "figures");
    const char *output, *ending, *viewer = NULL;
    Document document = {.scope = scope, .title = path_name(arguments->operands.values[0])};
    TRY(document_check_options(scope, arguments));
    if (folder && (figure || arguments_has(arguments, "output")))
        return FAIL(scope, STATUS_INPUT,
                    "--figures names its own files; leave out -o and --figure");
    TRY(figure ? text_format(scope, &ending, "_%s.svg", figure)
               : text_format(scope, &ending, ".html"));
    TRY(model_arguments_output(scope, arguments, ending, &output));
    if (!figure)
        TRY(document_check_page(scope, output));
    TRY(describe(arguments, !figure && !folder, &document, &viewer));
    if (folder) {
        TRY(document_save(arguments, &document));
    } else if (figure) {
        const Chart *chart;
        TRY(document_find_chart(&document, figure, &chart));
        TRY(gnuplot_save(scope, chart, output));
    } else {
        TRY(html_write_document(&document, viewer, output));
    }
    if (arguments_has(arguments, "json")) {
        Json json = {.text = out};
        json_begin_object(&json, NULL);
        json_string(&json, "output", folder ? folder : output);
        json_end_object(&json);
    } else if (!arguments_has(arguments, "quiet")) {
        text_add(out, "%s\n", folder ? folder : output);
    }
    return STATUS_OK;
}

static const Option OPTIONS[] = {
    {"output", "FILE", "the page (default: the result's stem, in this folder), or the figure", 'o'},
    {"figure", "NAME", "save this figure alone, in the format that -o ends in: svg, pdf or png", 0},
    OPTIONS_FIGURES,
    {"angle", "DEG", "where the fields are shown (default: at the largest torque)", 0},
    OPTION_JSON,
    {0}};

const Command COMMAND_REPORT = {
    .name = "report",
    .operands = "RESULT.h5",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "write a result's figures as one offline page, or as SVG, PDF or PNG",
    .details = "The page gives each figure's name in its caption, such as field or torque.\nA "
               "stored map or study has a report too.",
    .options = OPTIONS,
    .run = run};
