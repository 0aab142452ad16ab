#include "app/document_output.h"
#include "app/result_arguments.h"
#include "app/sheet_output.h"
#include "postproc/compare_figures.h"
#include "postproc/compare_tables.h"
#include "postproc/gnuplot.h"

#include <math.h>
#include <string.h>

enum { SHOWN_HARMONICS = 8 };

typedef struct {
    Result reference;
    SeriesList other;
    Comparison comparison;
} Job;

static Status read_tolerance(Scope *scope, const char *text, double *tolerance) {
    const char *number;
    *tolerance = NAN;
    if (!text)
        return STATUS_OK;
    const bool is_percent = text_ends_with(text, "%");
    TRY(text_format(scope, &number, "%.*s", (int)strcspn(text, " %"), text));
    const char *rest = text + strlen(number);
    if (!text_to_number(number, tolerance) || *tolerance < 0 ||
        strlen(rest + strspn(rest, " ")) != is_percent)
        return FAIL(scope, STATUS_INPUT,
                    "--tolerance is a part of the peak, such as 0.5%% or 0.005, not '%s'", text);
    if (!is_percent && *tolerance >= 1)
        return FAIL(scope, STATUS_INPUT,
                    "--tolerance %s would be %g %% of the peak; if you mean per cent, write %s%%",
                    text, 100 * *tolerance, text);
    if (!is_percent && *tolerance > 0.1)
        scope_warn(scope, "--tolerance %s is %g %% of the peak; for per cent, write %s%%", text,
                   100 * *tolerance, text);
    *tolerance /= is_percent ? 100 : 1;
    return STATUS_OK;
}

static Status check_wanted(Scope *scope, Names wanted, const Job *job) {
    for (int i = 0; i < wanted.count; i++) {
        bool found = false;
        for (const Series *series = job->other.values;
             series && series < job->other.values + job->other.count; series++)
            found |= strcmp(series->name, wanted.values[i]) == 0 ||
                     (series->quantity == QUANTITY_FLUX_LINKAGE &&
                      strcmp(wanted.values[i], "flux_linkage") == 0);
        if (!found)
            return FAIL(scope, STATUS_INPUT,
                        "%s and %s do not both hold '%s'; the quantities are torque, flux_linkage, "
                        "flux_linkage_PHASE, br and bt, with _spectrum when against order",
                        job->reference.path, job->other.path, wanted.values[i]);
    }
    if (job->other.count == 0)
        return FAIL(scope, STATUS_INPUT, "%s and %s have no quantity in common",
                    job->reference.path, job->other.path);
    return STATUS_OK;
}

static Status read_operands(Scope *scope, const Arguments *arguments, Job *job) {
    const char *const *paths = arguments->operands.values;
    const int first = !store_is_one(paths[0]) && store_is_one(paths[1]);
    TableReading reading = {.columns = arguments_text(arguments, "columns")};
    TRY(arguments_all(scope, arguments, "quantity", &reading.wanted));
    TRY(arguments_all(scope, arguments, "where", &reading.filters));
    TRY(result_arguments_open(scope, paths[first], &job->reference));
    if (!store_is_one(paths[!first])) {
        TRY(series_of_table(scope, &job->reference, paths[!first], &reading, &job->other));
    } else if (reading.columns || reading.filters.count) {
        return FAIL(scope, STATUS_INPUT, "--columns and --where are for a table, not a result");
    } else {
        Result other;
        TRY(result_arguments_open(scope, paths[1], &other));
        TRY(series_of_result(scope, &job->reference, &other, reading.wanted, &job->other));
    }
    return check_wanted(scope, reading.wanted, job);
}

static bool passes(const Job *job) {
    return comparison_passes(&job->comparison, job->comparison.worst);
}

static Status write_text(Scope *scope, const Job *job, Text *out) {
    Sheet errors = {.scope = scope}, harmonics = {.scope = scope};
    comparison_list_errors(&job->comparison, true, &errors);
    TRY(comparison_list_harmonics(&job->comparison, SHOWN_HARMONICS, &harmonics));
    text_add(out, "%s against %s; percentages are of that reference's peak\n", job->other.path,
             job->reference.path);
    sheet_write_text(&errors, out);
    if (sheet_row_count(&harmonics)) {
        text_add(out, "\nThe largest harmonics (--table harmonics lists all)\n");
        sheet_write_text(&harmonics, out);
    } else {
        text_add(out,
                 "\nThere is no error by harmonic, as the points do not cover a whole period.\n");
    }
    text_add(out, "\nThe worst error is %.3g %% of peak, in %s",
             100 * match_relative_error(job->comparison.worst),
             job->comparison.worst->series->name);
    if (!isnan(job->comparison.tolerance))
        text_add(out, ": %s the tolerance of %g %%", passes(job) ? "within" : "OUTSIDE",
                 100 * job->comparison.tolerance);
    text_add(out, ".\n");
    return STATUS_OK;
}

static Status write_json(Scope *scope, const Job *job, Text *out) {
    Sheet errors = {.scope = scope, .name = "errors"},
          harmonics = {.scope = scope, .name = "harmonics"};
    comparison_list_errors(&job->comparison, false, &errors);
    TRY(comparison_list_harmonics(&job->comparison, 0, &harmonics));
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    json_string(&json, "reference", job->reference.path);
    json_string(&json, "other", job->other.path);
    json_number(&json, "worst_percent", 100 * match_relative_error(job->comparison.worst));
    json_number(&json, "tolerance_percent", 100 * job->comparison.tolerance);
    json_string(&json, "status",
                isnan(job->comparison.tolerance) ? NULL
                : passes(job)                    ? "pass"
                                                 : "fail");
    sheet_write_json(&errors, &json);
    sheet_write_json(&harmonics, &json);
    json_end_object(&json);
    return STATUS_OK;
}

static Status write_table(Scope *scope, const Arguments *arguments, const Job *job,
                          const char *name, Text *out) {
    Sheet sheet = {.scope = scope, .name = name};
    if (strcmp(name, "errors") == 0)
        comparison_list_errors(&job->comparison, false, &sheet);
    else if (strcmp(name, "harmonics") == 0)
        TRY(comparison_list_harmonics(&job->comparison, 0, &sheet));
    else if (strcmp(name, "points") == 0)
        comparison_list_points(&job->comparison, &sheet);
    else
        return FAIL(scope, STATUS_INPUT, "--table is errors, harmonics or points, not '%s'", name);
    sheet_output(arguments, &sheet, out);
    return STATUS_OK;
}

static Status draw(Scope *scope, const Arguments *arguments, const Job *job) {
    const char *figure = arguments_text(arguments, "figure");
    Document document = {.scope = scope};
    Sheet *errors;
    TRY(text_format(scope, &document.title, "%s against %s", job->other.path, job->reference.path));
    TRY(document_table(&document, "errors", "Errors", "", &errors));
    comparison_list_errors(&job->comparison, true, errors);
    TRY(comparison_add_figures(&job->comparison, path_name(job->reference.path),
                               path_name(job->other.path), &document));
    if (figure)
        TRY(gnuplot_save(scope, document.charts[job->comparison.worst - job->comparison.matches],
                         figure));
    return document_save(arguments, &document);
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    const char *table = arguments_text(arguments, "table");
    Job job = {0};
    double angle = NAN, tolerance;
    TRY(read_tolerance(scope, arguments_text(arguments, "tolerance"), &tolerance));
    TRY(arguments_number(scope, arguments, "angle", &angle));
    TRY(read_operands(scope, arguments, &job));
    TRY(compare_series(scope, &job.reference, &job.other, angle, &job.comparison));
    job.comparison.tolerance = tolerance;
    if (table || arguments_has(arguments, "csv"))
        TRY(write_table(scope, arguments, &job, table ? table : "errors", out));
    else
        TRY(arguments_has(arguments, "json") ? write_json(scope, &job, out)
                                             : write_text(scope, &job, out));
    TRY(draw(scope, arguments, &job));
    if (passes(&job))
        return STATUS_OK;
    return FAIL(scope, STATUS_MISSED,
                "%s is off by %.3g %% of its peak, past the tolerance of %g %%",
                job.comparison.worst->series->name,
                100 * match_relative_error(job.comparison.worst), 100 * tolerance);
}

static const Option OPTIONS[] = {
    {"tolerance", "PART", "exit 1 if an error passes this part of the peak: 0.5% or 0.005", 0},
    {"quantity", "NAME", "compare only this, such as torque or br; may be repeated", 0},
    {"angle", "DEG", "the rotor angle of a gap field or its spectrum", 0},
    {"columns", "NAMES", "headings for the table's columns, such as 'angle (rad),torque'", 0},
    {"where", "COLUMN=N", "only the table's rows with this value; may be repeated", 0},
    {"table", "NAME", "print one whole table: errors, harmonics or points", 0},
    {"csv", NULL, "print CSV, of errors unless --table names another", 0},
    OPTION_JSON,
    {"figure", "FILE", "save the overlay of the worst quantity, as .svg, .pdf or .png", 0},
    {"report", "PAGE.html", "write the errors and every overlay as one page", 0},
    OPTIONS_FIGURES,
    {0}};

const Command COMMAND_COMPARE = {
    .name = "compare",
    .operands = "RESULT.h5 OTHER",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "compare a result with your own table, or with another result",
    .details =
        "OTHER is a result, or a table on any grid: torque or flux_linkage_PHASE against angle,\n"
        "br or bt against theta, or any of them against order. Units go in the headings, as in\n"
        "'angle (deg),torque (N m)'. Of two results, the first is the reference.",
    .options = OPTIONS,
    .run = run};
