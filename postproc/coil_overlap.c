#include "postproc/coil_overlap.h"

#include "core/constants.h"

#include <math.h>

/* The relative rms difference below which two windings are the same. The areas of like coils, and
 * so their densities, differ a little in an unsymmetric mesh, and more so with straight edges. */
static const double SAME_CURVED = 1e-4, SAME_STRAIGHT = 1e-3;

static void add_side(const Coils *coils, const CoilSide *side, CoilDensity *density) {
    double area = 0;
    for (int i = 0; i < side->triangle_count; i++) {
        const Triangle triangle = result_mesh_triangle(&density->layout->mesh, side->triangles[i]);
        area += density->area[side->triangles[i]] = triangle_area(&triangle);
    }
    const int phase = coils_find_phase(coils, side->phase);
    for (int i = 0; i < side->triangle_count; i++)
        density->density[side->triangles[i] * coils->phase_count + phase] += side->turns / area;
}

Status coil_density_create(Scope *scope, const ResultLayout *layout, const Coils *coils,
                           CoilDensity *density) {
    const int m = coils->phase_count, triangles = layout->mesh.triangle_count;
    *density = (CoilDensity){.layout = layout, .phase_count = m};
    NEW(scope, density->density, triangles * m);
    NEW(scope, density->area, triangles);
    NEW(scope, density->product, m * m);
    for (int s = 0; s < coils->side_count; s++)
        add_side(coils, &coils->sides[s], density);
    for (int t = 0; t < triangles; t++)
        for (int entry = 0; entry < m * m && density->area[t] > 0; entry++)
            density->product[entry] += density->area[t] * density->density[t * m + entry / m] *
                                       density->density[t * m + entry % m];
    return STATUS_OK;
}

Status coil_overlap_create(Scope *scope, const CoilDensity *density, CoilOverlap *overlap) {
    const int m = density->phase_count;
    NEW(scope, overlap->product, m * m);
    NEW(scope, overlap->unsigned_product, m * m);
    NEW(scope, overlap->image_square, m);
    return STATUS_OK;
}

void coil_overlap_add(const CoilDensity *density, const Locator *locator, Body body, double degrees,
                      CoilOverlap *overlap) {
    const ResultLayout *layout = density->layout;
    const int m = density->phase_count;
    for (int t = 0; t < layout->mesh.triangle_count; t++) {
        if (density->area[t] == 0 || layout->mesh.rotor[t] != body)
            continue;
        const Triangle triangle = result_mesh_triangle(&layout->mesh, t);
        const Point turned = point_rotate(triangle_centre(&triangle), degrees * DEGREE);
        const Location at = locator_find_in_sectors(locator, layout->sector_count, turned);
        for (int j = 0; j < m && at.triangle >= 0; j++) {
            const double image =
                density->density[at.triangle * m + j] * (at.sector % 2 ? layout->sector_sign : 1);
            overlap->image_square[j] += density->area[t] * image * image;
            for (int k = 0; k < m; k++) {
                const double product = density->area[t] * image * density->density[t * m + k];
                overlap->product[j * m + k] += product;
                overlap->unsigned_product[j * m + k] += fabs(product);
            }
        }
    }
}

Status coil_overlap_pair(Scope *scope, const CoilDensity *density, const CoilOverlap *overlap,
                         PhasePairing *pairing) {
    const int m = density->phase_count;
    const double same = density->layout->mesh.nodes_per_triangle == 6 ? SAME_CURVED : SAME_STRAIGHT;
    bool *is_taken;
    NEW(scope, is_taken, m);
    NEW(scope, pairing->image, m);
    NEW(scope, pairing->sign, m);
    pairing->is_exact = true;
    for (int k = 0; k < m; k++) {
        int best = 0;
        double best_score = -1;
        for (int j = 0; j < m; j++) {
            const double score =
                fabs(overlap->product[j * m + k]) + overlap->unsigned_product[j * m + k];
            if (!is_taken[j] && score > best_score)
                best = j, best_score = score;
        }
        const double square = density->product[k * m + k], product = overlap->product[best * m + k];
        is_taken[best] = true;
        pairing->image[k] = best;
        pairing->sign[k] = product < 0 ? -1 : 1;
        pairing->is_exact &=
            square + overlap->image_square[best] - 2 * fabs(product) <= same * same * square;
    }
    return STATUS_OK;
}

double coil_overlap_misfit(const CoilDensity *density, const CoilOverlap *overlap,
                           const double *before, const double *after, int sign) {
    const int m = density->phase_count;
    double squares = 0, product = 0;
    for (int j = 0; j < m; j++)
        for (int k = 0; k < m; k++) {
            squares += density->product[j * m + k] * (before[j] * before[k] + after[j] * after[k]);
            product += overlap->product[j * m + k] * after[j] * before[k];
        }
    return squares > 0 ? 1 - 2 * sign * product / squares : 0;
}
