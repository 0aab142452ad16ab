#include "analysis/accuracy.h"

#include "analysis/estimate.h"
#include "mesh/refine.h"

#include <string.h>

enum { MOST_ROUNDS = 40, WATCHED_PROBES = 10 };
/* Each round refines the triangles that hold this much of the error: more while the target is far,
 * to save rounds, and less when it is near, to save unknowns. */
static const double MARKED_WHEN_FAR = 0.8, MARKED_WHEN_NEAR = 0.5, FAR = 5;

/* Between full checks only a few positions are solved: the worst of each stretch of the sweep.
 * Returns whether any is skipped. */
static bool watch_worst(Probes *probes) {
    if (probes->count <= 2 * WATCHED_PROBES)
        return false;
    memset(probes->skip, true, (size_t)probes->count);
    for (int stretch = 0; stretch < WATCHED_PROBES; stretch++) {
        int worst = stretch * probes->count / WATCHED_PROBES;
        for (int i = worst; i < (stretch + 1) * probes->count / WATCHED_PROBES; i++)
            worst = probes->error[i] > probes->error[worst] ? i : worst;
        probes->skip[worst] = false;
    }
    return true;
}

/* At best the error falls as the unknowns to the power of minus the order. */
static bool is_out_of_reach(const Machine *machine, double error) {
    const MeshSpec *mesh = &machine->spec.mesh;
    const double unknowns = machine->layout.unknown_count;
    /* A tenth of them may do the work of all, if the mesh is fine in the wrong places. */
    return unknowns >= mesh->max_unknowns ||
           unknowns / 10 * pow(error / mesh->target, 1.0 / mesh->order) > mesh->max_unknowns;
}

static Status keep_estimate(Scope *scope, const ErrorEstimate *measured, ErrorEstimate *kept) {
    *kept = *measured;
    NEW(scope, kept->order, kept->order_count);
    NEW(scope, kept->br, kept->order_count);
    memcpy(kept->order, measured->order, (size_t)kept->order_count * sizeof *kept->order);
    memcpy(kept->br, measured->br, (size_t)kept->order_count * sizeof *kept->br);
    return STATUS_OK;
}

typedef struct {
    Scope *scope;
    const Node *tree;
    int threads;
    Probes probes;
    bool is_partial; /* some probes are skipped */
    Machine *machine;
    Scope *owner; /* of the machine, once it is a refined one */
} Adaptation;

static Status refine_once(Adaptation *adaptation, Scope *scratch, const Measurement *measurement) {
    const Model *model = &adaptation->machine->model;
    Scope *owner;
    bool *marked;
    Drawing drawing;
    const bool is_far = measurement->worst > FAR * adaptation->machine->spec.mesh.target;
    TRY(error_indicator_mark(scratch, &measurement->indicator,
                             is_far ? MARKED_WHEN_FAR : MARKED_WHEN_NEAR, &marked));
    TRY(refine_model(scratch, model, marked, &drawing));
    TRY(scope_open(adaptation->scope, &owner));
    TRY(machine_load_on(owner, adaptation->tree, &drawing, model->included, &adaptation->machine));
    scope_close(adaptation->owner);
    adaptation->owner = owner;
    return STATUS_OK;
}

/* Measures, and refines unless it is time to stop. Only a full check ends the rounds. */
static Status run_round(Adaptation *adaptation, bool must_stop, bool *finished) {
    Machine *machine = adaptation->machine;
    const double target = machine->spec.mesh.target;
    Scope *scratch;
    Measurement measurement;
    TRY(scope_open(adaptation->scope, &scratch));
    TRY(estimate_measure(scratch, adaptation->tree, machine, adaptation->threads,
                         &adaptation->probes, &measurement));
    const bool met = isnan(target) || measurement.worst <= target;
    const bool stops = met || must_stop || is_out_of_reach(machine, measurement.worst);
    *finished = stops && !adaptation->is_partial;
    if (*finished) {
        TRY(keep_estimate(adaptation->scope, &measurement.estimate, &machine->estimate));
        machine->estimate.worst = measurement.worst;
        machine->estimate.missed = !met;
    } else if (stops) {
        memset(adaptation->probes.skip, false, (size_t)adaptation->probes.count);
        adaptation->is_partial = false;
    } else {
        TRY(refine_once(adaptation, scratch, &measurement));
        adaptation->is_partial = adaptation->is_partial || watch_worst(&adaptation->probes);
    }
    scope_close(scratch);
    return STATUS_OK;
}

static Status adapt(Adaptation *adaptation) {
    TRY(probes_create(adaptation->scope, adaptation->machine, &adaptation->probes));
    if (!isnan(adaptation->machine->spec.mesh.target))
        TRY(estimate_narrow_band(adaptation->scope, adaptation->tree, &adaptation->machine));
    bool finished = false;
    for (int round = 0; !finished; round++)
        TRY(run_round(adaptation, round >= MOST_ROUNDS, &finished));
    return STATUS_OK;
}

Status accuracy_attain(Scope *scope, const Node *tree, int threads, Machine **machine) {
    const MeshSpec *mesh = &(*machine)->spec.mesh;
    if (!mesh->estimate)
        return STATUS_OK;
    if (!(*machine)->model.knows_curves)
        scope_warn(scope,
                   "a first-order .msh has straight edges, so the estimate leaves out the error of "
                   "drawing curves as chords; use the .geo, or save the mesh with -order 2");
    Adaptation adaptation = {.scope = scope, .tree = tree, .threads = threads, .machine = *machine};
    /* Every refined machine would repeat the first one's warnings. */
    const bool was_muted = scope_mute(scope, true);
    const Status status = adapt(&adaptation);
    scope_mute(scope, was_muted);
    TRY(status);
    *machine = adaptation.machine;
    if ((*machine)->estimate.worst > 0.05)
        scope_warn(scope, "the mesh is so coarse that its error bars are rough, and any one of "
                          "them may be far too small");
    if ((*machine)->estimate.missed)
        scope_warn(scope,
                   "an accuracy of %g %% cannot be reached within mesh.max_unknowns, %d; the error "
                   "is about "
                   "%.2g %% with %d unknowns",
                   100 * mesh->target, mesh->max_unknowns, 100 * (*machine)->estimate.worst,
                   (*machine)->layout.unknown_count);
    return STATUS_OK;
}
