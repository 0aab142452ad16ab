/* Pages that hold everything they show, and so work offline. */
#pragma once

#include "postproc/document.h"

/* As text, whatever it holds. */
void html_add_text(Text *page, const char *text);
void html_add_element(Text *page, const char *tag, const char *text);
void html_add_base64(Text *page, const void *bytes, size_t size);
/* A file of postproc/page/, inside an element such as "style". */
Status html_add_asset(Text *page, const char *tag, const char *name);
/* The head, with the style sheet, and the title as a heading. */
Status html_begin(Text *page, const char *title);

/* `lead` is HTML that comes before the figures, or NULL. */
Status html_write_document(const Document *document, const char *lead, const char *path);
