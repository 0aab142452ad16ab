#include "core/complex_numbers.h"
#include "core/constants.h"
#include "mesh/mesher/mesher.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    int tag;
    double complex start, middle, end;
} Curve;

static Curve sample_curve(int tag) {
    double *low, *high, *points;
    size_t count;
    int error;
    gmshModelGetParametrizationBounds(1, tag, &low, &count, &high, &count, &error);
    mesher_check(error);
    double parameters[] = {low[0], (low[0] + high[0]) / 2, high[0]};
    gmshModelGetValue(1, tag, parameters, 3, &points, &count, &error);
    mesher_check(error);
    return (Curve){tag, CMPLX(points[0], points[1]), CMPLX(points[3], points[4]),
                   CMPLX(points[6], points[7])};
}

static bool turns_into(const Curve *from, const Curve *to, double complex turn) {
    const double forward = cabs(from->start * turn - to->start) + cabs(from->end * turn - to->end);
    const double backward = cabs(from->start * turn - to->end) + cabs(from->end * turn - to->start);
    return fmin(forward, backward) + cabs(from->middle * turn - to->middle) <
           1e-6 * cabs(from->end - from->start);
}

void mesher_match_cuts(int sectors) {
    int *surfaces, *boundary, error;
    size_t surface_size, boundary_size;
    gmshModelGetEntities(&surfaces, &surface_size, 2, &error);
    mesher_check(error);
    gmshModelGetBoundary(surfaces, surface_size, &boundary, &boundary_size, 1, 0, 0, &error);
    mesher_check(error);
    const size_t count = boundary_size / 2;
    Curve *curves = calloc(count + 1, sizeof *curves);
    if (!curves)
        mesher_refuse("out of memory");
    for (size_t i = 0; i < count; i++)
        curves[i] = sample_curve(abs(boundary[2 * i + 1]));

    const double c = cos(2 * PI / sectors), s = sin(2 * PI / sectors);
    double transform[16] = {c, -s, 0, 0, s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    for (size_t i = 0; i < count; i++)
        for (size_t j = sectors == 2 ? i + 1 : 0; j < count; j++)
            if (i != j && turns_into(&curves[i], &curves[j], CMPLX(c, s))) {
                gmshModelMeshSetPeriodic(1, &curves[j].tag, 1, &curves[i].tag, 1, transform, 16,
                                         &error);
                mesher_check(error);
            }
    free(curves);
}
