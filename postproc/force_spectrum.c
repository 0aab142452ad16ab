#include "postproc/force_spectrum.h"

#include "core/constants.h"
#include "postproc/time_series.h"

#include <math.h>
#include <stdlib.h>

/* The forces follow a pattern when the waves outside it hold less than this part of the squared
 * amplitudes, which is 10 % rms. */
static const double STRAY = 0.01;
/* The pattern is judged on these orders at least, whichever are kept. */
enum { LEAST_JUDGED = 100 };

/* Both densities' series round the gap, at each position of the period: [position][v]. */
static Status analyse_space(Scope *scope, const Result *result, const Period *period, int width,
                            double complex *series[2]) {
    ForceDensity density;
    double complex *amplitudes;
    TRY(force_density_create(scope, result, FRAME_STATOR, &density));
    NEW(scope, amplitudes, result->layout.sample_count / 2 + 1);
    for (int part = 0; part < 2; part++)
        NEW(scope, series[part], (size_t)period->count * (size_t)width);
    for (int i = 0; i < period->count; i++) {
        force_density_load(&density, period->position[i]);
        for (int part = 0; part < 2; part++) {
            fft_analyse(density.gap.fft, part ? density.tangential : density.radial, amplitudes);
            for (int v = 0; v < width; v++)
                series[part][(size_t)i * (size_t)width + (size_t)v] = amplitudes[v];
        }
    }
    return STATUS_OK;
}

/* From amplitudes c of Re c exp(i (v θ - u angle)). */
static ForceWave make_wave(int u, int v, double complex radial, double complex tangential) {
    if (u == 0 && v == 0)
        return (ForceWave){.radial = creal(radial), .tangential = creal(tangential)};
    const int sign = u < 0 ? -1 : 1;
    return (ForceWave){.temporal = sign * u,
                       .circumferential = sign * v,
                       .radial = cabs(radial),
                       .tangential = cabs(tangential),
                       .radial_phase = -sign * carg(radial) / DEGREE,
                       .tangential_phase = -sign * carg(tangential) / DEGREE};
}

/* The positions cannot tell temporal orders apart that differ by their number in a revolution.
 * The one nearest to zero in the frame is taken, as sampling in that frame would. */
static void add_waves(const TimeSeries series[2], int v, ForceSpectrum *spectrum) {
    const int per_revolution = series->count * series->repeats;
    for (int k = 0; k < (v ? series->count : series->count / 2 + 1); k++) {
        double complex amplitude[2];
        const int exact = -time_series_order(series, k) - (spectrum->frame == FRAME_ROTOR ? v : 0),
                  u = per_revolution / 2 - modulo(per_revolution / 2 - exact, per_revolution);
        const double complex to_alias =
            u == exact ? 1 : cexp(I * ((u - exact) * fmod(series->period->first, 360) * DEGREE));
        for (int part = 0; part < 2; part++)
            amplitude[part] = to_alias * (v ? series[part].terms[k]
                                            : time_series_real_amplitude(&series[part], k));
        spectrum->waves[spectrum->count++] = make_wave(u, v, amplitude[0], amplitude[1]);
    }
}

static bool allows(const ForcePattern *pattern, int u, int v) {
    return !pattern->is_known ||
           (v % pattern->repeats == 0 &&
            fabs(remainder(u * pattern->stroke - v * pattern->shift, 360)) < 1e-4);
}

static bool follows(const ForceSpectrum *spectrum, const ForcePattern *pattern) {
    double all = 0, stray = 0;
    for (const ForceWave *wave = spectrum->waves; wave < spectrum->waves + spectrum->count;
         wave++) {
        const double square = wave->radial * wave->radial;
        if (abs(wave->circumferential) > LEAST_JUDGED || !(wave->temporal || wave->circumferential))
            continue;
        all += square;
        stray += allows(pattern, wave->temporal, wave->circumferential) ? 0 : square;
    }
    return stray <= STRAY * all;
}

/* The m phases whose currents vary can stand in for one another only after a multiple of 180 / m
 * electrical degrees. The forces may not show it, where the magnets' field is far the stronger. */
static bool currents_allow(const Result *result, double stroke) {
    const ResultLayout *layout = &result->layout;
    int varying = 0;
    for (int k = 0; k < layout->phase_count; k++) {
        bool varies = false;
        for (int i = 1; i < layout->position_count; i++)
            varies |= result->current[i * layout->phase_count + k] != result->current[k];
        varying += varies;
    }
    return fabs(remainder(stroke * layout->cycles * varying, 180)) < 1e-6;
}

/* After a stroke the machine is what it was, turned by a whole number of stator pitches that is
 * also the stroke plus a whole number of rotor pitches. */
static ForcePattern find_pattern(const Result *result, int stator, int rotor,
                                 const ForceSpectrum *spectrum) {
    if (stator <= 0 || rotor <= 0 || stator > 1000 || rotor > 1000)
        return (ForcePattern){0};
    const int common = gcd(stator, rotor), strokes = stator / common * rotor;
    ForcePattern pattern = {.is_known = true, .repeats = common};
    while (common % pattern.repeats != 0 || !follows(spectrum, &pattern))
        pattern.repeats--;
    for (int n = 1; n < strokes; n++)
        for (int k = 0; k < stator && strokes % n == 0; k++) {
            if ((k * (strokes / stator) - n) % (strokes / rotor) != 0)
                continue;
            ForcePattern trial = pattern;
            trial.stroke = 360.0 * n / strokes;
            trial.shift = 360.0 * k / stator - (spectrum->frame == FRAME_ROTOR ? trial.stroke : 0);
            if (currents_allow(result, trial.stroke) && follows(spectrum, &trial))
                return trial;
        }
    pattern.stroke = 360;
    return pattern;
}

static int compare_waves(const void *a, const void *b) {
    const ForceWave *first = a, *second = b;
    return first->temporal != second->temporal ? first->temporal - second->temporal
                                               : first->circumferential - second->circumferential;
}

static void mark_and_sort(ForceSpectrum *spectrum) {
    const int found = spectrum->count;
    spectrum->count = 0;
    for (int i = 0; i < found; i++) {
        ForceWave wave = spectrum->waves[i];
        wave.is_allowed = allows(&spectrum->pattern, wave.temporal, wave.circumferential);
        if (abs(wave.circumferential) <= spectrum->most_circumferential)
            spectrum->waves[spectrum->count++] = wave;
    }
    qsort(spectrum->waves, (size_t)spectrum->count, sizeof *spectrum->waves, compare_waves);
}

Status force_spectrum_find(Scope *scope, const Result *result, Frame frame,
                           int most_circumferential, ForceSpectrum *spectrum) {
    const int last = result->layout.order_count;
    *spectrum = (ForceSpectrum){
        .frame = frame, .most_circumferential = most_circumferential ? most_circumferential : last};
    const Period *period = &spectrum->period;
    TRY(period_find(scope, result, &spectrum->period));
    if (most_circumferential < 0 || most_circumferential > last)
        return FAIL(scope, STATUS_INPUT, "%s holds orders up to %d, not %d", result->path, last,
                    most_circumferential);
    spectrum->most_temporal = period->count * period->repeats / 2;
    const int width = 1 + min_int(max_int(spectrum->most_circumferential, LEAST_JUDGED), last);
    NEW(scope, spectrum->waves, (size_t)width * (size_t)period->count);

    Scope *scratch;
    double complex *space[2];
    TimeSeries time[2];
    TRY(scope_open(scope, &scratch));
    TRY(analyse_space(scratch, result, period, width, space));
    for (int part = 0; part < 2; part++)
        TRY(time_series_create(scratch, period, false, &time[part]));
    for (int v = 0; v < width; v++) {
        for (int part = 0; part < 2; part++)
            time_series_analyse(&time[part], &space[part][v], width);
        add_waves(time, v, spectrum);
    }
    int stator, rotor;
    TRY(forces_count_poles(scratch, result, FRAME_STATOR, &stator));
    TRY(forces_count_poles(scratch, result, FRAME_ROTOR, &rotor));
    scope_close(scratch);
    spectrum->pattern = find_pattern(result, stator, rotor, spectrum);
    mark_and_sort(spectrum);
    return STATUS_OK;
}

ForceWave force_spectrum_wave(const ForceSpectrum *spectrum, int temporal, int circumferential) {
    const int sign = temporal < 0 || (temporal == 0 && circumferential < 0) ? -1 : 1;
    const ForceWave absent = {.temporal = sign * temporal,
                              .circumferential = sign * circumferential,
                              .is_allowed = allows(&spectrum->pattern, temporal, circumferential)};
    const ForceWave *found =
        bsearch(&absent, spectrum->waves, (size_t)spectrum->count, sizeof absent, compare_waves);
    return found ? *found : absent;
}
