#include "postproc/field_files.h"

#include <math.h>

enum { VTK_TRIANGLE = 5, VTK_QUADRATIC_TRIANGLE = 22 };

/* A node of the mesh, once for each region that meets there. */
typedef struct {
    int node, region;
    int next; /* another copy of the node, or -1 */
    int triangle_count;
    Point b;
} NodeCopy;

typedef struct {
    int count;
    NodeCopy *copies;
    int *triangles; /* as the mesh's, but into `copies` */
} Cloud;

static Status split_nodes(Scope *scope, const Field *field, Cloud *cloud) {
    static const double LOCAL[6][2] = {{0, 0}, {1, 0}, {0, 1}, {0.5, 0}, {0.5, 0.5}, {0, 0.5}};
    const ResultMesh *mesh = &field->mesh;
    const int each = mesh->nodes_per_triangle;
    int *latest; /* 1 + each node's newest copy */
    *cloud = (Cloud){0};
    NEW(scope, latest, mesh->node_count);
    NEW(scope, cloud->copies, each * mesh->triangle_count);
    NEW(scope, cloud->triangles, each * mesh->triangle_count);
    for (int i = 0; i < each * mesh->triangle_count; i++) {
        const int node = mesh->triangles[i], region = mesh->region[i / each];
        int index = latest[node] - 1;
        while (index >= 0 && cloud->copies[index].region != region)
            index = cloud->copies[index].next;
        if (index < 0) {
            index = cloud->count++;
            cloud->copies[index] =
                (NodeCopy){.node = node, .region = region, .next = latest[node] - 1};
            latest[node] = index + 1;
        }
        const Point b =
            field_in_triangle(field, i / each, LOCAL[i % each][0], LOCAL[i % each][1]).b;
        if (!isfinite(b.x + b.y))
            return FAIL(scope, STATUS_INPUT, "the mesh is damaged: a triangle has no area");
        NodeCopy *copy = &cloud->copies[cloud->triangles[i] = index];
        copy->triangle_count++;
        copy->b.x += (b.x - copy->b.x) / copy->triangle_count;
        copy->b.y += (b.y - copy->b.y) / copy->triangle_count;
    }
    return STATUS_OK;
}

static void begin_array(Text *text, const char *type, const char *name, int components) {
    text_add(text,
             "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%d\" format=\"ascii\">\n",
             type, name, components);
}

static void write_integers(Text *text, const char *name, const int *values, int count) {
    begin_array(text, "Int32", name, 1);
    for (int i = 0; i < count; i++)
        text_add(text, "%d%c", values[i], i % 12 == 11 ? '\n' : ' ');
    text_add(text, "\n</DataArray>\n");
}

static void write_vtu_points(const Field *field, const Cloud *cloud, Text *text) {
    const NodeCopy *end = cloud->copies + cloud->count;
    text_add(text, "<PointData Scalars=\"A\" Vectors=\"B\">\n");
    begin_array(text, "Float64", "A", 1);
    for (const NodeCopy *copy = cloud->copies; copy < end; copy++)
        text_add(text, "%.10g\n", field->potential[copy->node]);
    text_add(text, "</DataArray>\n");
    begin_array(text, "Float64", "B", 3);
    for (const NodeCopy *copy = cloud->copies; copy < end; copy++)
        text_add(text, "%.7g %.7g 0\n", copy->b.x, copy->b.y);
    text_add(text, "</DataArray>\n</PointData>\n<Points>\n");
    begin_array(text, "Float64", "points", 3);
    for (const NodeCopy *copy = cloud->copies; copy < end; copy++)
        text_add(text, "%.10g %.10g 0\n", field->mesh.nodes[2 * copy->node],
                 field->mesh.nodes[2 * copy->node + 1]);
    text_add(text, "</DataArray>\n</Points>\n");
}

Status field_write_vtu(Scope *scope, const Field *field, Text *text) {
    const ResultMesh *mesh = &field->mesh;
    const int each = mesh->nodes_per_triangle, cells = mesh->triangle_count;
    Cloud cloud;
    int *offsets, *types;
    TRY(split_nodes(scope, field, &cloud));
    NEW(scope, offsets, cells);
    NEW(scope, types, cells);
    for (int t = 0; t < cells; t++) {
        offsets[t] = each * (t + 1);
        types[t] = each == 6 ? VTK_QUADRATIC_TRIANGLE : VTK_TRIANGLE;
    }
    text_add(text,
             "<?xml version=\"1.0\"?>\n"
             "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" byte_order=\"LittleEndian\">\n"
             "<UnstructuredGrid>\n<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n",
             cloud.count, cells);
    write_vtu_points(field, &cloud, text);
    text_add(text, "<CellData Scalars=\"region\">\n");
    write_integers(text, "region", mesh->region, cells);
    write_integers(text, "rotor", mesh->rotor, cells);
    text_add(text, "</CellData>\n<Cells>\n");
    write_integers(text, "connectivity", cloud.triangles, each * cells);
    write_integers(text, "offsets", offsets, cells);
    write_integers(text, "types", types, cells);
    text_add(text, "</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    return STATUS_OK;
}

typedef enum { VIEW_MAGNITUDE, VIEW_POTENTIAL, VIEW_VECTOR } View;

static void write_gmsh_triangle(const Field *field, const Cloud *cloud, View view, int t,
                                Text *text) {
    const int each = field->mesh.nodes_per_triangle, *copies = &cloud->triangles[t * each];
    text_add(text, "%cT%s", view == VIEW_VECTOR ? 'V' : 'S', each == 6 ? "2" : "");
    for (int k = 0; k < each; k++) {
        const double *at = &field->mesh.nodes[2 * cloud->copies[copies[k]].node];
        text_add(text, "%c%.8g,%.8g,0", k ? ',' : '(', at[0], at[1]);
    }
    for (int k = 0; k < each; k++) {
        const NodeCopy *copy = &cloud->copies[copies[k]];
        text_add(text, k ? "," : "){");
        if (view == VIEW_VECTOR)
            text_add(text, "%.6g,%.6g,0", copy->b.x, copy->b.y);
        else
            text_add(text, "%.7g",
                     view == VIEW_POTENTIAL ? field->potential[copy->node] : point_radius(copy->b));
    }
    text_add(text, "};\n");
}

Status field_write_gmsh(Scope *scope, const Field *field, Text *text) {
    static const char *const NAMES[] = {"|B| (T)", "A (Wb/m)", "B (T)"};
    Cloud cloud;
    TRY(split_nodes(scope, field, &cloud));
    for (View view = VIEW_MAGNITUDE; view <= VIEW_VECTOR; view++) {
        text_add(text, "View \"%s\" {\n", NAMES[view]);
        for (int t = 0; t < field->mesh.triangle_count; t++)
            write_gmsh_triangle(field, &cloud, view, t, text);
        text_add(text, "};\n");
        if (view != VIEW_MAGNITUDE)
            text_add(text, "View[PostProcessing.NbViews - 1].Visible = 0;\n");
    }
    return STATUS_OK;
}
