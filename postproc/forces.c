#include "postproc/forces.h"

#include "core/constants.h"
#include "core/node.h"
#include "postproc/locator.h"

#include <math.h>

const char *frame_name(Frame frame) {
    return frame == FRAME_ROTOR ? "rotor" : "stator";
}

/* 1 when the rotor is inside the stator, otherwise -1. */
static int rotor_side(const ResultLayout *layout) {
    return layout->rotor_radius < layout->stator_radius ? 1 : -1;
}

Status force_density_create(Scope *scope, const Result *result, Frame frame,
                            ForceDensity *density) {
    TRY(gap_require(scope, result));
    *density = (ForceDensity){.result = result, .frame = frame};
    NEW(scope, density->radial, result->layout.sample_count);
    NEW(scope, density->tangential, result->layout.sample_count);
    return gap_series_create(scope, &result->layout, &density->gap);
}

void force_density_load(ForceDensity *density, int position) {
    const Result *result = density->result;
    gap_series_load(&density->gap, result, position);
    if (density->frame == FRAME_ROTOR)
        gap_series_turn(&density->gap, -result->angle[position], 1);
    gap_series_sample(&density->gap, density->radial, density->tangential);
    for (int s = 0; s < result->layout.sample_count; s++) {
        const double br = density->radial[s], bt = density->tangential[s];
        density->radial[s] = (br * br - bt * bt) / (2 * MU0);
        density->tangential[s] = rotor_side(&result->layout) * br * bt / MU0;
    }
}

Status forces_count_poles(Scope *scope, const Result *result, Frame frame, int *count) {
    *count = frame == FRAME_ROTOR ? result->layout.rotor_poles : result->layout.stator_poles;
    if (*count == 0) {
        Node *tree;
        double number;
        TRY(node_parse(scope, result->path, result->layout.case_yaml, &tree));
        const Node *given =
            node_find(node_find(tree, "winding"), frame == FRAME_ROTOR ? "poles" : "slots");
        if (given && given->text && text_to_number(given->text, &number) && number > 0 &&
            number < 1e6)
            *count = (int)number;
    }
    return STATUS_OK;
}

/* Order `count` round the gap of one kind of region, weighted towards the gap. */
static double complex presence(const ResultLayout *layout, Frame frame, int kind, int count,
                               double *total) {
    const ResultMesh *mesh = &layout->mesh;
    const Quadrature rule = triangle_quadrature(4);
    const double reach = PI * layout->radius / count / 2;
    double complex sum = 0;
    *total = 0;
    for (int t = 0; t < mesh->triangle_count; t++) {
        if (mesh->rotor[t] != (frame == FRAME_ROTOR) || mesh->region_kind[mesh->region[t]] != kind)
            continue;
        const Triangle triangle = result_mesh_triangle(mesh, t);
        for (const QuadraturePoint *q = rule.points; q < rule.points + rule.count; q++) {
            const ShapeFunctions shape = triangle_evaluate(&triangle, q->u, q->v);
            const double weight = q->weight * shape.jacobian *
                                  exp(-fabs(point_radius(shape.at) - layout->radius) / reach);
            *total += weight;
            sum += weight * cexp(I * (count * atan2(shape.at.y, shape.at.x)));
        }
    }
    return sum;
}

/* Machines are mostly drawn with a tooth or a slot on the x axis, so what is near that is that. */
static double find_first_tooth(const ResultLayout *layout, Frame frame, int count) {
    double total = 0;
    double complex sum = 0;
    if (frame == FRAME_ROTOR)
        sum = presence(layout, frame, REGION_MAGNET, count, &total);
    if (total == 0)
        sum = presence(layout, frame, REGION_IRON, count, &total);
    const double pitch = 360.0 / count, halves = cabs(sum) > 2e-3 * total ? carg(sum) / PI : 0;
    const double drawn = fabs(halves - round(halves)) < 0.02 ? fabs(round(halves)) : halves;
    return remainder(drawn * pitch / 2 + (frame == FRAME_ROTOR ? layout->rotor_offset : 0), pitch);
}

/* Each sample stands for one step of angle, and those at the ends count in part. */
static ToothForce sum_over_pitch(const ForceDensity *density, double centre, double pitch) {
    const ResultLayout *layout = &density->result->layout;
    const double step = 360.0 / layout->sample_count, from = (centre - pitch / 2) / step,
                 to = (centre + pitch / 2) / step;
    const int along = density->frame == FRAME_ROTOR ? 1 : -1, outwards = along * rotor_side(layout);
    double complex force = 0;
    double tangential = 0;
    for (int s = (int)round(from); s <= (int)round(to); s++) {
        const int sample = modulo(s, layout->sample_count);
        const double area = (fmin(to, s + 0.5) - fmax(from, s - 0.5)) * step * DEGREE *
                            layout->radius * layout->depth;
        force += area *
                 CMPLX(outwards * density->radial[sample], along * density->tangential[sample]) *
                 cexp(I * ((s * step - centre) * DEGREE));
        tangential += area * along * density->tangential[sample];
    }
    return (ToothForce){outwards * creal(force), cimag(force), tangential * layout->radius};
}

Status forces_on_teeth(Scope *scope, const Result *result, Frame frame, int count, double first,
                       Teeth *teeth) {
    const ResultLayout *layout = &result->layout;
    ForceDensity density;
    TRY(force_density_create(scope, result, frame, &density));
    if (count == 0)
        TRY(forces_count_poles(scope, result, frame, &count));
    if (count <= 0)
        return FAIL(scope, STATUS_INPUT,
                    "the case of %s gives no machine.%s_poles; say how many with --teeth",
                    result->path, frame_name(frame));
    if (count > layout->sample_count / 4)
        return FAIL(scope, STATUS_INPUT, "the %d samples round the gap cannot resolve %d teeth",
                    layout->sample_count, count);
    *teeth =
        (Teeth){.count = count,
                .first = isnan(first) ? find_first_tooth(layout, frame, count) : fmod(first, 360)};
    NEW(scope, teeth->forces, layout->position_count * count);
    for (int i = 0; i < layout->position_count; i++) {
        force_density_load(&density, i);
        for (int k = 0; k < count; k++)
            teeth->forces[i * count + k] =
                sum_over_pitch(&density, teeth->first + 360.0 * k / count, 360.0 / count);
    }
    return STATUS_OK;
}

double complex forces_net_pull(const Result *result, Frame frame, int position) {
    const double turned = frame == FRAME_ROTOR ? fmod(result->angle[position], 360) : 0;
    return CMPLX(result->force[2 * position], result->force[2 * position + 1]) *
           cexp(-I * (turned * DEGREE));
}
