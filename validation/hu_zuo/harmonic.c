/* In a ring of poles and slots, with s = ln r, the Fourier coefficients a of A obey
 *
 *     -[1/μ] a'' + Dᵀ [μ]⁻¹ D a = μ0 r² j,
 *
 * where [f] is the matrix that multiplies by f(θ) and D is d/dθ. The modes of this system vary as
 * r^±λ, so the ring reduces exactly to a stiffness between the potentials on its two circles.
 * Adding up the rings gives one positive definite system, in which no power of r can overflow.
 * Matrices are stored by columns. */
#include "validation/hu_zuo/harmonic.h"

#include "core/blas.h"
#include "core/complex_numbers.h"
#include "postproc/fft.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

/* A ring of evenly spaced poles with air between them. */
typedef struct {
    Circle inner;
    int pole_count; /* in one period */
    double first_axis, arc;
    const double *permeability;
} Ring;

/* The modes of a ring: (Dᵀ [μ]⁻¹ D) shape = exponent² [1/μ] shape. */
typedef struct {
    double *exponents;
    double *shapes; /* normalised so that shapesᵀ [1/μ] shapes = 1 */
    double *duals;  /* [1/μ] shapes, which take a potential to the modes' amplitudes */
} Modes;

typedef struct {
    HarmonicField *field; /* its potential holds the load until the system is solved */
    int size;             /* unknowns on one circle */
    double *stiffness;    /* the lower triangle */
} System;

int harmonic_part_count(const SalientMachine *machine) {
    return PART_FIRST_POLE +
           (machine->stator_poles + machine->rotor_poles) / salient_periods(machine);
}

int harmonic_order_count(const SalientMachine *machine, int highest) {
    return (2 * highest / salient_periods(machine) + 1) / 2;
}

static double order_of(const SalientMachine *machine, int index) {
    return salient_periods(machine) * (index + 0.5);
}

double harmonic_radius(const SalientMachine *machine, Circle circle) {
    const double radii[] = {machine->root_radius, machine->rotor_radius, machine->bore_radius,
                            machine->slot_radius};
    return radii[circle];
}

/* ln(outer radius / inner radius) of the layer outside a circle. */
static double height_of(const SalientMachine *machine, Circle inner) {
    return log(harmonic_radius(machine, inner + 1) / harmonic_radius(machine, inner));
}

/* The mean over the circle of exp(inθ) on an arc and 0 elsewhere. */
static double complex arc_moment(double order, double centre, double arc) {
    return (order == 0 ? arc / 2 : sin(order * arc / 2) / order) / PI * cexp(I * order * centre);
}

/* [μ^power] in the basis cos nθ, sin nθ: the paper's eqs 7 and 8 in real form. */
static Status convolution_matrix(Scope *scope, const System *system, const Ring *ring, int power,
                                 double **result) {
    const int periods = salient_periods(system->field->machine), size = system->size;
    double complex *moments;
    double *matrix;
    NEW(scope, moments, size);
    NEW(scope, matrix, size * size);
    moments[0] = 1;
    for (int pole = 0; pole < ring->pole_count; pole++) {
        const double axis = ring->first_axis + 2 * PI * pole / (periods * ring->pole_count);
        const double excess = periods * (pow(ring->permeability[pole], power) - 1);
        for (int k = 0; k < size; k++)
            moments[k] += excess * arc_moment(k * periods, axis, ring->arc);
    }
    for (int column = 0; column < size / 2; column++)
        for (int row = 0; row < size / 2; row++) {
            const double complex sum = moments[row + column + 1];
            const double complex difference =
                row >= column ? moments[row - column] : conj(moments[column - row]);
            double *block = &matrix[2 * column * size + 2 * row];
            block[0] = creal(difference + sum);
            block[1] = cimag(sum + difference);
            block[size] = cimag(sum - difference);
            block[size + 1] = creal(difference - sum);
        }
    *result = matrix;
    return STATUS_OK;
}

static Status refuse_singular(Scope *scope) {
    return FAIL(scope, STATUS_DIVERGED,
                "Method I: the system is singular; lower the permeability or the highest order");
}

/* Dᵀ [μ]⁻¹ D. D swaps the cosine and sine of an order, and negates one of them. */
static Status angular_stiffness(Scope *scope, const System *system, const Ring *ring,
                                double *matrix) {
    const SalientMachine *machine = system->field->machine;
    const int size = system->size;
    double *inverse;
    TRY(convolution_matrix(scope, system, ring, 1, &inverse));
    TRY(blas_prepare(scope, 0));
    if (LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', size, inverse, size) ||
        LAPACKE_dpotri(LAPACK_COL_MAJOR, 'L', size, inverse, size))
        return refuse_singular(scope);
    for (int column = 0; column < size; column++)
        for (int row = column; row < size; row++)
            matrix[column * size + row] =
                ((row + column) % 2 ? -1 : 1) * order_of(machine, row / 2) *
                order_of(machine, column / 2) *
                inverse[min_int(row ^ 1, column ^ 1) * size + max_int(row ^ 1, column ^ 1)];
    return STATUS_OK;
}

static Status find_modes(Scope *scope, const System *system, const Ring *ring, Modes *modes) {
    const int size = system->size;
    double *reluctivity, *factor;
    NEW(scope, modes->exponents, size);
    NEW(scope, modes->shapes, size * size);
    NEW(scope, modes->duals, size * size);
    NEW(scope, factor, size * size);
    TRY(angular_stiffness(scope, system, ring, modes->shapes));
    TRY(convolution_matrix(scope, system, ring, -1, &reluctivity));
    memcpy(factor, reluctivity, (size_t)(size * size) * sizeof *factor);
    if (LAPACKE_dsygvd(LAPACK_COL_MAJOR, 1, 'V', 'L', size, modes->shapes, size, factor, size,
                       modes->exponents) ||
        !(modes->exponents[0] > 0))
        return refuse_singular(scope);
    for (int mode = 0; mode < size; mode++)
        modes->exponents[mode] = sqrt(modes->exponents[mode]);
    cblas_dsymm(CblasColMajor, CblasLeft, CblasLower, size, size, 1, reluctivity, size,
                modes->shapes, size, 0, modes->duals, size);
    return STATUS_OK;
}

static double *stiffness_at(const System *system, Circle row, Circle column, int diagonal) {
    const int size = system->size;
    return &system->stiffness[((int)column * size + diagonal) * CIRCLE_COUNT * size +
                              (int)row * size + diagonal];
}

/* A mode's stiffness on either circle of its layer, and between the two. */
static double self_stiffness(double exponent, double height) {
    return exponent / tanh(exponent * height);
}

static double mutual_stiffness(double exponent, double height) {
    return -exponent / sinh(fmin(exponent * height, 100));
}

static Status add_ring_block(Scope *scope, const System *system, const Modes *modes, double height,
                             Circle row, Circle column) {
    const int size = system->size;
    double *scaled;
    NEW(scope, scaled, size * size);
    for (int mode = 0; mode < size; mode++)
        cblas_daxpy(
            size,
            (row == column ? self_stiffness : mutual_stiffness)(modes->exponents[mode], height),
            &modes->duals[mode * size], 1, &scaled[mode * size], 1);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, size, size, size, 1, scaled, size,
                modes->duals, size, 1, stiffness_at(system, row, column, 0), CIRCLE_COUNT * size);
    return STATUS_OK;
}

static Status add_ring(Scope *scope, const System *system, const Ring *ring, Modes *modes) {
    const Circle inner = ring->inner, outer = inner + 1;
    const double height = height_of(system->field->machine, inner);
    TRY(find_modes(scope, system, ring, modes));
    TRY(add_ring_block(scope, system, modes, height, inner, inner));
    TRY(add_ring_block(scope, system, modes, height, outer, inner));
    return add_ring_block(scope, system, modes, height, outer, outer);
}

/* In the gap and the yokes each order is a mode of its own. A is zero outside the stator, and the
 * shaft is not magnetic. */
static void add_uniform_layers(const System *system, const double *permeability) {
    const SalientMachine *machine = system->field->machine;
    const double gap = height_of(machine, CIRCLE_ROTOR), rotor = permeability[PART_ROTOR_YOKE];
    const double shaft_share = machine->shaft_radius / machine->root_radius;
    for (int i = 0; i < system->size; i++) {
        const double order = order_of(machine, i / 2);
        const double reflected = (rotor - 1) / (rotor + 1) * pow(shaft_share, 2 * order);
        *stiffness_at(system, CIRCLE_ROOT, CIRCLE_ROOT, i) +=
            order / rotor * (1 + reflected) / (1 - reflected);
        *stiffness_at(system, CIRCLE_ROTOR, CIRCLE_ROTOR, i) += self_stiffness(order, gap);
        *stiffness_at(system, CIRCLE_BORE, CIRCLE_ROTOR, i) += mutual_stiffness(order, gap);
        *stiffness_at(system, CIRCLE_BORE, CIRCLE_BORE, i) += self_stiffness(order, gap);
        *stiffness_at(system, CIRCLE_SLOT, CIRCLE_SLOT, i) +=
            self_stiffness(order, log(machine->outer_radius / machine->slot_radius)) /
            permeability[PART_STATOR_YOKE];
    }
}

/* The coefficients of μ0 J (eq. 2): a coil side lies against each flank of a pole. */
static void current_density(const System *system, double *density) {
    const SalientMachine *machine = system->field->machine;
    const double area =
        machine->coil_arc / 2 * (pow(machine->slot_radius, 2) - pow(machine->bore_radius, 2));
    const double offset = (machine->stator_arc + machine->coil_arc) / 2;
    for (int pole = 0; pole < machine->stator_poles; pole++) {
        const double axis = 2 * PI * pole / machine->stator_poles;
        for (int i = 0; i < system->size; i += 2) {
            const double order = order_of(machine, i / 2);
            const double complex sides = 2 * MU0 * salient_ampere_turns(machine, pole) / area *
                                         (arc_moment(order, axis + offset, machine->coil_arc) -
                                          arc_moment(order, axis - offset, machine->coil_arc));
            density[i] += creal(sides);
            density[i + 1] += cimag(sides);
        }
    }
}

static double exponential_integral(double rate, double height) {
    return rate == 0 ? height : expm1(rate * height) / rate;
}

/* ∫ exp(growth s) sinh(λ (h - s)) / sinh(λ h) ds from 0 to h. Unlike the particular solution
 * r² / (λ² - 4), it is regular at λ = 2. */
static double source_share(double exponent, double height, double growth) {
    return (exponential_integral(growth - exponent, height) -
            exp((growth - exponent) * height) * exponential_integral(-growth - exponent, height)) /
           -expm1(-2 * exponent * height);
}

static Status add_coils(Scope *scope, const System *system, const Modes *modes) {
    const SalientMachine *machine = system->field->machine;
    const int size = system->size;
    const double height = height_of(machine, CIRCLE_BORE);
    double *density;
    NEW(scope, density, size);
    current_density(system, density);
    for (int mode = 0; mode < size; mode++) {
        const double source = cblas_ddot(size, &modes->shapes[mode * size], 1, density, 1);
        for (Circle circle = CIRCLE_BORE; circle <= CIRCLE_SLOT; circle++)
            cblas_daxpy(
                size,
                source * pow(harmonic_radius(machine, circle), 2) *
                    source_share(modes->exponents[mode], height, circle == CIRCLE_BORE ? 2 : -2),
                &modes->duals[mode * size], 1, &system->field->potential[(int)circle * size], 1);
    }
    return STATUS_OK;
}

static Status assemble_and_solve(Scope *scope, const double *permeability, HarmonicField *field) {
    const SalientMachine *machine = field->machine;
    const int periods = salient_periods(machine), total = CIRCLE_COUNT * 2 * field->order_count;
    const Ring stator = {CIRCLE_BORE, machine->stator_poles / periods, 0, machine->stator_arc,
                         &permeability[PART_FIRST_POLE]};
    const Ring rotor = {CIRCLE_ROOT, machine->rotor_poles / periods, field->rotor_angle,
                        machine->rotor_arc, stator.permeability + stator.pole_count};
    System system = {.field = field, .size = 2 * field->order_count};
    Modes modes;
    NEW(scope, system.stiffness, total * total);
    memset(field->potential, 0, (size_t)total * sizeof *field->potential);
    add_uniform_layers(&system, permeability);
    TRY(add_ring(scope, &system, &rotor, &modes));
    TRY(add_ring(scope, &system, &stator, &modes));
    TRY(add_coils(scope, &system, &modes));
    if (LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', total, 1, system.stiffness, total, field->potential,
                      total))
        return refuse_singular(scope);
    return STATUS_OK;
}

Status harmonic_solve(Scope *scope, const double *permeability, HarmonicField *field) {
    Scope *work;
    TRY(scope_open(scope, &work));
    const Status status = assemble_and_solve(work, permeability, field);
    scope_close(work);
    return status;
}

/* The complex amplitude c of an order, with A = Re c exp(inθ). */
static double complex amplitude(const HarmonicField *field, Circle circle, int index) {
    const double *pair = &field->potential[2 * ((int)circle * field->order_count + index)];
    return pair[0] - I * pair[1];
}

double harmonic_potential(const HarmonicField *field, Circle circle, double theta) {
    const double complex first = cexp(I * order_of(field->machine, 0) * theta);
    double complex sum = 0;
    for (int i = field->order_count - 1; i >= 0; i--)
        sum = sum * (first * first) + amplitude(field, circle, i);
    return creal(sum * first);
}

Status harmonic_gap_field(Scope *scope, const HarmonicField *field, GapField *gap) {
    const SalientMachine *machine = field->machine;
    const double radius = salient_gap_radius(machine);
    const double below = log(radius / machine->rotor_radius);
    const double above = log(machine->bore_radius / radius);
    double complex *br, *bt;
    const int count = (int)order_of(machine, field->order_count - 1) + 1;
    NEW(scope, br, count);
    NEW(scope, bt, count);
    for (int i = 0; i < field->order_count; i++) {
        /* Laplace's solution: a wave that decays away from each side of the gap. */
        const double order = order_of(machine, i), across = exp(-order * (below + above));
        const double complex rotor = amplitude(field, CIRCLE_ROTOR, i);
        const double complex bore = amplitude(field, CIRCLE_BORE, i);
        const double complex from_rotor = (rotor - across * bore) * exp(-order * below);
        const double complex from_bore = (bore - across * rotor) * exp(-order * above);
        const double scale = order / (radius * (1 - across * across));
        br[(int)order] = I * scale * (from_rotor + from_bore);
        bt[(int)order] = scale * (from_rotor - from_bore);
    }
    Fft *fft;
    TRY(fft_create(scope, gap->count, &fft));
    fft_synthesise(fft, br, count, gap->br);
    fft_synthesise(fft, bt, count, gap->bt);
    return STATUS_OK;
}
