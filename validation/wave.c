#include "validation/wave.h"

#include "postproc/fft.h"

Status wave_amplitudes(Scope *scope, const double *samples, int count, double **amplitudes) {
    Fft *fft;
    double complex *spectrum;
    NEW(scope, spectrum, count / 2 + 1);
    NEW(scope, *amplitudes, count / 2 + 1);
    TRY(fft_create(scope, count, &fft));
    fft_analyse(fft, samples, spectrum);
    for (int order = 0; order <= count / 2; order++)
        (*amplitudes)[order] = cabs(spectrum[order]);
    return STATUS_OK;
}
