#include "postproc/field_viewer.h"

#include "core/constants.h"
#include "postproc/field_picture.h"
#include "postproc/html.h"
#include "postproc/outline.h"
#include "postproc/period.h"

#include <math.h>

/* A long sweep on a fine mesh is thinned to about this many potentials, so that the page stays
 * small enough to mail. */
static const double MOST_POTENTIALS = 6e5;

static void add_floats(Text *page, const double *values, int count, float *buffer) {
    for (int i = 0; i < count; i++)
        buffer[i] = (float)values[i];
    text_add(page, "\"");
    html_add_base64(page, buffer, (size_t)count * sizeof *buffer);
    text_add(page, "\"");
}

static void add_integers(Text *page, const char *key, const void *values, int count) {
    text_add(page, ",\n\"%s\": \"", key);
    html_add_base64(page, values, (size_t)count * sizeof(int));
    text_add(page, "\"");
}

static Status add_mesh(Text *page, const Result *result, float *buffer) {
    const ResultMesh *mesh = &result->layout.mesh;
    OutlineSegment *outline;
    int count;
    Point centre;
    double half_size;
    TRY(outline_find(page->scope, &result->layout, &outline, &count));
    field_picture_bounds(&result->layout, &centre, &half_size);
    text_add(page,
             "\"sectors\": %d, \"nodes_per_triangle\": %d, \"centre\": [%g, %g], \"half_size\": "
             "%g, \"peak_b\": %g,\n\"nodes\": ",
             result->layout.sector_count, mesh->nodes_per_triangle, centre.x, centre.y, half_size,
             field_picture_peak(result));
    add_floats(page, mesh->nodes, 2 * mesh->node_count, buffer);
    add_integers(page, "triangles", mesh->triangles,
                 mesh->nodes_per_triangle * mesh->triangle_count);
    add_integers(page, "rotor", mesh->rotor, mesh->triangle_count);
    add_integers(page, "outline", outline, 3 * count);
    return STATUS_OK;
}

/* Every `stride`-th stored row, from `first`. */
static Status add_potentials(Text *page, const Result *result, int first, int stride,
                             float *buffer) {
    const int nodes = result->layout.mesh.node_count;
    double *potential, peak = 0;
    NEW(page->scope, potential, nodes);
    text_add(page, ",\n\"potentials\": [");
    for (int row = first; row < result->layout.field_count; row += stride) {
        TRY(result_read_potential(result, row, potential));
        for (int i = 0; i < nodes; i++)
            peak = fmax(peak, fabs(potential[i]));
        text_add(page, "%s\n", row == first ? "" : ",");
        add_floats(page, potential, nodes, buffer);
    }
    text_add(page, "],\n\"line_step\": %g", field_picture_line_step(peak));
    return STATUS_OK;
}

static void add_frame(Text *page, const Result *result, int position, int row) {
    const FieldSource source = result->field[position];
    text_add(page, "\n{\"row\": %d, \"rotation\": %.9g, \"rotor\": %.9g, \"label\": \"", row,
             source.rotation,
             fmod(result->field_angle[source.row] + result->layout.rotor_offset, 360));
    if (result->layout.sample_count > 0)
        text_add(page, "at rotor angle %.6g°, with torque %.4g N m%s", result->angle[position],
                 result->torque[position], result->solved[position] ? "" : " (regenerated)");
    text_add(page, "\"}");
}

Status field_viewer_write(Scope *scope, const Result *result, int position, const char **html) {
    const ResultLayout *layout = &result->layout;
    const int stride =
        (int)ceil((double)layout->field_count * layout->mesh.node_count / MOST_POTENTIALS);
    const int first = result->field[position].row % stride;
    Text page = {.scope = scope};
    float *buffer;
    int *rising, frame_count = 0, shown = 0;
    NEW(scope, buffer, 2 * layout->mesh.node_count);
    TRY(period_sort(scope, result->angle, layout->position_count, &rising));
    text_add(&page, "<script type=application/json id=field-data>{");
    TRY(add_mesh(&page, result, buffer));
    TRY(add_potentials(&page, result, first, stride, buffer));
    text_add(&page, ",\n\"frames\": [");
    for (int i = 0; i < layout->position_count; i++) {
        const int row = result->field[rising[i]].row;
        if (row % stride != first)
            continue;
        shown = rising[i] == position ? frame_count : shown;
        text_add(&page, "%s", frame_count++ ? "," : "");
        add_frame(&page, result, rising[i], row / stride);
    }
    text_add(
        &page,
        "]}</script>\n<figure><canvas id=field width=1150 height=1000></canvas>\n"
        "<input id=position type=range min=0 max=%d value=%d aria-label=\"rotor position\"%s>\n"
        "<figcaption><code>field</code> |B| and flux lines <span "
        "id=readout></span></figcaption></figure>\n",
        frame_count - 1, shown, frame_count > 1 ? "" : " hidden");
    TRY(html_add_asset(&page, "script", "field.js"));
    return text_finish(&page, html);
}
