/* Prints a Document, and saves its figures, as the options ask. */
#pragma once

#include "app/command.h"
#include "postproc/document.h"

#define OPTIONS_FIGURES                                                                            \
    {"figures", "FOLDER", "save every figure in this folder", 0}, {                                \
        "format", "NAME", "of those figures: svg (the default), pdf or png", 0                     \
    }
#define OPTIONS_DOCUMENT                                                                           \
    {"table", "NAME", "print one whole table", 0},                                                 \
        {"csv", NULL, "print CSV, of the first table unless --table names another", 0},            \
        OPTION_JSON, {"report", "PAGE.html", "write the tables and figures as one page", 0},       \
        OPTIONS_FIGURES

/* Refuses a bad --report or --format. Call it before any long work. */
Status document_check_options(Scope *scope, const Arguments *arguments);
/* Refuses a page's name unless it ends in .html, so that a page never replaces an input. */
Status document_check_page(Scope *scope, const char *path);

/* Honours --figures and --report. */
Status document_save(const Arguments *arguments, const Document *document);
/* The same, and prints it: as text, or as --table, --csv and --json say. */
Status document_output(const Arguments *arguments, const Document *document, Text *out);
