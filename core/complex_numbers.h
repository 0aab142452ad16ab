/* <complex.h>, with C11's CMPLX, which Debian 12's glibc hides from clang. */
#pragma once

#include <complex.h>

#ifndef CMPLX
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#endif
