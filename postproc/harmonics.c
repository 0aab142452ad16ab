#include "postproc/harmonics.h"

#include "core/constants.h"
#include "postproc/gap_series.h"
#include "postproc/time_series.h"

#include <math.h>

/* Below this part of the largest order's amplitude, or of the peak torque, lies solver noise. */
static const double NOISE = 1e-6;
/* Two opposite waves within this ratio of each other make a standing one. */
static const double BALANCED = 0.98;

const char *direction_name(Direction direction) {
    static const char *const names[] = {"", "forward", "backward", "standing"};
    return names[direction];
}

/* Also keeps Br's complex amplitudes over the period, as [position][order - 1]. */
static Status find_amplitudes(Scope *scope, const Result *result, const double *weights,
                              Harmonics *harmonics, double complex **br) {
    const Period *period = &harmonics->period;
    const size_t orders = (size_t)harmonics->order_count;
    GapSeries gap;
    TRY(gap_series_create(scope, &result->layout, &gap));
    NEW(scope, *br, (size_t)period->count * orders);
    for (int i = 0; i < result->layout.position_count; i++) {
        const int position = period->position[i];
        gap_series_load(&gap, result, position);
        for (size_t n = 1; n <= orders; n++) {
            harmonics->orders[n - 1].br += weights[position] * cabs(gap.br[n]);
            harmonics->orders[n - 1].bt += weights[position] * cabs(gap.bt[n]);
            if (i < period->count)
                (*br)[(size_t)i * orders + n - 1] = gap.br[n];
        }
    }
    return STATUS_OK;
}

/* The wave exp(i (n θ + u angle)) turns at -u/n of the rotor's speed. One that is fixed to the
 * rotor has u = -n, so the positions must resolve that order. */
static void find_direction(const TimeSeries *series, Harmonic *harmonic) {
    int strongest = 0;
    for (int k = 1; k < series->count; k++)
        if (cabs(series->terms[k]) > cabs(series->terms[strongest]))
            strongest = k;
    const int mirror = (series->count - strongest) % series->count;
    if (2.0 * harmonic->order >= (double)series->count * series->repeats ||
        2 * strongest == series->count)
        return;
    const bool stands = cabs(series->terms[mirror]) >= BALANCED * cabs(series->terms[strongest]);
    harmonic->speed = stands ? 0 : -(double)time_series_order(series, strongest) / harmonic->order;
    harmonic->direction = stands                ? DIRECTION_STANDING
                          : harmonic->speed > 0 ? DIRECTION_FORWARD
                                                : DIRECTION_BACKWARD;
}

static Status find_directions(Scope *scope, const double complex *br, Harmonics *harmonics) {
    TimeSeries series;
    TRY(time_series_create(scope, &harmonics->period, true, &series));
    double largest = 0;
    for (int n = 0; n < harmonics->order_count; n++)
        largest = fmax(largest, harmonics->orders[n].br);
    for (int n = 0; n < harmonics->order_count; n++)
        if (harmonics->orders[n].br > NOISE * fmax(largest, 1e-3)) {
            time_series_analyse(&series, &br[n], harmonics->order_count);
            find_direction(&series, &harmonics->orders[n]);
        }
    return STATUS_OK;
}

static Status find_shares(Scope *scope, const Result *result, const double *weights,
                          Harmonics *harmonics) {
    const int positions = result->layout.position_count;
    const size_t stride = (size_t)result->layout.order_count;
    double *own, *rest;
    NEW(scope, own, positions);
    NEW(scope, rest, positions);
    for (int i = 0; i < positions; i++)
        for (int n = 0; n < harmonics->order_count; n++)
            harmonics->torque[i] += result->harmonic_torque[(size_t)i * stride + (size_t)n];
    harmonics->whole = average_waveform(result->torque, 1, weights, positions);
    const Waveform sum = harmonics->sum =
        average_waveform(harmonics->torque, 1, weights, positions);
    const bool has_ripple = sum.ripple > NOISE * fmax(sum.most, -sum.least);
    for (int n = 0; n < harmonics->order_count; n++) {
        for (int i = 0; i < positions; i++) {
            own[i] = result->harmonic_torque[(size_t)i * stride + (size_t)n];
            rest[i] = harmonics->torque[i] - own[i];
        }
        const Waveform waveform = average_waveform(own, 1, weights, positions);
        const double without = average_waveform(rest, 1, weights, positions).ripple;
        Harmonic *harmonic = &harmonics->orders[n];
        harmonic->mean_torque = waveform.mean;
        harmonic->ripple = waveform.ripple;
        harmonic->mean_share = isnan(sum.ripple_percent) ? NAN : 100 * waveform.mean / sum.mean;
        harmonic->ripple_share = has_ripple ? 100 * (1 - without / sum.ripple) : NAN;
    }
    return STATUS_OK;
}

Status harmonics_find(Scope *scope, const Result *result, int cut_off, Harmonics *harmonics) {
    const ResultLayout *layout = &result->layout;
    TRY(gap_require(scope, result));
    if (cut_off < 0 || cut_off > layout->order_count)
        return FAIL(scope, STATUS_INPUT, "%s holds orders up to %d, not %d", result->path,
                    layout->order_count, cut_off);
    *harmonics = (Harmonics){.order_count = cut_off ? cut_off : layout->order_count};
    NEW(scope, harmonics->orders, harmonics->order_count);
    NEW(scope, harmonics->torque, layout->position_count);
    for (int n = 0; n < harmonics->order_count; n++)
        harmonics->orders[n] = (Harmonic){.order = n + 1, .speed = NAN};
    TRY(period_look_for(scope, result, &harmonics->period, &harmonics->no_period));

    Scope *scratch;
    double *weights;
    double complex *br;
    TRY(scope_open(scope, &scratch));
    TRY(average_weights(scratch, result->angle, layout->position_count, layout->is_cycle,
                        &weights));
    TRY(find_amplitudes(scratch, result, weights, harmonics, &br));
    if (harmonics->period.count)
        TRY(find_directions(scratch, br, harmonics));
    TRY(find_shares(scratch, result, weights, harmonics));
    scope_close(scratch);
    return STATUS_OK;
}

Status harmonics_over_time(Scope *scope, const Period *period, const double *values, int stride,
                           bool is_linear, TimeHarmonics *harmonics) {
    TimeSeries series;
    double complex *samples;
    TRY(time_series_create(scope, period, is_linear, &series));
    NEW(scope, samples, period->count);
    for (int i = 0; i < period->count; i++)
        samples[i] = values[(size_t)period->position[i] * (size_t)stride];
    time_series_analyse(&series, samples, 1);
    harmonics->count = series.count / 2 + 1;
    NEW(scope, harmonics->values, harmonics->count);
    harmonics->values[0] = (TimeHarmonic){0, creal(series.terms[0]), 0};
    for (int k = 1; k < harmonics->count; k++) {
        const double complex amplitude = time_series_real_amplitude(&series, k);
        harmonics->values[k] = (TimeHarmonic){time_series_order(&series, k), cabs(amplitude),
                                              carg(amplitude) / DEGREE};
    }
    return STATUS_OK;
}

TimeHarmonic harmonic_emf(TimeHarmonic flux_linkage, double rpm) {
    const double frequency = flux_linkage.order * rpm * 2 * PI / 60;
    return (TimeHarmonic){flux_linkage.order, fabs(frequency * flux_linkage.amplitude),
                          frequency != 0 ? remainder(flux_linkage.phase + copysign(90, rpm), 360)
                                         : 0};
}
