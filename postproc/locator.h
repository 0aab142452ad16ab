/* Finds the triangle of a stored mesh that holds a point. */
#pragma once

#include "core/result.h"
#include "mesh/triangle.h"

typedef enum { BODY_BOTH = -1, BODY_STATOR, BODY_ROTOR } Body;

/* A grid of cells, each listing the triangles that may reach into it. */
typedef struct {
    const ResultMesh *mesh;
    Point low, high;
    int side;   /* cells along each axis */
    int *first; /* for each cell, and one more: where its triangles start */
    int *triangles;
} Locator;

typedef struct {
    int triangle; /* -1 when the point lies outside the mesh */
    double u, v;  /* local coordinates */
    int sector;   /* of locator_find_in_sectors: the copy of the drawn sector that holds it */
} Location;

Triangle result_mesh_triangle(const ResultMesh *mesh, int triangle);

Status locator_create(Scope *scope, const ResultMesh *mesh, Body body, Locator *locator);
/* A point may lie outside its triangle by `slack` times the triangle's size. */
Location locator_find(const Locator *locator, Point point, double slack);
/* In the whole machine that `sector_count` copies of the mesh make. */
Location locator_find_in_sectors(const Locator *locator, int sector_count, Point point);
