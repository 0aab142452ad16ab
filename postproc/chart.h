/* A figure, described as data. postproc/gnuplot.h draws it. */
#pragma once

#include "core/sheet.h"

typedef enum {
    TRACE_LINE,
    TRACE_DASHED,
    TRACE_MARKED, /* a line with its points */
    TRACE_POINTS,
    TRACE_BARS,     /* several such traces stand side by side */
    TRACE_COLOURED, /* points, coloured by z */
    TRACE_OUTLINE   /* thin and black, to draw over an image */
} TraceStyle;

/* A point with NaN in it breaks the line. */
typedef struct {
    double x, y, z;
} ChartPoint;

typedef struct {
    TraceStyle style;
    const char *label; /* in the key, or NULL */
    int colour;        /* into the palette; each trace starts with the next one */
    int count, capacity;
    ChartPoint *points;
} Trace;

/* Values on an even grid, by rows from the least y. NaN is left blank. */
typedef struct {
    int columns, rows;
    double x_first, x_last, y_first, y_last;
    float *values;
} ChartImage;

/* Start it with its scope, name, caption and labels; labels end in their unit, as "Torque (N m)".
 * Labels are shown as they are, whatever they hold. A failed allocation is remembered. */
typedef struct {
    Scope *scope;
    const char *name; /* the stem of its file */
    const char *caption;
    const char *x_label, *y_label, *z_label;
    bool log_x, log_y, log_z;
    bool is_drawing; /* x and y have one scale */
    double z_most;   /* the top of the colour bar; 0 takes the data's */
    ChartImage image;
    int trace_count;
    Trace *traces;
    bool failed;
} Chart;

/* Starts a trace, to which chart_point then adds. `format` makes its label, and may be "%s", "". */
void chart_trace(Chart *chart, TraceStyle style, const char *format, ...) PRINTF_LIKE(3);
void chart_point(Chart *chart, double x, double y);
void chart_coloured_point(Chart *chart, double x, double y, double z);
/* Gives the latest trace the colour of the one before, as for a model beside its reference. */
void chart_same_colour(Chart *chart);

/* A whole trace from two columns of a sheet. `label` may be NULL. */
void chart_columns(Chart *chart, TraceStyle style, const char *label, const Sheet *sheet,
                   const char *x, const char *y);
/* A trace for each run of rows with one value in the column `group`. */
void chart_groups(Chart *chart, TraceStyle style, const Sheet *sheet, const char *group,
                  const char *x, const char *y);

/* Gives the chart an image of this size and extent, whose values start as NaN. */
Status chart_image(Chart *chart, ChartImage image);
