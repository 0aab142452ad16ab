/* The result file of a sweep: docs/result.md describes it. Everything is SI, angles in degrees,
 * and for the whole machine, except the mesh and potentials, which cover the drawn sector. */
#pragma once

#include "core/file.h"
#include "core/store.h"

typedef enum { REGION_AIR, REGION_IRON, REGION_MAGNET, REGION_COIL, REGION_SCREEN } RegionKind;

/* The mesh as drawn, without the band. At rotor angle θ the rotor's triangles stand turned by
 * θ + ResultLayout.rotor_offset. */
typedef struct {
    int node_count, triangle_count, region_count;
    int nodes_per_triangle; /* 3, or 6: corners counter-clockwise, then the middles of 01, 12, 20 */
    double *nodes;          /* node_count × 2 */
    int *triangles;         /* triangle_count × nodes_per_triangle, from 0 */
    int *region;            /* of each triangle */
    int *rotor;             /* of each triangle: 1 if it turns */
    const char **region_name;
    const char **region_material; /* a name in the case's materials, a bundled steel, or "air" */
    int *region_kind;             /* RegionKind */
} ResultMesh;

/* What is known before any position is solved. */
typedef struct {
    int position_count, phase_count;
    int sample_count, order_count; /* 0 without a band; otherwise sample_count > 2 order_count */
    int field_count;               /* stored potentials: one for each solved position */
    const char **phases;           /* sorted */
    bool has_inductance;
    bool is_cycle; /* the positions divide a cycle evenly, and its end is left out */
    double depth;
    int sector_count, sector_sign;
    int stator_poles, rotor_poles;      /* 0 when the case does not say */
    double cycles;                      /* electrical cycles per revolution; 0 when unknown */
    double radius;                      /* where Br and Bt are sampled, inside the band */
    double stator_radius, rotor_radius; /* of the band's circles; an outer rotor's is larger */
    double rotor_offset;
    int unknown_count;
    ResultMesh mesh;
    const char *case_yaml; /* resolved; its paths are those of `files` */
    InputFile *files;      /* everything that the case read, under relative paths */
    int file_count;
} ResultLayout;

/* The field at a position is stored row `row`, with the whole picture (stator and rotor, the rotor
 * standing at that row's angle) turned by `rotation` and multiplied by `sign`. A solved position
 * has its own row, rotation 0 and sign 1. */
typedef struct {
    int row, sign;
    double rotation;
} FieldSource;

/* One rotor position. */
typedef struct {
    double angle, torque, coenergy, force[2];
    double peak_b;       /* the largest |B| at a triangle's centre */
    double beyond_table; /* the most that |B| exceeds the end of a B-H table by, or 0 */
    int iterations;
    bool solved;
    double *current, *flux_linkage; /* phase_count */
    double *inductance;             /* phase_count², when asked for */
    double *br, *bt;                /* sample_count, at θ = 360 s / sample_count */
    double *harmonic_torque;        /* order_count, for orders 1, 2, ... */
    double *potential;              /* mesh.node_count; only of a solved position */
    FieldSource field;
} Position;

/* Discretisation error, as `--estimate` and `--accuracy` find it: the largest over the sweep. */
typedef struct {
    bool present;
    bool missed;  /* the accuracy that was asked for; known only to the run itself, like `worst` */
    double worst; /* the largest error as a part of its quantity's peak */
    double torque, flux_linkage; /* N m, Wb */
    int order_count;             /* of the main gap harmonics */
    int *order;
    double *br; /* T, for each of `order` */
} ErrorEstimate;

typedef struct {
    const char *path;
    ResultLayout layout;
    double *angle, *torque, *coenergy, *peak_b; /* position_count */
    int *iterations, *solved;
    double *force;                  /* position_count × 2 */
    double *current, *flux_linkage; /* position_count × phase_count */
    double *inductance;             /* or NULL */
    double *br, *bt;                /* position_count × sample_count, or NULL */
    double *harmonic_torque;        /* position_count × order_count, or NULL */
    FieldSource *field;             /* position_count */
    double *field_angle;            /* field_count: the rotor angle of each stored row */
    ErrorEstimate estimate;
    Store *store;
    const double *potentials; /* of a result that has no store: every row, or NULL */
} Result;

Status position_create(Scope *scope, const ResultLayout *layout, Position *position);
void position_copy(const ResultLayout *layout, const Position *source, Position *target);
/* A position as one flat array of this many doubles, to keep or send. */
size_t position_packed_count(const ResultLayout *layout);
void position_pack(const ResultLayout *layout, const Position *position, double *packed);
void position_unpack(const ResultLayout *layout, const double *packed, Position *position);

/* Writing: begin, put every position in any order, then store_commit. */
Status result_begin(Scope *scope, const char *path, const ResultLayout *layout, Store **created);
Status result_put(Store *store, const ResultLayout *layout, int index, const Position *position);
Status result_put_estimate(Store *store, const ErrorEstimate *estimate);
/* The /input group, which other kinds of file hold too. */
Status result_put_inputs(Scope *scope, Store *store, const char *case_yaml, const InputFile *files,
                         int file_count);

/* Reads and checks everything but the potentials. */
Status result_open(Scope *scope, const char *path, Result *result);
/* Stored row `row` of the potential, in Wb/m at each node. */
Status result_read_potential(const Result *result, int row, double *potential);
