#include "app/document_output.h"

#include "app/sheet_output.h"
#include "postproc/gnuplot.h"
#include "postproc/html.h"

Status document_check_page(Scope *scope, const char *path) {
    if (!text_ends_with(path, ".html") && !text_ends_with(path, ".htm"))
        return FAIL(scope, STATUS_INPUT, "a report's name must end in .html, and '%s' does not",
                    path);
    return file_check_replaceable(scope, path);
}

static Status read_format(Scope *scope, const Arguments *arguments, FigureFormat *format) {
    const char *name = arguments_text(arguments, "format");
    if (name && !arguments_has(arguments, "figures"))
        return FAIL(scope, STATUS_INPUT, "--format needs --figures FOLDER");
    return figure_format(scope, name ? name : "svg", format);
}

Status document_check_options(Scope *scope, const Arguments *arguments) {
    const char *page = arguments_text(arguments, "report");
    FigureFormat format;
    TRY(read_format(scope, arguments, &format));
    return page ? document_check_page(scope, page) : STATUS_OK;
}

Status document_save(const Arguments *arguments, const Document *document) {
    const char *folder = arguments_text(arguments, "figures"),
               *page = arguments_text(arguments, "report");
    Scope *scope = document->scope;
    FigureFormat format;
    InputFile *files;
    TRY(document_check_options(scope, arguments));
    if (page)
        TRY(html_write_document(document, NULL, page));
    if (!folder)
        return STATUS_OK;
    TRY(read_format(scope, arguments, &format));
    TRY(gnuplot_draw(scope, (const Chart *const *)document->charts, document->chart_count, format,
                     &files));
    TRY(folder_create(scope, folder));
    for (int i = 0; i < document->chart_count; i++) {
        const char *path;
        TRY(text_format(scope, &path, "%s/%s.%s", folder, document->charts[i]->name,
                        figure_extension(format)));
        TRY(file_write(scope, path, files[i].bytes, files[i].size));
    }
    return STATUS_OK;
}

Status document_output(const Arguments *arguments, const Document *document, Text *out) {
    const char *table = arguments_text(arguments, "table");
    if (table || arguments_has(arguments, "csv")) {
        const Sheet *sheet;
        TRY(document_find_table(document, table ? table : document->tables[0]->sheet.name, &sheet));
        sheet_output(arguments, sheet, out);
    } else if (arguments_has(arguments, "json")) {
        Json json = {.text = out};
        json_begin_object(&json, NULL);
        document_write_json(document, &json);
        json_end_object(&json);
    } else {
        document_write_text(document, out);
    }
    return document_save(arguments, document);
}
