#include "validation/abdalmagid/waves.h"

#include "core/constants.h"
#include "postproc/force_spectrum.h"

#include <math.h>
#include <string.h>

Status gap_waves_find(Scope *scope, const Result *result, Frame frame, GapWaves *waves) {
    ForceDensity density;
    double complex *series;
    waves->position_count = result->layout.position_count;
    NEW(scope, waves->terms, waves->position_count);
    NEW(scope, series, result->layout.sample_count / 2 + 1);
    TRY(force_density_create(scope, result, frame, &density));
    for (int i = 0; i < waves->position_count; i++) {
        force_density_load(&density, i);
        fft_analyse(density.gap.fft, frame == FRAME_STATOR ? density.radial : density.tangential,
                    series);
        memcpy(waves->terms[i], series, sizeof waves->terms[i]);
    }
    return STATUS_OK;
}

static double complex turned(double complex term, int order, double degrees) {
    return term * cexp(-I * (order * degrees * DEGREE));
}

double gap_waves_misfit(const GapWaves *waves, double shift) {
    double misfit = 0, peak = 0;
    for (int v = 0; v <= MOST_SPATIAL; v++) {
        misfit = fmax(misfit, cabs(turned(waves->terms[0][v], v, shift) - waves->terms[1][v]));
        peak = fmax(peak, cabs(waves->terms[1][v]));
    }
    return 100 * misfit / peak;
}

static Status create(Scope *scope, int temporal_count, WaveSpectrum *spectrum) {
    spectrum->temporal_count = temporal_count;
    NEW(scope, spectrum->amplitude, temporal_count);
    return STATUS_OK;
}

/* With the term of order v written as x + iy, and X and Y the series of x and y over the angle, the
 * wave that travels forward has the amplitude |X - iY| / 2, and the backward one |X + iY| / 2. */
Status wave_spectrum_find(Scope *scope, const GapWaves *waves, int used, double shift,
                          WaveSpectrum *spectrum) {
    const int count = waves->position_count;
    Fft *fft;
    double *x, *y;
    double complex *x_series, *y_series;
    TRY(create(scope, count / 2, spectrum));
    TRY(fft_create(scope, count, &fft));
    NEW(scope, x, count);
    NEW(scope, y, count);
    NEW(scope, x_series, count / 2 + 1);
    NEW(scope, y_series, count / 2 + 1);
    for (int v = 0; v <= MOST_SPATIAL; v++) {
        for (int i = 0; i < count; i++) {
            const int repeat = i / used;
            const double complex term = turned(waves->terms[i % used][v], v, repeat * shift);
            x[i] = creal(term);
            y[i] = cimag(term);
        }
        fft_analyse(fft, x, x_series);
        fft_analyse(fft, y, y_series);
        for (int u = 0; u < spectrum->temporal_count; u++) {
            /* Where u or v is 0, the two directions are one wave. */
            const double part = u == 0 || v == 0 ? 1 : 0.5;
            spectrum->amplitude[u][MOST_SPATIAL + v] = part * cabs(x_series[u] - I * y_series[u]);
            spectrum->amplitude[u][MOST_SPATIAL - v] = part * cabs(x_series[u] + I * y_series[u]);
        }
    }
    return STATUS_OK;
}

Status wave_spectrum_of_result(Scope *scope, const Result *result, Frame frame,
                               const WaveSpectrum *like, WaveSpectrum *spectrum) {
    ForceSpectrum found;
    TRY(force_spectrum_find(scope, result, frame, MOST_SPATIAL, &found));
    TRY(create(scope, like->temporal_count, spectrum));
    for (int u = 0; u < spectrum->temporal_count; u++)
        for (int v = -MOST_SPATIAL; v <= MOST_SPATIAL; v++) {
            const ForceWave wave = force_spectrum_wave(&found, u, v);
            spectrum->amplitude[u][MOST_SPATIAL + v] =
                fabs(frame == FRAME_STATOR ? wave.radial : wave.tangential);
        }
    return STATUS_OK;
}

double wave_spectrum_peak(const WaveSpectrum *spectrum) {
    double peak = 0;
    for (int u = 0; u < spectrum->temporal_count; u++)
        for (int i = 0; i < SPATIAL_COUNT; i++)
            peak = fmax(peak, spectrum->amplitude[u][i]);
    return peak;
}

Status wave_spectrum_errors(Scope *scope, const WaveSpectrum *spectrum,
                            const WaveSpectrum *reference, WaveSpectrum *errors) {
    const double least = LEAST_COMPARED_WAVE * wave_spectrum_peak(reference);
    TRY(create(scope, reference->temporal_count, errors));
    for (int u = 0; u < reference->temporal_count; u++)
        for (int i = 0; i < SPATIAL_COUNT; i++)
            if (reference->amplitude[u][i] >= least)
                errors->amplitude[u][i] =
                    100 * fabs(spectrum->amplitude[u][i] / reference->amplitude[u][i] - 1);
    return STATUS_OK;
}
