/* Writes the drawing as a Gmsh script. The only text of the user's in it is in safe names. */
#include "mesh/femm_stages.h"

typedef struct {
    const FemmDrawing *drawing;
    Text text;
    int point_count, curve_count;
    int *first_curves; /* of each edge, whose pieces are numbered on from it */
    int list_length;
} Geo;

static void add_point(Geo *geo, int tag, Place at, double size) {
    text_add(&geo->text, "Point(%d) = {%.15g, %.15g, 0", tag, creal(at), cimag(at));
    text_add(&geo->text, size > 0 ? ", %.3g * size};\n" : "};\n", size);
}

static int piece_count(const DrawnEdge *edge) {
    return edge->station_count - 1;
}

static void add_edge(Geo *geo, int index) {
    const DrawnEdge *edge = &geo->drawing->edges[index];
    const int centre = edge->stroke.sweep != 0 ? ++geo->point_count : 0;
    if (centre)
        add_point(geo, centre, edge->stroke.centre, 0);
    geo->first_curves[index] = geo->curve_count + 1;
    for (int k = 1, from = edge->ends[0] + 1; k <= piece_count(edge); k++) {
        const int to = k < piece_count(edge) ? ++geo->point_count : edge->ends[1] + 1;
        if (k < piece_count(edge))
            add_point(geo, to, stroke_at(&edge->stroke, edge->fractions[k]), edge->sizes[k]);
        if (centre)
            text_add(&geo->text, "Circle(%d) = {%d, %d, %d};\n", ++geo->curve_count, from, centre,
                     to);
        else
            text_add(&geo->text, "Line(%d) = {%d, %d};\n", ++geo->curve_count, from, to);
        from = to;
    }
}

static void add_item(Geo *geo, int tag) {
    enum { ITEMS_A_LINE = 14 };
    const int before = geo->list_length++;
    text_add(&geo->text, "%s%d", before == 0 ? "{" : before % ITEMS_A_LINE ? ", " : ",\n    ", tag);
}

static void end_list(Geo *geo) {
    text_add(&geo->text, "}");
    geo->list_length = 0;
}

/* The tag of a half-edge's k-th piece, negative where the piece is run backwards. */
static int piece_tag(const Geo *geo, int half, int k) {
    const int first = geo->first_curves[half / 2];
    return half % 2 ? -(first + piece_count(&geo->drawing->edges[half / 2]) - 1 - k) : first + k;
}

static void add_pieces(Geo *geo, int half) {
    for (int k = 0; k < piece_count(&geo->drawing->edges[half / 2]); k++)
        add_item(geo, piece_tag(geo, half, k));
}

static void add_loop(Geo *geo, int index) {
    const DrawnLoop *loop = &geo->drawing->loops[index];
    text_add(&geo->text, "Curve Loop(%d) = ", index + 1);
    for (int k = 0; k < loop->count; k++)
        add_pieces(geo, loop->halves[k]);
    end_list(geo);
    text_add(&geo->text, ";\n");
}

static void add_surface(Geo *geo, int face) {
    const FemmDrawing *drawing = geo->drawing;
    for (int i = 0; i < drawing->loop_count; i++)
        if (i == face || drawing->loops[i].parent == face)
            add_loop(geo, i);
    text_add(&geo->text, "Plane Surface(%d) = ", face + 1);
    add_item(geo, face + 1);
    for (int i = 0; i < drawing->loop_count; i++)
        if (drawing->loops[i].parent == face)
            add_item(geo, i + 1);
    end_list(geo);
    text_add(&geo->text, ";\n");
}

static void add_embedded_and_periodic(Geo *geo) {
    const FemmDrawing *drawing = geo->drawing;
    for (int i = 0; i < drawing->point_count; i++)
        if (drawing->points[i].face >= 0)
            text_add(&geo->text, "Point{%d} In Surface{%d};\n", i + 1, drawing->points[i].face + 1);
    for (int i = 0; i < drawing->edge_count; i++) {
        const DrawnEdge *edge = &drawing->edges[i];
        if (is_meshed(edge) && edge->faces[0] == edge->faces[1]) {
            text_add(&geo->text, "Curve");
            add_pieces(geo, 2 * i);
            end_list(geo);
            text_add(&geo->text, " In Surface{%d};\n", edge->faces[0] + 1);
        }
        for (int k = 0; k < piece_count(edge) && edge->partner > i; k++) {
            const int copy = 2 * edge->partner + leading_end(&drawing->edges[edge->partner], true);
            text_add(&geo->text, "Periodic Curve{%d} = {%d};\n", piece_tag(geo, copy, k),
                     piece_tag(geo, 2 * i + leading_end(edge, false), k));
        }
    }
}

static void add_groups(Geo *geo) {
    const FemmDrawing *drawing = geo->drawing;
    for (int region = 0; region < drawing->region_count; region++) {
        text_add(&geo->text, "Physical Surface(\"%s\") = ", drawing->regions[region].name);
        for (int i = 0; i < drawing->loop_count; i++)
            if (drawing->loops[i].label >= 0 &&
                drawing->label_regions[drawing->loops[i].label] == region)
                add_item(geo, i + 1);
        end_list(geo);
        text_add(&geo->text, ";\n");
    }
    for (int group = 0; group < drawing->condition_count; group++) {
        const Condition *condition = &drawing->conditions[group];
        text_add(&geo->text, "Physical %s(\"%s\") = ", condition->dimension ? "Curve" : "Point",
                 condition->name);
        if (condition->dimension == 0)
            add_item(geo, condition->point + 1);
        for (int i = 0; i < drawing->edge_count; i++)
            if (drawing->edges[i].group == group)
                add_pieces(geo, 2 * i);
        end_list(geo);
        text_add(&geo->text, ";\n");
    }
}

Status femm_write_geo(Scope *scope, const FemmDrawing *drawing, const char **script) {
    Geo geo = {.drawing = drawing, .text = {.scope = scope}, .point_count = drawing->point_count};
    NEW(scope, geo.first_curves, drawing->edge_count);
    text_add(&geo.text,
             "// Converted from a FEMM model. Lengths are in %s.\n"
             "size = 1; // multiplies the element size at every point\n"
             "Geometry.AutoCoherence = 0;\n\n// Points\n",
             drawing->model->unit);
    for (int i = 0; i < drawing->point_count; i++)
        if (drawing->points[i].is_used)
            add_point(&geo, i + 1, drawing->points[i].at, drawing->points[i].size);
    text_add(&geo.text, "\n// Segments and arcs, split where the element size changes\n");
    for (int i = 0; i < drawing->edge_count; i++)
        if (is_meshed(&drawing->edges[i]))
            add_edge(&geo, i);
    text_add(&geo.text, "\n// Faces\n");
    for (int i = 0; i < drawing->loop_count; i++)
        if (drawing->loops[i].label >= 0)
            add_surface(&geo, i);
    add_embedded_and_periodic(&geo);
    text_add(&geo.text, "\n// The names that the case uses\n");
    add_groups(&geo);
    return text_finish(&geo.text, script);
}
