#include "analysis/estimate.h"

#include "analysis/sweep.h"
#include "mesh/refine.h"
#include "postproc/fft.h"

#include <string.h>

enum { MOST_PROBES = 120, MAIN_ORDERS = 5 };
/* Halving the elements leaves between 1/16 of the error, where the field is smooth, and 0.4, at a
 * corner of iron. The error is then 1.07 to 1.66 times the change. */
static const double ERROR_PER_CHANGE = 1.4;

Status probes_create(Scope *scope, const Machine *machine, Probes *probes) {
    const Numbers angles = machine->spec.sweep.angles;
    const int phases = machine->layout.phase_count;
    *probes = (Probes){.count = min_int(angles.count, MOST_PROBES)};
    NEW(scope, probes->angles, probes->count);
    NEW(scope, probes->currents, probes->count * phases);
    NEW(scope, probes->skip, probes->count);
    NEW(scope, probes->error, probes->count);
    for (int i = 0; i < probes->count; i++) {
        /* One from each stretch, at a place that does not repeat with the machine's periods. */
        const int first = i * angles.count / probes->count,
                  end = (i + 1) * angles.count / probes->count;
        probes->angles[i] = angles.values[first + (int)(fmod(i * 0.6180339887, 1) * (end - first))];
        excitation_currents(&machine->excitation, probes->angles[i], &probes->currents[i * phases]);
    }
    return STATUS_OK;
}

/* Compares each fine solution, as it comes, with the coarse one. */
typedef struct {
    const ResultLayout *coarse_layout, *fine_layout;
    const Position *coarse;
    Probes *probes;
    Measurement *measurement;
    Fft *coarse_fft, *fine_fft;
    double complex *coarse_br, *fine_br;
    double *torque_error; /* at each probe */
} Comparison;

static void find_peaks(const Comparison *comparison, double *amplitudes) {
    const ResultLayout *layout = comparison->coarse_layout;
    Probes *probes = comparison->probes;
    /* A partial check may miss the peaks, and so keeps those of the last full one. */
    if (!memchr(probes->skip, true, (size_t)probes->count))
        probes->peak_torque = probes->peak_coenergy = probes->peak_flux_linkage = probes->peak_br =
            0;
    for (int i = 0; i < probes->count; i++) {
        const Position *position = &comparison->coarse[i];
        if (probes->skip[i])
            continue;
        probes->peak_torque = fmax(probes->peak_torque, fabs(position->torque));
        probes->peak_coenergy = fmax(probes->peak_coenergy, fabs(position->coenergy));
        for (int k = 0; k < layout->phase_count; k++)
            probes->peak_flux_linkage =
                fmax(probes->peak_flux_linkage, fabs(position->flux_linkage[k]));
        if (layout->order_count > 0)
            fft_analyse(comparison->coarse_fft, position->br, comparison->coarse_br);
        for (int n = 1; n <= layout->order_count; n++) {
            amplitudes[n] = fmax(amplitudes[n], cabs(comparison->coarse_br[n]));
            probes->peak_br = fmax(probes->peak_br, amplitudes[n]);
        }
    }
}

/* The main orders are the largest few of Br that are not next to nothing. */
static Status choose_orders(Scope *scope, const Comparison *comparison) {
    ErrorEstimate *estimate = &comparison->measurement->estimate;
    const int orders =
        min_int(comparison->coarse_layout->order_count, comparison->fine_layout->order_count);
    double *amplitudes;
    NEW(scope, amplitudes, comparison->coarse_layout->order_count + 1);
    NEW(scope, estimate->order, MAIN_ORDERS);
    NEW(scope, estimate->br, MAIN_ORDERS);
    find_peaks(comparison, amplitudes);
    while (estimate->order_count < MAIN_ORDERS) {
        int largest = 0;
        for (int n = 1; n <= orders; n++)
            largest = amplitudes[n] > amplitudes[largest] ? n : largest;
        if (amplitudes[largest] <= 1e-3 * comparison->probes->peak_br)
            break;
        estimate->order[estimate->order_count++] = largest;
        amplitudes[largest] = 0;
    }
    return STATUS_OK;
}

/* Records an error, and returns it as a part of its peak. */
static double note_error(double change, double peak, double *largest) {
    *largest = fmax(*largest, ERROR_PER_CHANGE * change);
    return peak > 0 ? ERROR_PER_CHANGE * change / peak : 0;
}

static Status compare(Scope *scope, void *user, int index, const Position *fine) {
    (void)scope;
    const Comparison *comparison = user;
    const Position *coarse = &comparison->coarse[index];
    const Probes *probes = comparison->probes;
    ErrorEstimate *estimate = &comparison->measurement->estimate;
    double error = 0;
    for (int k = 0; k < comparison->fine_layout->phase_count; k++)
        error = fmax(error, note_error(fabs(fine->flux_linkage[k] - coarse->flux_linkage[k]),
                                       probes->peak_flux_linkage, &estimate->flux_linkage));
    if (estimate->order_count > 0) {
        fft_analyse(comparison->coarse_fft, coarse->br, comparison->coarse_br);
        fft_analyse(comparison->fine_fft, fine->br, comparison->fine_br);
    }
    for (int i = 0; i < estimate->order_count; i++) {
        const int n = estimate->order[i];
        error = fmax(error, note_error(cabs(comparison->fine_br[n] - comparison->coarse_br[n]),
                                       probes->peak_br, &estimate->br[i]));
    }
    /* A model with neither band nor coils has only its coenergy to be judged by. */
    if (estimate->order_count == 0 && comparison->fine_layout->phase_count == 0)
        error = note_error(fabs(fine->coenergy - coarse->coenergy), probes->peak_coenergy,
                           &(double){0});
    probes->error[index] = error;
    comparison->torque_error[index] =
        note_error(fabs(fine->torque - coarse->torque), probes->peak_torque, &estimate->torque);
    error_indicator_add(&comparison->measurement->indicator, fine->potential,
                        error + comparison->torque_error[index]);
    return STATUS_OK;
}

/* A torque that symmetry makes zero has no peak to be judged by. It is taken for one when it is no
 * larger than its error, and that is far below the coenergy per radian. */
static void find_worst(const Comparison *comparison) {
    Measurement *measurement = comparison->measurement;
    const Probes *probes = comparison->probes;
    const double torque_error = measurement->estimate.torque;
    const bool torque_is_zero =
        probes->peak_torque < 1e-6 * probes->peak_coenergy ||
        (probes->peak_torque < 2 * torque_error && torque_error < 1e-4 * probes->peak_coenergy);
    for (int i = 0; i < probes->count; i++)
        if (!probes->skip[i]) {
            probes->error[i] =
                fmax(probes->error[i], torque_is_zero ? 0 : comparison->torque_error[i]);
            measurement->worst = fmax(measurement->worst, probes->error[i]);
        }
}

static Status prepare_spectra(Scope *scope, const ResultLayout *layout, Fft **fft,
                              double complex **amplitudes) {
    NEW(scope, *amplitudes, layout->sample_count / 2 + 1);
    return layout->sample_count > 0 ? fft_create(scope, layout->sample_count, fft) : STATUS_OK;
}

Status estimate_narrow_band(Scope *scope, const Node *tree, Machine **machine) {
    const Model *model = &(*machine)->model;
    Drawing drawing;
    bool narrowed;
    TRY(refine_narrow_band(scope, &(*machine)->spec, model, &drawing, &narrowed));
    return narrowed ? machine_load_on(scope, tree, &drawing, model->included, machine) : STATUS_OK;
}

Status estimate_measure(Scope *scope, const Node *tree, Machine *machine, int threads,
                        Probes *probes, Measurement *measurement) {
    Machine *parent = machine;
    Drawing drawing;
    Machine *fine;
    Position *coarse;
    *measurement = (Measurement){.estimate.present = true};
    TRY(estimate_narrow_band(scope, tree, &parent));
    TRY(refine_model(scope, &parent->model, NULL, &drawing));
    TRY(machine_load_on(scope, tree, &drawing, machine->model.included, &fine));
    fine->layout.has_inductance = false;
    /* It need only be solved far more closely than the error that is looked for. */
    fine->spec.solver.tolerance = fmax(fine->spec.solver.tolerance, fine->spec.mesh.target / 300);
    TRY(error_indicator_create(scope, &parent->model.mesh, &fine->problem,
                               &measurement->indicator));

    Comparison comparison = {.coarse_layout = &machine->layout,
                             .fine_layout = &fine->layout,
                             .probes = probes,
                             .measurement = measurement};
    const Sweep sweep = {.count = probes->count,
                         .angles = probes->angles,
                         .currents = probes->currents,
                         .skip = probes->skip,
                         .threads = threads,
                         .receive = compare,
                         .user = &comparison};
    TRY(sweep_collect(scope, machine, &sweep, &coarse));
    comparison.coarse = coarse;
    NEW(scope, comparison.torque_error, probes->count);
    TRY(prepare_spectra(scope, &machine->layout, &comparison.coarse_fft, &comparison.coarse_br));
    TRY(prepare_spectra(scope, &fine->layout, &comparison.fine_fft, &comparison.fine_br));
    TRY(choose_orders(scope, &comparison));
    TRY(sweep_solve(scope, fine, &sweep));
    find_worst(&comparison);
    return STATUS_OK;
}
