/* The radial gap field as MMF × permeance, in ideal iron (eqs 1-18). The waves are sampled from
 * their piecewise definitions; the paper's Fourier series are expansions of the same functions. */
#include "validation/ma/ma.h"

#include "core/constants.h"
#include "validation/wave.h"

#include <math.h>

enum { PHASE_COUNT = 3, SAMPLES_PER_POLE = 240 };

typedef struct {
    Node *node;
    MaWinding winding;
    int stator_poles, rotor_poles;
    double bore_radius, gap; /* mm */
    double stator_opening, rotor_opening;
    double turns, peak, current_angle;
    Numbers currents;
    double rotor_angle;
    int orders;

    double current[PHASE_COUNT];
    int sample_count;
} Design;

static const Key KEYS[] = {
    {KEY(Design, winding, KEY_CHOICE), .choices = "DLC|DLMC|SLC|SLMC", .fallback = "DLC",
     .help = "double or single layer; conventional (alternating coils) or mutually coupled"},
    MODEL_COUNT(Design, stator_poles, "12", 120, "tooth k carries phase A, B, C for k mod 3"),
    MODEL_COUNT(Design, rotor_poles, "8", 120, "number of rotor poles"),
    MODEL_POSITIVE(Design, bore_radius, "29.3", "mm"),
    MODEL_POSITIVE(Design, gap, "0.5", "mm"),
    {KEY(Design, stator_opening, KEY_NUMBER), .fallback = "0.49", .range = RANGE_POSITIVE,
     .most = 1, .help = "slot opening / pole pitch"},
    {KEY(Design, rotor_opening, KEY_NUMBER), .fallback = "0.57", .range = RANGE_NOT_NEGATIVE,
     .most = 1, .help = "slot opening / pole pitch"},
    MODEL_POSITIVE(Design, turns, "132", "in series in one phase"),
    MODEL_POSITIVE(Design, peak, "14.142", "of the three sine currents, A"),
    {KEY(Design, current_angle, KEY_NUMBER), .fallback = "45",
     .help = "phase k carries peak cos(rotor_poles rotor_angle / 2 + current_angle - 120 k)"},
    {KEY(Design, currents, KEY_NUMBERS), .help = "[A, B, C] in amperes, instead of the sines"},
    {KEY(Design, rotor_angle, KEY_NUMBER), .fallback = "0",
     .help = "degrees; at 0 a rotor pole faces tooth 0, on the x axis"},
    MODEL_COUNT(Design, orders, "50", 200, "highest order of the spectrum"),
    {0}};

static bool is_single_layer(const Design *design) {
    return design->winding == MA_SLC || design->winding == MA_SLMC;
}

/* The ampere-turns round a tooth; positive drives flux outward. */
static double tooth_mmf(const Design *design, int tooth) {
    tooth = modulo(tooth, design->stator_poles);
    const int stride = is_single_layer(design) ? 2 : 1;
    if (tooth % stride != 0)
        return 0;
    const bool alternates = design->winding == MA_DLC || design->winding == MA_SLC;
    const int polarity = alternates && (tooth / stride) % 2 != 0 ? -1 : 1;
    const double coil_turns = design->turns * PHASE_COUNT * stride / design->stator_poles;
    return polarity * coil_turns * design->current[tooth % PHASE_COUNT];
}

/* Eqs 1 and 3, without their mean. A coil's MMF falls to nothing across the part of the slot that
 * the coil fills: half of it in a double layer, all of it in a single layer. */
static double winding_mmf(const Design *design, double theta) {
    const double pitches = theta * design->stator_poles / (2 * PI);
    const int before = (int)floor(pitches);
    const double tooth_edge = (1 - design->stator_opening) / 2;
    const double coil_side = design->stator_opening / (is_single_layer(design) ? 1 : 2);
    double mmf = 0;
    for (int tooth = before; tooth <= before + 1; tooth++) {
        const double into_slot = fmax(0, fabs(pitches - tooth) - tooth_edge);
        mmf += tooth_mmf(design, tooth) * fmax(0, 1 - into_slot / coil_side);
    }
    return mmf;
}

/* Eqs 12 and 13: the length that a slot adds to the gap, in the unit of `radius`. It is that of two
 * quarter circles in parallel, one to each wall. A pole is centred on theta = 0. */
static double slot_gap(double radius, int poles, double opening, double theta) {
    const double pitch = 2 * PI / poles, width = opening * pitch;
    const double from_wall = theta - pitch * floor(theta / pitch) - (pitch - width) / 2;
    if (from_wall <= 0 || from_wall >= width)
        return 0;
    return PI * radius / 2 * sin(from_wall / 2) * sin((width - from_wall) / 2) /
           (sin(width / 4) * cos(width / 4 - from_wall / 2));
}

/* Eq 11, in 1/m. */
static double permeance(const Design *design, double theta) {
    const double stator =
        slot_gap(design->bore_radius, design->stator_poles, design->stator_opening, theta);
    const double rotor = slot_gap(design->bore_radius - design->gap, design->rotor_poles,
                                  design->rotor_opening, theta - design->rotor_angle * DEGREE);
    return 1 / ((stator + rotor + design->gap) * MILLIMETRE);
}

/* At even steps round the gap. */
typedef struct {
    double *mmf;       /* A, with no mean */
    double *permeance; /* 1/m */
    double *br;        /* T */
    double correction; /* A: the rotor's potential, q of eq 17, at which no net flux enters it */
} Waves;

static Status sample_waves(Scope *scope, const Design *design, Waves *waves) {
    const int count = design->sample_count;
    NEW(scope, waves->mmf, count);
    NEW(scope, waves->permeance, count);
    NEW(scope, waves->br, count);
    double mean_mmf = 0, flux = 0, total_permeance = 0;
    for (int i = 0; i < count; i++) {
        waves->mmf[i] = winding_mmf(design, 2 * PI * i / count);
        waves->permeance[i] = permeance(design, 2 * PI * i / count);
        mean_mmf += waves->mmf[i] / count;
    }
    for (int i = 0; i < count; i++) {
        waves->mmf[i] -= mean_mmf;
        flux += waves->mmf[i] * waves->permeance[i];
        total_permeance += waves->permeance[i];
    }
    waves->correction = -flux / total_permeance;
    for (int i = 0; i < count; i++)
        waves->br[i] = MU0 * (waves->mmf[i] + waves->correction) * waves->permeance[i];
    return STATUS_OK;
}

static Status prepare(Scope *scope, void *input) {
    Design *design = input;
    const int multiple = design->winding == MA_DLMC ? 3 : design->winding == MA_SLC ? 12 : 6;
    if (design->stator_poles % multiple != 0)
        return FAIL_AT(scope, node_find(design->node, "stator_poles"),
                       "must be a multiple of %d for this winding", multiple);
    if (design->rotor_poles < 2)
        return FAIL_AT(scope, node_find(design->node, "rotor_poles"), "must be at least 2");
    if (design->gap >= design->bore_radius)
        return FAIL_AT(scope, node_find(design->node, "gap"), "must be under bore_radius, %g mm",
                       design->bore_radius);
    if (design->currents.count != 0 && design->currents.count != PHASE_COUNT)
        return FAIL_AT(scope, node_find(design->node, "currents"),
                       "give three currents, such as [10, 0, 0]");

    const double angle = design->rotor_poles * design->rotor_angle / 2 + design->current_angle;
    for (int k = 0; k < PHASE_COUNT; k++)
        design->current[k] = design->currents.count
                                 ? design->currents.values[k]
                                 : design->peak * cos((angle - 120 * k) * DEGREE);
    /* A whole number of samples to a stator pitch keeps the winding's symmetries exact. */
    const int density = (max_int(design->rotor_poles, 12) - 1) / design->stator_poles + 1;
    design->sample_count = SAMPLES_PER_POLE * density * design->stator_poles;
    return STATUS_OK;
}

static Status evaluate(Scope *scope, const void *input, ModelOutputs *outputs) {
    const Design *design = input;
    Waves waves;
    double *br;
    TRY(sample_waves(scope, design, &waves));
    TRY(wave_amplitudes(scope, waves.br, design->sample_count, &br));
    double peak = 0, square_sum = 0;
    for (int i = 0; i < design->sample_count; i++) {
        peak = fmax(peak, fabs(waves.br[i]));
        square_sum += waves.br[i] * waves.br[i];
    }
    int main_order = 1;
    for (int order = 2; order <= design->orders; order++)
        main_order = br[order] > br[main_order] ? order : main_order;
    model_output(outputs, "br_peak", "T", peak);
    model_output(outputs, "br_rms", "T", sqrt(square_sum / design->sample_count));
    model_output(outputs, "main_order", NULL, main_order);
    model_output(outputs, "main_br", "T", br[main_order]);
    model_output(outputs, "mmf_correction", "A", waves.correction);
    return STATUS_OK;
}

static Status fill_field(Scope *scope, const void *input, Sheet *sheet) {
    const Design *design = input;
    Waves waves;
    TRY(sample_waves(scope, design, &waves));
    sheet_column(sheet, "theta", "deg");
    sheet_column(sheet, "br", "T");
    for (int i = 0; i < design->sample_count; i++) {
        sheet_number(sheet, 360.0 * i / design->sample_count);
        sheet_number(sheet, waves.br[i]);
    }
    return STATUS_OK;
}

static Status fill_factors(Scope *scope, const void *input, Sheet *sheet) {
    const Design *design = input;
    Waves waves;
    TRY(sample_waves(scope, design, &waves));
    sheet_column(sheet, "theta", "deg");
    sheet_column(sheet, "mmf", "A");
    sheet_column(sheet, "permeance", "1/m");
    for (int i = 0; i < design->sample_count; i++) {
        sheet_number(sheet, 360.0 * i / design->sample_count);
        sheet_number(sheet, waves.mmf[i]);
        sheet_number(sheet, waves.permeance[i]);
    }
    return STATUS_OK;
}

static Status fill_spectrum(Scope *scope, const Design *design, const double *wave, Sheet *sheet) {
    double *amplitudes;
    TRY(wave_amplitudes(scope, wave, design->sample_count, &amplitudes));
    for (int order = 1; order <= design->orders; order++) {
        sheet_number(sheet, order);
        sheet_number(sheet, amplitudes[order]);
    }
    return STATUS_OK;
}

static Status fill_field_spectrum(Scope *scope, const void *input, Sheet *sheet) {
    Waves waves;
    TRY(sample_waves(scope, input, &waves));
    sheet_column(sheet, "order", NULL);
    sheet_column(sheet, "br", "T");
    return fill_spectrum(scope, input, waves.br, sheet);
}

static Status fill_mmf_spectrum(Scope *scope, const void *input, Sheet *sheet) {
    Waves waves;
    TRY(sample_waves(scope, input, &waves));
    sheet_column(sheet, "order", NULL);
    sheet_column(sheet, "mmf", "A");
    return fill_spectrum(scope, input, waves.mmf, sheet);
}

static const ModelTable TABLES[] = {
    {"field", "Radial flux density round the gap", fill_field},
    {"spectrum", "Amplitude of the radial flux density by order", fill_field_spectrum},
    {"mmf", "MMF and permeance round the gap", fill_factors},
    {"mmf_spectrum", "Amplitude of the MMF by order", fill_mmf_spectrum},
    {0}};

const AnalyticalModel MODEL_MA = {
    .name = "ma",
    .summary = "gap field of a doubly salient machine, as MMF × permeance, for four windings",
    .keys = KEYS,
    .input_size = sizeof(Design),
    .prepare = prepare,
    .evaluate = evaluate,
    .tables = TABLES};
