/* The band is a valid, conforming ring at any angle and any node spacing. */
#include "core/constants.h"
#include "mesh/band.h"
#include "tests/unit/support.h"

enum { MOST_EDGES = 40, FIRST_CROSSING = 4 * MOST_EDGES, NODES = FIRST_CROSSING + 2 * MOST_EDGES };

typedef struct {
    int vertices[MOST_EDGES + 1], middles[MOST_EDGES];
    double angle[MOST_EDGES + 1];
} Storage;

static BandCircle random_circle(uint64_t *seed, double period, double radius, int first_node,
                                Storage *storage) {
    const int count = 1 + max_int(0, (int)(next_random(seed) * MOST_EDGES));
    double sums[MOST_EDGES + 1] = {0};
    for (int k = 0; k < count; k++)
        sums[k + 1] = sums[k] + pow(100, next_random(seed));
    const double start = 6 * next_random(seed) - 3;
    for (int k = 0; k <= count; k++) {
        storage->angle[k] = start + period * sums[k] / sums[count];
        storage->vertices[k] = first_node + k % count;
        storage->middles[k % count] = first_node + MOST_EDGES + k % count;
    }
    return (BandCircle){count, storage->vertices, storage->middles, storage->angle, radius};
}

/* A field with the sector's symmetry must read the same from a node and its sign as from its place.
 */
static void check_signs(const Band *band, double turn, const BandTriangle *triangle) {
    const double order = (band->sign > 0 ? 2 : 1) * PI / band->period;
    for (int k = 0; k < 3; k++) {
        const int node = triangle->nodes[k];
        const double angle = node < 2 * MOST_EDGES
                                 ? band->stator.angle[node]
                                 : band->rotor.angle[node - 2 * MOST_EDGES] + turn;
        assert_near(triangle->signs[k] * sin(order * angle + 1),
                    sin(order * triangle->corners[k].x + 1), 1e-9);
    }
}

static void check_ring(const Band *band, double turn) {
    BandTriangle triangles[2 * MOST_EDGES];
    int uses[NODES] = {0};
    double area = 0;
    band_triangulate(band, turn, FIRST_CROSSING, triangles);
    for (int t = 0; t < band_size(band); t++) {
        const Point *corners = triangles[t].corners;
        const Triangle flat = {3, {corners[0], corners[1], corners[2]}};
        assert_true(triangle_is_valid(&flat));
        area += triangle_area(&flat);
        check_signs(band, turn, &triangles[t]);
        for (int k = 3; k < 6; k++)
            uses[triangles[t].nodes[k]]++;
    }
    assert_near(area, band->period * fabs(log(band->stator.radius / band->rotor.radius)), 1e-12);
    for (int k = 0; k < band_size(band); k++) {
        const int edge = k < band->stator.count ? band->stator.middles[k]
                                                : band->rotor.middles[k - band->stator.count];
        assert_int_equal(uses[edge], 1);
        assert_int_equal(uses[FIRST_CROSSING + k], 2);
    }
}

static void any_angle_and_spacing(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 2000; trial++) {
        Storage stator, rotor;
        const int sectors = 1 + trial % 6;
        Band band = {.period = 2 * PI / sectors, .sign = sectors % 2 == 0 && trial % 5 ? -1 : 1};
        band.stator = random_circle(&seed, band.period, 1, 0, &stator);
        band.rotor =
            random_circle(&seed, band.period, trial % 7 ? 0.999 : 1.2, 2 * MOST_EDGES, &rotor);
        check_ring(&band, 40 * next_random(&seed) - 20);
        check_ring(&band, stator.angle[0] - rotor.angle[0]); /* two nodes exactly in line */
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(any_angle_and_spacing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
