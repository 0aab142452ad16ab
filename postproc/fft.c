#include "postproc/fft.h"

#include <fftw3.h>
#include <pthread.h>
#include <string.h>

struct Fft {
    int size;
    double *samples;
    double complex *spectrum;
    fftw_plan forward, backward;
};

/* FFTW's planner is shared by the whole process, and is not thread-safe. */
static pthread_mutex_t planner = PTHREAD_MUTEX_INITIALIZER;

static void release(void *object) {
    Fft *fft = object;
    pthread_mutex_lock(&planner);
    fftw_destroy_plan(fft->forward);
    fftw_destroy_plan(fft->backward);
    pthread_mutex_unlock(&planner);
}

Status fft_create(Scope *scope, int size, Fft **created) {
    NEW(scope, *created, 1);
    Fft *fft = *created;
    fft->size = size;
    NEW(scope, fft->samples, size);
    NEW(scope, fft->spectrum, size / 2 + 1);
    pthread_mutex_lock(&planner);
    fft->forward = fftw_plan_dft_r2c_1d(size, fft->samples, fft->spectrum, FFTW_ESTIMATE);
    fft->backward = fftw_plan_dft_c2r_1d(size, fft->spectrum, fft->samples, FFTW_ESTIMATE);
    pthread_mutex_unlock(&planner);
    return scope_defer(scope, release, fft);
}

/* Every order but 0 and size/2 stands for itself and its negative. */
static double copies_of(const Fft *fft, int order) {
    return order == 0 || 2 * order == fft->size ? 1 : 2;
}

void fft_analyse(Fft *fft, const double *samples, double complex *amplitudes) {
    memcpy(fft->samples, samples, (size_t)fft->size * sizeof *samples);
    fftw_execute(fft->forward);
    for (int n = 0; n <= fft->size / 2; n++)
        amplitudes[n] = fft->spectrum[n] * (copies_of(fft, n) / fft->size);
}

void fft_synthesise(Fft *fft, const double complex *amplitudes, int count, double *samples) {
    for (int n = 0; n <= fft->size / 2; n++)
        fft->spectrum[n] = n < count ? amplitudes[n] / copies_of(fft, n) : 0;
    fftw_execute(fft->backward);
    memcpy(samples, fft->samples, (size_t)fft->size * sizeof *samples);
}
