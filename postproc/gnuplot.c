#include "postproc/gnuplot.h"

#include "core/constants.h"
#include "core/limits.h"
#include "core/process.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const double TIME_LIMIT = 300; /* s */
static const char *const EXTENSIONS[] = {"svg", "pdf", "png"};
/* Okabe and Ito's palette, which colour-blind readers can tell apart, and more like it. */
static const char *const COLOURS[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000000", "#882255",
                                      "#999933", "#332288", "#44aa99", "#888888"};
/* postproc/page/field.js has the same rising palette. */
static const char RISING[] =
    "(0 '#f7fbff', 1 '#9ecae1', 2 '#66c2a4', 3 '#f0e442', 4 '#f08a24', 5 '#b2182b')";
static const char SIGNED[] = "(0 '#2166ac', 1 '#92c5de', 2 '#f7f7f7', 3 '#f4a582', 4 '#b2182b')";

Status figure_format(Scope *scope, const char *name, FigureFormat *format) {
    for (int i = 0; i < COUNT_OF(EXTENSIONS); i++) {
        *format = (FigureFormat)i;
        if (text_ends_with(name, EXTENSIONS[i]))
            return STATUS_OK;
    }
    return FAIL(scope, STATUS_INPUT, "a figure is svg, pdf or png, and '%s' is none of them", name);
}

const char *figure_extension(FigureFormat format) {
    return EXTENSIONS[format];
}

/* A script can run shell commands, so every byte that might mean something is written in octal. */
static void add_string(Text *script, const char *string) {
    text_add(script, "\"");
    for (; *string; string++) {
        const unsigned char byte = (unsigned char)*string;
        if (byte < 128 && isalnum(byte))
            text_add(script, "%c", byte);
        else
            text_add(script, "\\0%03o", byte < ' ' ? ' ' : byte);
        if (byte == '&' && string[1] == '#') /* the SVG terminal would take it for an entity */
            text_add(script, "\u200b");
    }
    text_add(script, "\"");
}

static void set_string(Text *script, const char *option, const char *string) {
    text_add(script, "set %s ", option);
    add_string(script, string ? string : "");
    text_add(script, "\n");
}

typedef struct {
    double least, most;
} Range;

static void widen(Range *range, double value, bool is_log) {
    if (isfinite(value) && (!is_log || value > 0))
        *range = (Range){fmin(range->least, value), fmax(range->most, value)};
}

typedef struct {
    Range x, y, z;
    double bar_step; /* the least distance between the places of bars */
    int bar_count, label_count;
    size_t longest_label;
    bool has_points;
} Extent;

/* To the nearest that stands elsewhere. */
static double distance_to_bars(const Chart *chart, double x) {
    double least = INFINITY;
    for (int t = 0; t < chart->trace_count; t++)
        for (int i = 0; i < chart->traces[t].count && chart->traces[t].style == TRACE_BARS; i++)
            least = chart->traces[t].points[i].x != x
                        ? fmin(least, fabs(chart->traces[t].points[i].x - x))
                        : least;
    return least;
}

static Extent extent_of(const Chart *chart) {
    const Range empty = {INFINITY, -INFINITY};
    const ChartImage *image = &chart->image;
    Extent extent = {empty, empty, empty, .bar_step = INFINITY};
    for (int i = 0; i < image->columns * image->rows; i++)
        widen(&extent.z, image->values[i], chart->log_z);
    for (int t = 0; t < chart->trace_count; t++) {
        const Trace *trace = &chart->traces[t];
        extent.bar_count += trace->style == TRACE_BARS;
        extent.label_count += trace->label != NULL;
        extent.has_points |= trace->style == TRACE_POINTS || trace->style == TRACE_COLOURED;
        if (trace->label && strlen(trace->label) > extent.longest_label)
            extent.longest_label = strlen(trace->label);
        for (int i = 0; i < trace->count; i++) {
            const ChartPoint *point = &trace->points[i];
            widen(&extent.x, point->x, chart->log_x);
            widen(&extent.y, point->y, chart->log_y);
            if (trace->style == TRACE_COLOURED)
                widen(&extent.z, point->z, chart->log_z);
            if (trace->style == TRACE_BARS)
                extent.bar_step = fmin(extent.bar_step, distance_to_bars(chart, point->x));
        }
    }
    extent.bar_step = isfinite(extent.bar_step) ? extent.bar_step : 1;
    if (extent.bar_count > 0) {
        extent.x = (Range){extent.x.least - extent.bar_step, extent.x.most + extent.bar_step};
        widen(&extent.y, 0, chart->log_y);
    }
    return extent;
}

/* `margin` is a part of the range; an end at zero stays there. */
static void set_range(Text *script, const char *axis, Range range, bool is_log, double margin) {
    if (!(range.least <= range.most))
        range = (Range){is_log, 1};
    const double size = fmax(fabs(range.least), fabs(range.most));
    if (is_log) {
        const double factor = range.most > range.least ? pow(range.most / range.least, margin) : 2;
        range = (Range){range.least / factor, range.most * factor};
        text_add(script, "set logscale %s\nset format %s '%%g'\n", axis, axis);
    } else if (range.most - range.least <= 1e-6 * size) {
        const double half = size > 0 ? size / 10 : 1;
        range = (Range){range.least - half, range.most + half};
    } else {
        const double extra = margin * (range.most - range.least);
        range = (Range){range.least - (range.least == 0 ? 0 : extra), range.most + extra};
    }
    text_add(script, "set %srange [%.9e:%.9e]\n", axis, range.least, range.most);
}

static Range cell_range(double first, double last, int count) {
    const double half = (last - first) / (2 * max_int(count - 1, 1));
    return (Range){first - half, last + half};
}

static void set_colour_bar(Text *script, const Chart *chart, Range z) {
    const double size = fmax(-z.least, z.most);
    const bool is_signed = fmin(-z.least, z.most) > size / 10;
    text_add(script, "set palette defined %s\n", is_signed ? SIGNED : RISING);
    set_string(script, "cblabel offset 1.2,0", chart->z_label);
    text_add(script, "set rmargin at screen 0.79\n");
    if (chart->log_z) /* whole decades, so that the bar has ticks */
        z = (Range){pow(10, floor(log10(z.least) - 0.1)), pow(10, ceil(log10(z.most)))};
    set_range(script, "cb",
              chart->z_most > 0 ? (Range){chart->log_z ? z.least : 0, chart->z_most}
              : is_signed       ? (Range){-size, size}
                                : z,
              chart->log_z, 0);
}

static void set_axes(Text *script, const Chart *chart, const Extent *extent) {
    const ChartImage *image = &chart->image;
    text_add(script, "set border lw 0.8\nset tics out nomirror scale 0.6\nset format '%%g'\n");
    set_string(script, "xlabel", chart->x_label);
    set_string(script, "ylabel", chart->y_label);
    if (image->values) {
        set_range(script, "x", cell_range(image->x_first, image->x_last, image->columns), false, 0);
        set_range(script, "y", cell_range(image->y_first, image->y_last, image->rows), false, 0);
    } else {
        text_add(script, "set grid lt 1 lw 0.6 lc rgb '#dddddd'\n");
        set_range(script, "x", extent->x, chart->log_x, extent->has_points ? 0.04 : 0);
        set_range(script, "y", extent->y, chart->log_y, 0.05);
    }
    if (extent->bar_count > 0 && extent->x.most - extent->x.least <= 12 * extent->bar_step)
        text_add(script, "set xtics %.9e\n", extent->bar_step);
    if (chart->z_label)
        set_colour_bar(script, chart, extent->z);
    if (chart->is_drawing)
        text_add(script, "set size ratio -1\n");
    text_add(script, "set key %s Left reverse samplen 2\n",
             extent->label_count > 6 && !chart->z_label ? "outside right top" : "above");
}

static void add_data(Text *script, const Trace *trace, int number) {
    text_add(script, "$trace%d << END\n", number);
    for (int i = 0; i < trace->count; i++) {
        const ChartPoint *point = &trace->points[i];
        if (isfinite(point->x + point->y + point->z))
            text_add(script, "%.7g %.7g %.7g", point->x, point->y, point->z);
        text_add(script, "\n");
    }
    text_add(script, "NaN NaN NaN\nEND\n");
}

static void add_plot(Text *script, const Trace *trace, const Extent *extent, int *bars) {
    static const char *const STYLES[] = {[TRACE_LINE] = "lines lw 1.6",
                                         [TRACE_DASHED] = "lines lw 1.6 dt (4,3)",
                                         [TRACE_MARKED] = "linespoints lw 1.4 pt 7 ps 0.45",
                                         [TRACE_POINTS] = "points pt 7 ps 0.6"};
    const char *colour = COLOURS[trace->colour % COUNT_OF(COLOURS)];
    if (trace->style == TRACE_OUTLINE) {
        text_add(script, "using 1:2 with lines lw %s lc rgb 'black'",
                 trace->colour % 2 ? "0.8" : "0.45");
    } else if (trace->style == TRACE_COLOURED) {
        text_add(script, "using 1:2:3 with points pt 7 ps 0.7 lc palette");
    } else if (trace->style == TRACE_BARS) {
        const double width = 0.8 * extent->bar_step / extent->bar_count;
        text_add(script, "using ($1+%.9e):2:(%.9e) with boxes fill solid noborder lc rgb '%s'",
                 width * ((*bars)++ - (extent->bar_count - 1) / 2.0), width, colour);
    } else {
        text_add(script, "using 1:2 with %s lc rgb '%s'",
                 STYLES[trace->count == 1 ? TRACE_POINTS : trace->style], colour);
    }
    text_add(script, " title ");
    add_string(script, trace->label ? trace->label : "");
}

static Status add_image(Scope *scope, Text *script, const ChartImage *image, const char *output) {
    const char *path;
    TRY(text_format(scope, &path, "%s.image", output));
    TRY(file_write_scratch(scope, path, image->values,
                           (size_t)(image->columns * image->rows) * sizeof(float)));
    add_string(script, path);
    text_add(script,
             " binary array=(%d,%d) dx=%.9e dy=%.9e origin=(%.9e,%.9e) with image notitle, ",
             image->columns, image->rows, (image->x_last - image->x_first) / (image->columns - 1),
             (image->y_last - image->y_first) / (image->rows - 1), image->x_first, image->y_first);
    return STATUS_OK;
}

static void set_terminal(Text *script, FigureFormat format, bool is_drawing) {
    const double height = is_drawing ? 0.85 : 0.62;
    if (format == FIGURE_SVG)
        text_add(script,
                 "set terminal svg size 640,%.0f dynamic font 'sans-serif,14' background 'white'",
                 640 * height);
    else if (format == FIGURE_PDF)
        text_add(script, "set terminal pdfcairo size 14cm,%.1fcm font 'Sans,13'", 14 * height);
    else
        text_add(script,
                 "set terminal pngcairo size 1600,%.0f font 'Sans,10' fontscale 2.4 lw 2.4 "
                 "pointscale 3 dl 2",
                 1600 * height);
    text_add(script, " noenhanced\n");
}

static Status add_chart(Scope *scope, Text *script, const Chart *chart, FigureFormat format,
                        const char *output) {
    if (chart->failed)
        return FAIL(scope, STATUS_SYSTEM, "out of memory");
    const Extent extent = extent_of(chart);
    text_add(script, "reset\nset encoding utf8\n");
    set_terminal(script, format, chart->is_drawing);
    set_string(script, "output", output);
    set_axes(script, chart, &extent);
    for (int t = 0; t < chart->trace_count; t++)
        add_data(script, &chart->traces[t], t);
    text_add(script, "plot ");
    if (chart->image.values)
        TRY(add_image(scope, script, &chart->image, output));
    for (int t = 0, bars = 0; t < chart->trace_count; t++) {
        /* A rim, since the palette starts near white. */
        if (chart->traces[t].style == TRACE_COLOURED)
            text_add(script, "$trace%d using 1:2 with points pt 7 ps 0.9 lc rgb 'grey40' notitle, ",
                     t);
        text_add(script, "$trace%d ", t);
        add_plot(script, &chart->traces[t], &extent, &bars);
        text_add(script, ", ");
    }
    text_add(script, "NaN notitle\nunset output\n");
    return STATUS_OK;
}

static Status run_script(Scope *scope, const char *folder, Text *script) {
    static const char *const settings[] = {"LC_ALL=C.UTF-8", NULL};
    const char *path, *text;
    ProcessOutcome outcome;
    TRY(text_finish(script, &text));
    TRY(path_join(scope, folder, "charts.gp", &path));
    TRY(file_write_scratch(scope, path, text, script->length));
    const char *const arguments[] = {"gnuplot", "--default-settings", path, NULL};
    const Status status = process_run(scope, arguments, settings, TIME_LIMIT, &outcome);
    if (status == STATUS_SYSTEM)
        return FAIL(scope, status, "%s; figures need the package gnuplot-nox",
                    scope_message(scope));
    if (status == STATUS_OK && outcome.exit_status != 0)
        return FAIL(scope, STATUS_SYSTEM, "gnuplot failed: %.600s",
                    outcome.timed_out ? "it ran out of time" : outcome.output);
    return status;
}

Status gnuplot_draw(Scope *scope, const Chart *const *charts, int count, FigureFormat format,
                    InputFile **files) {
    const char *folder;
    Text script = {.scope = scope};
    NEW(scope, *files, count);
    if (count == 0)
        return STATUS_OK;
    TRY(folder_create_temporary(scope, &folder));
    for (int i = 0; i < count; i++) {
        TRY(text_format(scope, &(*files)[i].path, "%s/%d.%s", folder, i, EXTENSIONS[format]));
        TRY(add_chart(scope, &script, charts[i], format, (*files)[i].path));
    }
    TRY(run_script(scope, folder, &script));
    for (int i = 0; i < count; i++)
        TRY(file_read(scope, (*files)[i].path, LIMIT_MESH_BYTES, &(*files)[i]));
    return STATUS_OK;
}

Status gnuplot_save(Scope *scope, const Chart *chart, const char *path) {
    FigureFormat format;
    InputFile *file;
    TRY(figure_format(scope, path, &format));
    TRY(gnuplot_draw(scope, &chart, 1, format, &file));
    return file_write(scope, path, file->bytes, file->size);
}
