/* Draws charts. Only this module knows gnuplot, which runs as a child program. */
#pragma once

#include "core/file.h"
#include "postproc/chart.h"

typedef enum { FIGURE_SVG, FIGURE_PDF, FIGURE_PNG } FigureFormat;

/* From "svg", "pdf" or "png", or a file name that ends in one of them. */
Status figure_format(Scope *scope, const char *name, FigureFormat *format);
const char *figure_extension(FigureFormat format);

/* The bytes of each chart's file. */
Status gnuplot_draw(Scope *scope, const Chart *const *charts, int count, FigureFormat format,
                    InputFile **files);
/* One chart, in the format that the path's extension names. */
Status gnuplot_save(Scope *scope, const Chart *chart, const char *path);
