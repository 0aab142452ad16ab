/* A is continuous and quadratic on each edge, so integrating by parts three times leaves only the
 * jumps of its derivatives at the vertices:
 *
 *     ∫ A exp(-inθ) dθ = Σ exp(-inθ_k) (jump of A' / (in)² + jump of A'' / (in)³).
 *
 * That is exact at any spacing, so nothing aliases. */
#include "postproc/circle_spectrum.h"

#include "core/constants.h"

#include <math.h>

static bool is_even(const Band *band, const BandCircle *circle) {
    for (int k = 0; k < circle->count; k++)
        if (fabs((circle->angle[k + 1] - circle->angle[k]) * circle->count / band->period - 1) >
            0.02)
            return false;
    return true;
}

Status circle_spectrum_create(Scope *scope, const Band *band, const BandCircle *circle,
                              int element_order, CircleSpectrum *spectrum) {
    const int sectors = (int)lround(2 * PI / band->period);
    *spectrum =
        (CircleSpectrum){.band = band,
                         .circle = circle,
                         .has_middles = element_order == 2,
                         .is_even = is_even(band, &band->stator) && is_even(band, &band->rotor),
                         .first_order = band->sign > 0 ? sectors : sectors / 2,
                         .order_step = sectors};
    NEW(scope, spectrum->slope_jump, circle->count);
    NEW(scope, spectrum->curvature_jump, circle->count);
    NEW(scope, spectrum->phase_x, circle->count);
    NEW(scope, spectrum->phase_y, circle->count);
    NEW(scope, spectrum->step_x, circle->count);
    NEW(scope, spectrum->step_y, circle->count);
    for (int k = 0; k < circle->count; k++) {
        spectrum->step_x[k] = cos(sectors * circle->angle[k]);
        spectrum->step_y[k] = -sin(sectors * circle->angle[k]);
    }
    return STATUS_OK;
}

/* A on one edge: its width in angle, and its mean, mean slope and curvature. */
typedef struct {
    double width, mean, slope, curvature;
} Piece;

static Piece chord_of(const CircleSpectrum *spectrum, const double *potentials, int edge) {
    const BandPlace from = band_place(spectrum->band, spectrum->circle, edge);
    const BandPlace to = band_place(spectrum->band, spectrum->circle, edge + 1);
    const double start = from.sign * potentials[spectrum->circle->vertices[from.index]];
    const double end = to.sign * potentials[spectrum->circle->vertices[to.index]];
    return (Piece){to.angle - from.angle, (start + end) / 2,
                   (end - start) / (to.angle - from.angle), 0};
}

static Piece piece_of(const CircleSpectrum *spectrum, const double *potentials, int edge) {
    Piece piece = chord_of(spectrum, potentials, edge);
    if (spectrum->has_middles) {
        const BandPlace place = band_place(spectrum->band, spectrum->circle, edge);
        const double middle = place.sign * potentials[spectrum->circle->middles[place.index]];
        piece.curvature = 8 * (piece.mean - middle) / (piece.width * piece.width);
    } else if (spectrum->is_even) {
        /* First-order values are better at the nodes than along the chords between them, so the
         * edge is bent as its neighbours suggest. With uneven spacing that would bend the two
         * circles differently, and the thin band would turn the difference into a false torque. */
        const Piece before = chord_of(spectrum, potentials, edge - 1),
                    after = chord_of(spectrum, potentials, edge + 1);
        piece.curvature =
            (after.slope - before.slope) / (piece.width + (before.width + after.width) / 2);
    }
    piece.mean -= piece.curvature * piece.width * piece.width / 12;
    return piece;
}

/* Returns the mean of A over the drawn part. */
static double find_jumps(CircleSpectrum *spectrum, const double *potentials) {
    Piece before = piece_of(spectrum, potentials, -1);
    double integral = 0;
    for (int k = 0; k < spectrum->circle->count; k++) {
        const Piece after = piece_of(spectrum, potentials, k);
        spectrum->slope_jump[k] =
            after.slope - before.slope -
            (after.curvature * after.width + before.curvature * before.width) / 2;
        spectrum->curvature_jump[k] = after.curvature - before.curvature;
        integral += after.mean * after.width;
        before = after;
    }
    return integral / spectrum->band->period;
}

void circle_spectrum_find(CircleSpectrum *spectrum, const double *node_potentials, double radians,
                          int order_count, double complex *amplitudes) {
    const int count = spectrum->circle->count;
    const double mean = find_jumps(spectrum, node_potentials);
    double *restrict x = spectrum->phase_x, *restrict y = spectrum->phase_y;
    const double *slope_jump = spectrum->slope_jump, *curvature_jump = spectrum->curvature_jump;
    const double *step_x = spectrum->step_x, *step_y = spectrum->step_y;
    for (int n = 0; n <= order_count; n++)
        amplitudes[n] = n == 0 && spectrum->band->sign > 0 ? mean : 0;
    for (int k = 0; k < count; k++) {
        x[k] = cos(spectrum->first_order * spectrum->circle->angle[k]);
        y[k] = -sin(spectrum->first_order * spectrum->circle->angle[k]);
    }
    for (int n = spectrum->first_order; n <= order_count; n += spectrum->order_step) {
        const double inverse = 1.0 / n;
        double real = 0, imaginary = 0;
#pragma omp simd reduction(+ : real, imaginary)
        for (int k = 0; k < count; k++) {
            const double bend = curvature_jump[k] * inverse, old_x = x[k];
            real -= slope_jump[k] * x[k] + bend * y[k];
            imaginary += bend * x[k] - slope_jump[k] * y[k];
            x[k] = old_x * step_x[k] - y[k] * step_y[k];
            y[k] = old_x * step_y[k] + y[k] * step_x[k];
        }
        amplitudes[n] = CMPLX(real, imaginary) * CMPLX(cos(n * radians), -sin(n * radians)) *
                        (2 * inverse * inverse / spectrum->band->period);
    }
}
