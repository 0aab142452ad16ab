#include "postproc/field_picture.h"

#include "core/constants.h"
#include "postproc/field.h"
#include "postproc/outline.h"

#include <math.h>

enum { PIXELS = 900, LINES_TO_PEAK = 10 };
static const double MM = 1e3;

void field_picture_bounds(const ResultLayout *layout, Point *centre, double *half_size) {
    const Point *nodes = (const Point *)layout->mesh.nodes;
    Point low = nodes[0], high = nodes[0];
    double radius = 0;
    for (int i = 0; i < layout->mesh.node_count; i++) {
        low = (Point){fmin(low.x, nodes[i].x), fmin(low.y, nodes[i].y)};
        high = (Point){fmax(high.x, nodes[i].x), fmax(high.y, nodes[i].y)};
        radius = fmax(radius, point_radius(nodes[i]));
    }
    const bool is_round = layout->sample_count > 0 || layout->sector_count > 1;
    *centre = is_round ? (Point){0, 0} : point_midway(low, high);
    *half_size = is_round ? radius : fmax(high.x - low.x, high.y - low.y) / 2;
}

double field_picture_peak(const Result *result) {
    static const double SATURATED = 2.4; /* T */
    double peak = 0;
    for (int i = 0; i < result->layout.position_count; i++)
        peak = fmax(peak, result->peak_b[i]);
    return peak == 0 ? 1 : peak < 2 * SATURATED ? fmin(peak, SATURATED) : peak;
}

double field_picture_line_step(double peak_potential) {
    return peak_potential > 0 ? peak_potential / LINES_TO_PEAK : 1;
}

static Status shade(Field *field, Point centre, double half, Chart *chart) {
    TRY(chart_image(chart,
                    (ChartImage){PIXELS, PIXELS, MM * (centre.x - half), MM * (centre.x + half),
                                 MM * (centre.y - half), MM * (centre.y + half), NULL}));
    for (int row = 0; row < PIXELS; row++)
        for (int column = 0; column < PIXELS; column++) {
            const Point at = {centre.x + half * (2.0 * column / (PIXELS - 1) - 1),
                              centre.y + half * (2.0 * row / (PIXELS - 1) - 1)};
            FieldValue value;
            TRY(field_at(chart->scope, field, at, &value));
            if (value.is_inside)
                chart->image.values[row * PIXELS + column] = (float)point_radius(value.b);
        }
    return STATUS_OK;
}

/* Lowers the top of the colour scale to what all but a few pixels reach, so that the singular
 * corners of unsaturated iron do not leave the rest pale. */
static void fit_scale(Chart *chart) {
    enum { LEVELS = 24, ONE_IN = 1000 };
    int counts[LEVELS] = {0}, inside = 0, level = LEVELS;
    for (int i = 0; i < PIXELS * PIXELS; i++)
        if (chart->image.values[i] > 0) {
            counts[(int)fmin(LEVELS * (double)chart->image.values[i] / chart->z_most,
                             LEVELS - 1)]++;
            inside++;
        }
    for (int above = counts[LEVELS - 1]; level > 1 && above < inside / ONE_IN;)
        above += counts[--level - 1];
    chart->z_most *= (double)level / LEVELS;
}

/* Flux lines lie where the potential is an odd multiple of half a step. */
static void trace_flat_triangle(const Field *field, const int *nodes, double step, Chart *chart) {
    const Point *at = (const Point *)field->mesh.nodes;
    double levels[3];
    for (int i = 0; i < 3; i++)
        levels[i] = field->potential[nodes[i]] / step + 0.5;
    for (int level = (int)ceil(fmin(levels[0], fmin(levels[1], levels[2])));
         level < fmax(levels[0], fmax(levels[1], levels[2])); level++) {
        for (int i = 0; i < 3; i++) {
            const int j = (i + 1) % 3;
            if ((levels[i] <= level) == (levels[j] <= level))
                continue;
            const double share = (level - levels[i]) / (levels[j] - levels[i]);
            const Point a = at[nodes[i]], b = at[nodes[j]];
            chart_point(chart, MM * (a.x + share * (b.x - a.x)), MM * (a.y + share * (b.y - a.y)));
        }
        chart_point(chart, NAN, NAN);
    }
}

static void trace_flux_lines(const Field *field, Chart *chart) {
    static const int PARTS[5][3] = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}, {0, 1, 2}};
    const int each = field->mesh.nodes_per_triangle;
    double peak = 0;
    for (int i = 0; i < field->mesh.node_count; i++)
        peak = fmax(peak, fabs(field->potential[i]));
    chart_trace(chart, TRACE_OUTLINE, "%s", "");
    for (int t = 0; t < field->mesh.triangle_count; t++)
        for (int part = each == 6 ? 0 : 4; part < (each == 6 ? 4 : 5); part++) {
            const int *nodes = &field->mesh.triangles[t * each], *corner = PARTS[part];
            trace_flat_triangle(field,
                                (const int[]){nodes[corner[0]], nodes[corner[1]], nodes[corner[2]]},
                                field_picture_line_step(peak), chart);
        }
}

static Status trace_outline(const ResultLayout *layout, const Field *field, Chart *chart) {
    OutlineSegment *segments;
    int count;
    TRY(outline_find(chart->scope, layout, &segments, &count));
    chart_trace(chart, TRACE_OUTLINE, "%s", "");
    for (int sector = 0; sector < layout->sector_count; sector++)
        for (int i = 0; i < count; i++) {
            const Point *at = (const Point *)field->mesh.nodes + sector * layout->mesh.node_count;
            chart_point(chart, MM * at[segments[i].from].x, MM * at[segments[i].from].y);
            chart_point(chart, MM * at[segments[i].to].x, MM * at[segments[i].to].y);
            chart_point(chart, NAN, NAN);
        }
    return STATUS_OK;
}

Status field_picture_add(const Result *result, int position, Document *document) {
    Field field;
    Chart *chart;
    Point centre;
    double half_size;
    TRY(field_create(document->scope, result, position, &field));
    TRY(document_chart(document,
                       (Chart){.name = "field",
                               .caption = "|B| and flux lines",
                               .x_label = "x (mm)",
                               .y_label = "y (mm)",
                               .z_label = "|B| (T)",
                               .is_drawing = true,
                               .z_most = field_picture_peak(result)},
                       &chart));
    field_picture_bounds(&result->layout, &centre, &half_size);
    TRY(shade(&field, centre, 1.03 * half_size, chart));
    fit_scale(chart);
    trace_flux_lines(&field, chart);
    return trace_outline(&result->layout, &field, chart);
}
