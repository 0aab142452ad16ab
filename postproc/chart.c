#include "postproc/chart.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static Status add_trace(Chart *chart, TraceStyle style, const char *label) {
    RESIZE(chart->scope, chart->traces, chart->trace_count + 1);
    Trace *trace = &chart->traces[chart->trace_count];
    *trace = (Trace){.style = style, .colour = chart->trace_count ? trace[-1].colour + 1 : 0};
    chart->trace_count++;
    return *label ? text_format(chart->scope, &trace->label, "%s", label) : STATUS_OK;
}

void chart_trace(Chart *chart, TraceStyle style, const char *format, ...) {
    char label[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label, sizeof label, format, arguments);
    va_end(arguments);
    chart->failed = chart->failed || add_trace(chart, style, label) != STATUS_OK;
}

static Status add_point(Chart *chart, ChartPoint point) {
    Trace *trace = &chart->traces[chart->trace_count - 1];
    if (trace->count == trace->capacity) {
        trace->capacity = 2 * trace->capacity + 64;
        RESIZE(chart->scope, trace->points, trace->capacity);
    }
    trace->points[trace->count++] = point;
    return STATUS_OK;
}

void chart_coloured_point(Chart *chart, double x, double y, double z) {
    chart->failed = chart->failed || add_point(chart, (ChartPoint){x, y, z}) != STATUS_OK;
}

void chart_point(Chart *chart, double x, double y) {
    chart_coloured_point(chart, x, y, 0);
}

void chart_same_colour(Chart *chart) {
    if (!chart->failed && chart->trace_count > 1)
        chart->traces[chart->trace_count - 1].colour--;
}

void chart_columns(Chart *chart, TraceStyle style, const char *label, const Sheet *sheet,
                   const char *x, const char *y) {
    chart_trace(chart, style, "%s", label ? label : "");
    for (int row = 0; row < sheet_row_count(sheet); row++)
        chart_point(chart, sheet_value(sheet, row, x), sheet_value(sheet, row, y));
}

void chart_groups(Chart *chart, TraceStyle style, const Sheet *sheet, const char *group,
                  const char *x, const char *y) {
    const int column = sheet_find_column(sheet, group);
    const char *unit =
        column >= 0 && sheet->columns[column].unit ? sheet->columns[column].unit : "";
    for (int row = 0; row < sheet_row_count(sheet); row++) {
        const double value = sheet_value(sheet, row, group);
        if (row == 0 || value != sheet_value(sheet, row - 1, group))
            chart_trace(chart, style, "%.4g %s", value, unit);
        chart_point(chart, sheet_value(sheet, row, x), sheet_value(sheet, row, y));
    }
}

Status chart_image(Chart *chart, ChartImage image) {
    NEW(chart->scope, image.values, image.columns * image.rows);
    for (int i = 0; i < image.columns * image.rows; i++)
        image.values[i] = NAN;
    chart->image = image;
    return STATUS_OK;
}
