#include "validation/figure.h"

#include "core/constants.h"
#include "postproc/gnuplot.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Status figure_save(Validation *validation, const Chart *chart, const char *paper,
                   const char *format, ...) {
    char text[600];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    const int length = (int)strcspn(text, " ");
    const char *caption, *file, *path;
    TRY(text_format(chart->scope, &caption, "Fig. %.*s.%s", length, text, text + length));
    for (int i = 0; i < length; i++)
        if (text[i] == '.')
            text[i] = '_';
    TRY(text_format(chart->scope, &file, "%s_%.*s.svg", paper, length, text));
    TRY(validation_figure(validation, file, caption, &path));
    return gnuplot_save(chart->scope, chart, path);
}

void figure_wave(Chart *chart, const double *samples, int count, double period, double from,
                 double to) {
    const int last = (int)lround(to / period * count);
    for (int i = (int)lround(from / period * count); i <= last; i++)
        chart_point(chart, period * i / count, samples[modulo(i, count)]);
}

void figure_points(Chart *chart, const double *x, const double *y, int count) {
    for (int i = 0; i < count; i++)
        chart_point(chart, x[i], y[i]);
}
