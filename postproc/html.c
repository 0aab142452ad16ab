#include "postproc/html.h"

#include "core/limits.h"
#include "core/resource.h"
#include "postproc/gnuplot.h"

#include <math.h>
#include <string.h>

void html_add_text(Text *page, const char *text) {
    for (; *text; text++)
        if (strchr("<>&\"'", *text))
            text_add(page, "&#%d;", *text);
        else
            text_add_bytes(page, text, 1);
}

void html_add_element(Text *page, const char *tag, const char *text) {
    text_add(page, "<%s>", tag);
    html_add_text(page, text);
    text_add(page, "</%s>\n", tag);
}

void html_add_base64(Text *page, const void *bytes, size_t size) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const unsigned char *data = bytes;
    for (size_t at = 0; at < size; at += 3) {
        unsigned group = 0;
        char word[4];
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? data[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            word[i] = (char)(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=');
        text_add_bytes(page, word, sizeof word);
    }
}

Status html_add_asset(Text *page, const char *tag, const char *name) {
    const char *path;
    InputFile file;
    TRY(path_join(page->scope, "postproc/page", name, &path));
    TRY(resource_path(page->scope, path, &path));
    TRY(file_read(page->scope, path, LIMIT_TEXT_BYTES, &file));
    text_add(page, "<%s>\n%s</%s>\n", tag, file.bytes, tag);
    return STATUS_OK;
}

Status html_begin(Text *page, const char *title) {
    text_add(
        page,
        "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
        "<meta name=viewport content=\"width=device-width\">\n<link rel=icon href=\"data:,\">\n");
    html_add_element(page, "title", title);
    TRY(html_add_asset(page, "style", "page.css"));
    html_add_element(page, "h1", title);
    return STATUS_OK;
}

static void add_facts(Text *page, const Document *document) {
    text_add(page, "<dl class=facts>\n");
    for (int i = 0; i < document->fact_count; i++) {
        const Fact *fact = &document->facts[i];
        if (isnan(fact->value))
            continue;
        text_add(page, "<div>");
        html_add_element(page, "dt", fact->name);
        text_add(page, "<dd>%.5g ", fact->value + 0.0);
        html_add_text(page, fact->unit ? fact->unit : "");
        text_add(page, "</dd></div>\n");
    }
    text_add(page, "</dl>\n");
    for (int i = 0; i < document->remark_count; i++)
        html_add_element(page, "p", document->remarks[i]);
}

/* As images, so that nothing in a figure can act on the page, and each can be saved. */
static Status add_figures(Text *page, const Document *document) {
    InputFile *files;
    TRY(gnuplot_draw(page->scope, (const Chart *const *)document->charts, document->chart_count,
                     FIGURE_SVG, &files));
    for (int i = 0; i < document->chart_count; i++) {
        text_add(page, "<figure><img src=\"data:image/svg+xml;base64,");
        html_add_base64(page, files[i].bytes, files[i].size);
        text_add(page, "\" alt=\"");
        html_add_text(page, document->charts[i]->caption);
        text_add(page, "\">\n<figcaption>");
        html_add_element(page, "code", document->charts[i]->name);
        html_add_text(page, document->charts[i]->caption);
        text_add(page, "</figcaption></figure>\n");
    }
    return STATUS_OK;
}

static Status add_table(Text *page, const Sheet *sheet) {
    Sheet untitled = *sheet;
    Text table = {.scope = page->scope};
    const char *text;
    untitled.title = NULL;
    sheet_write_text(&untitled, &table);
    TRY(text_finish(&table, &text));
    html_add_element(page, "h2", sheet->title ? sheet->title : sheet->name);
    html_add_element(page, "pre", text);
    return STATUS_OK;
}

Status html_write_document(const Document *document, const char *lead, const char *path) {
    Text page = {.scope = document->scope, .failed = document->failed};
    const char *html;
    TRY(html_begin(&page, document->title));
    add_facts(&page, document);
    text_add(&page, "%s", lead ? lead : "");
    TRY(add_figures(&page, document));
    for (int i = 0; i < document->table_count; i++)
        if (!document->tables[i]->is_long)
            TRY(add_table(&page, &document->tables[i]->sheet));
    if (document->inputs) {
        html_add_element(&page, "h2", "Inputs");
        html_add_element(&page, "pre", document->inputs);
    }
    text_add(&page, "<footer>fesolve " FESOLVE_VERSION "</footer>\n</html>\n");
    TRY(text_finish(&page, &html));
    return file_write(document->scope, path, html, page.length);
}
