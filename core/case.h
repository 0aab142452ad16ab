/* The case: everything that the user says about a run, checked and typed. docs/case.md is the
 * reference. Every section starts with the Node that it was read from, which is NULL when the
 * section is absent; the name of an entry is its node's key. Angles are in degrees. */
#pragma once

#include "core/case_winding.h"
#include "core/schema.h"

typedef struct {
    Node *node;
    int order;
    double scale;
    double time_limit; /* s */
    bool check_size;
    bool estimate; /* also true when there is an accuracy */
    const char *accuracy;
    int max_unknowns;
    double target; /* the accuracy as a fraction, or NaN */
} MeshSpec;

typedef struct {
    Node *node;
    Node *table;                     /* a path or a bundled steel's name */
    double hysteresis, eddy, excess; /* NaN when not given */
    InputFile table_file;            /* bytes are NULL without a table */
} LossSpec;

typedef struct {
    Node *node;
    Node *bh;
    Names columns, units; /* of the B-H table, when its headings do not say */
    double mu_r, br, hc;  /* NaN when not given */
    double fill;
    double density; /* kg/m³, or NaN */
    LossSpec loss;
    InputFile bh_file;   /* bytes are NULL for a linear material */
    const char *bundled; /* the bundled steel that `bh` names, or NULL */
} MaterialSpec;

typedef struct {
    Node *node;
    const char *material;
    const char *magnetisation;
    const char *phase;
    double turns;
    double current_density; /* A/m², or NaN */
    bool screen;
    int material_index; /* into Case.materials; -1 is air */
    /* At polar angle θ as drawn, the magnet points along direction + twist θ. */
    double direction, twist;
} RegionSpec;

/* A = potential + per_x x + per_y y, in Wb/m with x and y in metres, as drawn. */
typedef struct {
    Node *node;
    double potential, per_x, per_y;
    bool natural;
} BoundarySpec;

/* Two curves whose potentials are equal (sign 1) or opposite (-1), point for point. */
typedef struct {
    Node *node;
    Names curves;
    int sign;
} PeriodicSpec;

typedef struct {
    Node *node;
    Names stator, rotor;
    double offset; /* the rotor stands this far on from its drawing at rotor angle 0 */
} BandSpec;

typedef struct {
    Node *node;
    int count, sign; /* 1 and 1 for a whole machine */
} SectorSpec;

typedef struct {
    Node *node;
    int stator_poles, rotor_poles; /* 0 when not given */
    int paths;
    double resistance; /* Ω in each phase, or NaN */
} MachineSpec;

typedef enum {
    EXCITATION_DC,
    EXCITATION_SINE,
    EXCITATION_PULSE,
    EXCITATION_TABLE,
    EXCITATION_DQ
} ExcitationType;

typedef struct {
    Node *node;
    ExcitationType type;
    Node *current; /* a map from phase to amperes */
    double peak, angle, start, stop, id, iq;
    double cycles; /* electrical cycles per revolution, from the machine for dc; NaN if unknown */
    Names phases;
    Numbers lags; /* electrical degrees for each of `phases`; empty means 360 k / m */
    Node *file;
    InputFile table_file;
} ExcitationSpec;

typedef enum { CYCLE_NONE = -1, CYCLE_ELECTRICAL, CYCLE_MECHANICAL } SweepCycle;
typedef enum { REGENERATE_NO, REGENERATE_EXACT, REGENERATE_STROKE } Regeneration;

typedef struct {
    Node *node;
    Numbers angles; /* after case_resolve, the positions of every form of sweep */
    double from, to;
    int count;
    SweepCycle cycle;
    Regeneration regenerate;
} SweepSpec;

typedef struct {
    Node *node;
    double tolerance;
    int iterations;
} SolverSpec;

typedef struct {
    Node *node;
    Node *geometry;
    int unit;
    double depth; /* after case_resolve, in metres */
    Node *parameters;
    MeshSpec mesh;
    Entries materials; /* MaterialSpec, with the bundled steels that regions name */
    Entries regions;   /* RegionSpec */
    WindingSpec winding;
    Node *boundaries;
    Entries periodic; /* PeriodicSpec */
    BandSpec band;
    SectorSpec sector;
    MachineSpec machine;
    ExcitationSpec excitation;
    SweepSpec sweep;
    SolverSpec solver;
    Names outputs;

    double metres; /* per unit of the geometry */
    const char *unit_name;
    InputFile geometry_file;
    BoundarySpec *conditions; /* one for each child of `boundaries` */
    int condition_count;
    bool wants_inductance;
} Case;

/* Checks the tree, writes the defaults into it, and reads the files that it names. */
Status case_resolve(Scope *scope, Node *root, Case *spec);
/* The same for a case that a result holds, whose paths name entries of `files`. */
Status case_restore(Scope *scope, Node *root, const InputFile *files, int file_count, Case *spec);

/* Resolves one material that schema_read has filled from MATERIAL_KEYS, apart from any case. */
Status case_resolve_material(Scope *scope, MaterialSpec *material);

/* NULL for air. */
static inline const MaterialSpec *case_material(const Case *spec, const RegionSpec *region) {
    const MaterialSpec *materials = spec->materials.values;
    return region->material_index < 0 ? NULL : &materials[region->material_index];
}
