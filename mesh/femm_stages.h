/* What the stages of mesh/femm.h hand to one another. */
#pragma once

#include "core/text.h"
#include "mesh/femm.h"
#include "mesh/femm_stroke.h"

/* Side 0 of an edge is its left, and side 1 its right. Half-edge 2 e + side runs from
 * ends[side] of edge e, and has that side on its left. */
typedef struct {
    int ends[2];
    Stroke stroke;
    int boundary, line;
    int faces[2]; /* on each side: a meshed face, or -1 */
    int partner;  /* the edge that it is periodic with, or -1 */
    int group;    /* into FemmDrawing.conditions, or -1 */
    /* The geometry splits the edge at these fractions, 0 and 1 among them, with these sizes. */
    int station_count;
    double *fractions, *sizes;
} DrawnEdge;

typedef struct {
    Place at;
    int property, line;
    bool is_used; /* by the mesh */
    int face;     /* that holds it, if it has a property and no edge; otherwise -1 */
    double size;
} DrawnPoint;

/* A closed chain of half-edges. It is a face if its area is positive; otherwise it is the outline
 * of a connected piece of the drawing, and a hole in the face `parent`. */
typedef struct {
    int *halves, count;
    double area;
    int parent; /* or -1 */
    int label;  /* of a meshed face; otherwise -1 */
} DrawnLoop;

/* A physical curve or point. */
typedef struct {
    const char *name;
    int dimension;
    int point;           /* for dimension 0 */
    const char *setting; /* under `boundaries` in the case, or NULL */
} Condition;

typedef struct {
    const char *name;
    int label;              /* the first of its labels */
    double area, turns;     /* in square metres; the share of the current, in a parallel circuit */
    double current_density; /* A/m² */
} DrawnRegion;

typedef struct {
    const char *name; /* NULL when it is not used, or is as air */
    double mu_r;      /* 0 with a B-H table */
} DrawnMaterial;

typedef struct {
    const FemmModel *model;
    double extent, tolerance; /* the diagonal of the drawing, and what counts as touching */
    Place shift;              /* added to the model's places to centre its band */
    DrawnPoint *points;
    DrawnEdge *edges;
    DrawnLoop *loops;
    int point_count, edge_count, loop_count;

    int band; /* its boundary, or -1 */
    double band_radii[2];
    int sector_count, sector_sign;
    Condition *conditions;
    int condition_count;

    DrawnMaterial *materials; /* one for each of the model's */
    const char **phases;      /* one for each circuit; NULL when it is not used */
    DrawnRegion *regions;
    int *label_regions; /* -1 for a label that has no face */
    int region_count;
} FemmDrawing;

/* Names that are safe in a .geo, a --set path and a file name, and differ in more than case. */
typedef struct {
    const char **names;
    int count;
} NameList;

Status femm_unique_name(Scope *scope, NameList *taken, const char *wish, const char **name);

/* Finds the band, centres it, and leaves edges that meet only at their ends. */
Status femm_draw(Scope *scope, const FemmModel *model, FemmDrawing *drawing);
/* Finds the faces, their labels, and the face on each side of every edge. */
Status femm_find_faces(Scope *scope, FemmDrawing *drawing);
Status femm_find_regions(Scope *scope, FemmDrawing *drawing);
/* Finds the periodic pairs and the sector, and gives every edge of the boundary a condition. */
Status femm_find_links(Scope *scope, FemmDrawing *drawing);
Status femm_choose_sizes(Scope *scope, FemmDrawing *drawing);
Status femm_write_geo(Scope *scope, const FemmDrawing *drawing, const char **script);
/* Adds the case as file 0, and the tables after file 1. */
Status femm_write_case(Scope *scope, const FemmDrawing *drawing, const char *stem,
                       FemmFiles *converted);

static inline bool is_meshed(const DrawnEdge *edge) {
    return edge->faces[0] >= 0 || edge->faces[1] >= 0;
}

static inline bool is_outer_edge(const DrawnEdge *edge) {
    return (edge->faces[0] >= 0) != (edge->faces[1] >= 0);
}

static inline bool is_band_edge(const FemmDrawing *drawing, const DrawnEdge *edge) {
    return edge->boundary >= 0 && edge->boundary == drawing->band;
}

/* 0 for the inner circle, 1 for the outer. */
static inline int band_side(const FemmDrawing *drawing, const DrawnEdge *edge) {
    return edge->stroke.radius > (drawing->band_radii[0] + drawing->band_radii[1]) / 2;
}

/* Of an edge of the boundary: the side on which the mesh lies. */
static inline int meshed_side(const DrawnEdge *edge) {
    return edge->faces[0] < 0;
}

/* The end from which a pair is matched. As in FEMM, partners run opposite ways round the mesh. */
static inline int leading_end(const DrawnEdge *edge, bool is_partner) {
    return meshed_side(edge) != is_partner;
}
