/* Fourier transforms. Only this module knows FFTW. Each thread needs its own Fft. */
#pragma once

#include "core/complex_numbers.h"
#include "core/scope.h"

typedef struct Fft Fft;

/* For real signals of `size` samples round one period. */
Status fft_create(Scope *scope, int size, Fft **created);
/* Amplitudes c(0) to c(size/2), such that sample s is Re Σ c(n) exp(2πi n s / size). */
void fft_analyse(Fft *fft, const double *samples, double complex *amplitudes);
/* The reverse, from the first `count` amplitudes. */
void fft_synthesise(Fft *fft, const double complex *amplitudes, int count, double *samples);
