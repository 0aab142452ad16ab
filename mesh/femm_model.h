/* A .fem file as it is written. Lengths are in `unit`, angles in degrees, and every index counts
 * from 0, with -1 for none. */
#pragma once

#include "core/complex_numbers.h"
#include "core/file.h"

typedef double complex Place; /* x + i y */

enum { FEMM_MOST_ITEMS = 20000 }; /* of each kind */

typedef enum {
    FEMM_PRESCRIBED,
    FEMM_SKIN_DEPTH,
    FEMM_MIXED,
    FEMM_DUAL_IMAGE,
    FEMM_PERIODIC,
    FEMM_ANTIPERIODIC,
    FEMM_PERIODIC_BAND,
    FEMM_ANTIPERIODIC_BAND
} FemmBoundaryType;

/* Every property starts with this. */
typedef struct {
    const char *name;
    int line;
} FemmEntry;

typedef struct {
    FemmEntry entry;
    double potential, current;
} FemmPointProperty;

typedef struct {
    FemmEntry entry;
    int type;                 /* a FemmBoundaryType */
    double a0, a1, a2, phase; /* A = (a0 + a1 x + a2 y) cos(phase) */
    double c0, c1;            /* of a mixed boundary */
    double inner_angle,
        outer_angle; /* of a band: each side is turned counter-clockwise by its own */
} FemmBoundary;

typedef struct {
    FemmEntry entry;
    double mu_x, mu_y, coercivity;
    double current_density; /* MA/m² */
    double conductivity, fill;
    int lamination; /* 0 in the plane, 1 and 2 on edge along x and y, above that wire */
    int point_count;
    double (*points)[2]; /* B and H */
} FemmMaterial;

typedef struct {
    FemmEntry entry;
    double current;
    int in_series;
} FemmCircuit;

typedef struct {
    Place at;
    int property, line;
} FemmPoint;

/* A segment or, when `sweep` is not 0, an arc that runs counter-clockwise. */
typedef struct {
    int ends[2];
    double sweep, longest_chord; /* FEMM replaces an arc by chords of at most this angle */
    int boundary, line;
} FemmEdge;

typedef struct {
    Place at;
    bool is_hole, is_default;
    int material, circuit, line;
    double direction, turns;
    const char *expression; /* replaces `direction` when it is not "" */
} FemmLabel;

typedef struct {
    const char *path;
    const char *unit; /* as a case names it */
    double metres;    /* per unit */
    double depth;
    bool is_polar;
    FemmPointProperty *point_properties;
    FemmBoundary *boundaries;
    FemmMaterial *materials;
    FemmCircuit *circuits;
    FemmPoint *points;
    FemmEdge *edges;
    FemmLabel *labels;
    int point_property_count, boundary_count, material_count, circuit_count;
    int point_count, edge_count, label_count;
} FemmModel;

/* Refuses a problem that is not planar and magnetostatic. Indices are checked. */
Status femm_read(Scope *scope, const InputFile *file, FemmModel *model);

/* Refuses the model, naming a line of it. */
#define FEMM_FAIL(scope, model, line, format, ...)                                                 \
    FAIL(scope, STATUS_INPUT, "%s:%d: " format, (model)->path, (line), __VA_ARGS__)
