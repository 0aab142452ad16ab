#include "postproc/airgap.h"

#include "core/constants.h"

#include <math.h>

enum { SAMPLE_BLOCK = 720, LEAST_BLOCKS = 2, MOST_BLOCKS = 64 };
/* Order n crosses a gap g weakened by exp(-n g / r). Orders are kept up to this exponent. */
static const double DECAY = 6.5;

void airgap_lay_out(const Model *model, ResultLayout *layout) {
    const Band *band = &model->band;
    layout->stator_radius = band->stator.radius;
    layout->rotor_radius = band->rotor.radius;
    layout->radius = sqrt(band->stator.radius * band->rotor.radius);
    const double orders = model->gap > 0 ? DECAY * layout->radius / model->gap : 0;
    layout->sample_count =
        SAMPLE_BLOCK * (int)fmin(fmax(ceil(2 * orders / SAMPLE_BLOCK), LEAST_BLOCKS), MOST_BLOCKS);
    layout->order_count = layout->sample_count / 2 - 1;
}

Status airgap_create(Scope *scope, const Model *model, const ResultLayout *layout, Airgap *airgap) {
    const Band *band = &model->band;
    airgap->layout = layout;
    TRY(circle_spectrum_create(scope, band, &band->stator, model->mesh.order, &airgap->stator));
    TRY(circle_spectrum_create(scope, band, &band->rotor, model->mesh.order, &airgap->rotor));
    NEW(scope, airgap->on_stator, layout->order_count + 1);
    NEW(scope, airgap->on_rotor, layout->order_count + 1);
    NEW(scope, airgap->br, layout->order_count + 1);
    NEW(scope, airgap->bt, layout->order_count + 1);
    return fft_create(scope, layout->sample_count, &airgap->fft);
}

/* Order n of A varies as exp(±n ln r). Br = ∂A/∂θ / r and Bt = -∂A/∂r are taken midway in ln r. */
static void solve_laplace(Airgap *airgap) {
    const ResultLayout *layout = airgap->layout;
    const double half = log(layout->stator_radius / layout->rotor_radius) / 2,
                 radius = layout->radius;
    airgap->br[0] = 0;
    airgap->bt[0] = (airgap->on_rotor[0] - airgap->on_stator[0]) / (2 * half * radius);
    for (int n = 1; n <= layout->order_count; n++) {
        airgap->br[n] = (airgap->on_stator[n] + airgap->on_rotor[n]) *
                        CMPLX(0, n / (2 * radius * cosh(n * half)));
        airgap->bt[n] =
            (airgap->on_rotor[n] - airgap->on_stator[n]) * (n / (2 * radius * sinh(n * half)));
    }
}

/* As a complex number the stress is (Br + i Bt)² exp(iθ) / 2μ0, so its integral pairs each order
 * of Br + i Bt with the one that makes their sum -1. */
static double complex stress_integral(const Airgap *airgap) {
    double complex sum = 0;
    for (int n = 0; n < airgap->layout->order_count; n++) {
        const double complex forward = (airgap->br[n] + I * airgap->bt[n]) * (n ? 0.5 : 1);
        sum += forward * (conj(airgap->br[n + 1]) + I * conj(airgap->bt[n + 1])) * 0.5;
    }
    return 2 * PI * sum / MU0;
}

void airgap_evaluate(Airgap *airgap, Position *position) {
    const ResultLayout *layout = airgap->layout;
    const int orders = layout->order_count;
    const double radians = fmod(position->angle + layout->rotor_offset, 360) * DEGREE;
    circle_spectrum_find(&airgap->stator, position->potential, 0, orders, airgap->on_stator);
    circle_spectrum_find(&airgap->rotor, position->potential, radians, orders, airgap->on_rotor);
    solve_laplace(airgap);
    fft_synthesise(airgap->fft, airgap->br, orders + 1, position->br);
    fft_synthesise(airgap->fft, airgap->bt, orders + 1, position->bt);

    /* The stress acts on what lies inside the circle, and oppositely on what lies outside. */
    const double area_per_radian =
        (layout->rotor_radius < layout->stator_radius ? 1 : -1) * layout->radius * layout->depth;
    position->torque = 0;
    for (int n = 1; n <= orders; n++) {
        position->harmonic_torque[n - 1] = area_per_radian * layout->radius * PI / MU0 *
                                           creal(airgap->br[n] * conj(airgap->bt[n]));
        position->torque += position->harmonic_torque[n - 1];
    }
    const double complex force = area_per_radian * stress_integral(airgap);
    position->force[0] = creal(force);
    position->force[1] = cimag(force);
}
