/* The steps that build a Model, in their order. */
#pragma once

#include "mesh/model.h"
#include "mesh/partition.h"

typedef enum { EDGE_PLAIN, EDGE_STATOR_BAND, EDGE_ROTOR_BAND, EDGE_DECLARED, EDGE_PAIRED } EdgeRole;

/* A failure that another meshing of a .geo may cure. */
typedef enum { FLAW_OTHER, FLAW_INVERTED, FLAW_UNMATCHED_CUTS } MeshFlaw;

typedef struct {
    Scope *scope;   /* owns the model */
    Scope *scratch; /* closed when it is built */
    const Case *spec;
    Model *model;
    EdgeRole *role;          /* of each edge */
    int periodic_link_count; /* the first links; the rest are the sector's */
    bool is_users;           /* not a refinement of a mesh that has had its checks and warnings */
    MeshFlaw flaw;
} Builder;

/* model_regions.c */
Status model_select_tagged(Builder *builder, const Drawing *drawing, bool **keep);
Status model_assign_regions(Builder *builder, const Mesh *mesh, const bool *in_band, int *region);
/* model_band.c */
Status model_find_band_triangles(Builder *builder, const Mesh *mesh, bool **in_band);
Status model_trace_band(Builder *builder);
Status model_find_rotor(Builder *builder);
/* model_boundaries.c */
Status model_apply_boundaries(Builder *builder);
/* Joins the nodes of each triangle, and linked nodes. */
Status model_connect_nodes(Builder *builder, Partition *parts);
/* model_edges.c */
Status model_check_edges(Builder *builder, const Drawing *drawing);
Status model_check_overlaps(Builder *builder);
/* model_checks.c */
Status model_check_size(Builder *builder);
Status model_check_triangles(Builder *builder);
Status model_check_anchored(Builder *builder);
void model_check_gap(Builder *builder);

/* The group that the case names at `node`, or an error with the nearest name. */
Status model_need_group(Builder *builder, const Mesh *mesh, const Node *node, int dimension,
                        const char *name, const MeshGroup **group);
bool region_is_air(const Case *spec, int region);
const char *model_region_name(const Builder *builder, int triangle);

/* A point in the user's unit, for messages. */
typedef struct {
    char text[80];
} Where;
Where model_where(const Builder *builder, Point point);

/* Like scope_explain, after the geometry's path. */
void model_explain(const Builder *builder, const char *format, ...) PRINTF_LIKE(2);
#define FAIL_MODEL(builder, ...) (model_explain((builder), __VA_ARGS__), (Status)STATUS_INPUT)
