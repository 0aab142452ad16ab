#include "app/command.h"

#include "app/sheet_output.h"
#include "core/limits.h"
#include "validation/listing.h"
#include "validation/suite.h"

static void list_benchmarks(Scope *scope, const Arguments *arguments, const Suite *suite,
                            Text *out) {
    Sheet sheet = {.scope = scope, .name = "benchmarks"};
    sheet_column(&sheet, "name", NULL);
    sheet_column(&sheet, "speed", NULL);
    sheet_column(&sheet, "summary", NULL);
    for (int i = 0; i < suite->count; i++) {
        sheet_text(&sheet, suite->benchmarks[i].name);
        sheet_text(&sheet, suite->benchmarks[i].quick ? "quick" : "slow");
        sheet_text(&sheet, suite->benchmarks[i].summary);
    }
    sheet_output(arguments, &sheet, out);
}

static Status write_rows(const Arguments *arguments, const Validation *validation, Text *out) {
    if (arguments_has(arguments, "json")) {
        listing_write_json(validation, out);
        return STATUS_OK;
    }
    if (arguments_has(arguments, "csv")) {
        Sheet sheet;
        listing_fill_sheet(validation, &sheet);
        sheet_write_csv(&sheet, out);
        return STATUS_OK;
    }
    return arguments_has(arguments, "markdown") ? listing_write_markdown(validation, out)
                                                : listing_write_text(validation, out);
}

static Status verdict(Scope *scope, const Validation *validation) {
    for (int i = 0; i < validation->row_count; i++)
        if (validation->rows[i].status == ROW_FAIL)
            return FAIL(scope, STATUS_MISSED, "%d of %d rows fail; the first is %s: %s",
                        validation_count(validation, ROW_FAIL), validation->row_count,
                        validation->rows[i].benchmark, validation->rows[i].quantity);
    return STATUS_OK;
}

static Status run(Scope *scope, const Arguments *arguments, Text *out) {
    if (arguments_has(arguments, "json") + arguments_has(arguments, "csv") +
            arguments_has(arguments, "markdown") >
        1)
        return FAIL(scope, STATUS_INPUT, "give only one of --json, --csv and --markdown");
    Suite suite;
    TRY(suite_select(scope, arguments->operands, arguments_has(arguments, "quick"), &suite));
    if (arguments_has(arguments, "list")) {
        list_benchmarks(scope, arguments, &suite, out);
        return STATUS_OK;
    }

    Validation validation = {.scope = scope, .report = arguments_text(arguments, "report")};
    TRY(arguments_integer(scope, arguments, "threads", 1, LIMIT_THREADS, &validation.threads));
    if (validation.report)
        TRY(folder_create(scope, validation.report));
    TRY(suite_run(&suite, &validation));
    if (validation.report) {
        TRY(listing_write_report(&validation));
        scope_note(scope, "wrote %s/index.html and %d figures", validation.report,
                   validation.figure_count);
    }
    TRY(write_rows(arguments, &validation, out));
    return verdict(scope, &validation);
}

static const Option OPTIONS[] = {
    {"list", NULL, "name the benchmarks and run none", 0},
    {"quick", NULL, "only the benchmarks that take a few seconds", 0},
    {"report", "DIR", "also draw the papers' figures, and a page that shows them", 0},
    OPTION_THREADS,
    OPTION_JSON,
    OPTION_CSV,
    {"markdown", NULL, "print Markdown tables", 0},
    {0}};

const Command COMMAND_VALIDATE = {
    .name = "validate",
    .operands = "[NAME]...",
    .most_operands = 1000,
    .summary = "recompute exact solutions and published results, and compare",
    .details =
        "NAME is a benchmark, or a paper such as `ma`; without one, all are run. A row that\n"
        "misses its tolerance is `fail`, and the exit status is 1, unless it is known not to\n"
        "reproduce: then it is `differs`, with the reason.",
    .options = OPTIONS,
    .run = run};
