#include "mesh/edge_orbits.h"

#include "core/constants.h"
#include "mesh/point_index.h"

#include <math.h>

typedef struct {
    const Model *model;
    PointIndex middles; /* of the edges */
    int *image;
    const Partition *orbits;
} Search;

/* Takes polar angle θ to turn + θ, or to turn - θ if it mirrors. */
typedef struct {
    double turn;
    bool mirrors;
} Isometry;

static bool belongs_to(const Model *model, int edge, bool rotor) {
    return model->turns[model->mesh.edge_triangles[edge][0]] == rotor;
}

/* The edge at the image of another, which may lie any number of sectors away; or -1. */
static int image_of(const Search *search, const BandCircle *circle, int edge, Isometry isometry) {
    const Mesh *mesh = &search->model->mesh;
    const double period = search->model->band.period;
    Point middle = search->middles.points[edge];
    middle.y *= isometry.mirrors ? -1 : 1;
    const double laps =
        floor((atan2(middle.y, middle.x) + isometry.turn - circle->angle[0]) / period);
    const double length =
        point_distance(mesh->nodes[mesh->edges[edge][0]], mesh->nodes[mesh->edges[edge][1]]);
    int image = -1;
    for (int lap = 0; lap < 3 && image < 0; lap++) /* a cut need not be radial */
        image = point_index_find(
            &search->middles,
            point_rotate(middle, isometry.turn - (laps + (lap == 2 ? -1 : lap)) * period),
            1e-3 * length);
    return image;
}

/* Joins every edge of a body to its image, if they all have one. */
static bool try_symmetry(const Search *search, bool rotor, Isometry isometry) {
    const Model *model = search->model;
    const BandCircle *circle = rotor ? &model->band.rotor : &model->band.stator;
    for (int e = 0; e < model->mesh.edge_count; e++) {
        search->image[e] = belongs_to(model, e, rotor) ? image_of(search, circle, e, isometry) : e;
        if (search->image[e] < 0)
            return false;
    }
    for (int e = 0; e < model->mesh.edge_count; e++)
        partition_join(search->orbits, e, search->image[e], 1);
    return true;
}

/* A symmetry takes the first node of the body's circle to another of its nodes. */
static void find_symmetries(const Search *search, bool rotor) {
    const BandCircle *circle = rotor ? &search->model->band.rotor : &search->model->band.stator;
    int pitch = 1;
    while (
        pitch < circle->count &&
        (circle->count % pitch != 0 ||
         !try_symmetry(search, rotor, (Isometry){circle->angle[pitch] - circle->angle[0], false})))
        pitch++;
    for (int k = 0; k < pitch; k++)
        if (try_symmetry(search, rotor, (Isometry){circle->angle[k] + circle->angle[0], true}))
            break;
}

/* The links of an edge's two ends follow one another. */
static void join_linked(const Model *model, const Partition *orbits) {
    const Mesh *mesh = &model->mesh;
    for (const NodeLink *link = model->links; link && link + 1 < model->links + model->link_count;
         link++) {
        if (max_int(link[0].from, link[1].from) >= mesh->vertex_count)
            continue;
        const int edge = mesh_find_edge(mesh, link[0].from, link[1].from);
        const int image = mesh_find_edge(mesh, link[0].to, link[1].to);
        if (edge >= 0 && image >= 0)
            partition_join(orbits, edge, image, 1);
    }
}

Status edge_orbits_find(Scope *scope, const Model *model, Partition *orbits) {
    const Mesh *mesh = &model->mesh;
    TRY(partition_create(scope, mesh->edge_count, orbits));
    join_linked(model, orbits);
    if (!model_has_band(model))
        return STATUS_OK;
    Search search = {.model = model, .orbits = orbits};
    NEW(scope, search.image, mesh->edge_count);
    TRY(point_index_create(scope, mesh->nodes + mesh->vertex_count, mesh->edge_count,
                           &search.middles));
    find_symmetries(&search, false);
    find_symmetries(&search, true);
    return STATUS_OK;
}
