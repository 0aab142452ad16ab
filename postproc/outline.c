#include "postproc/outline.h"

#include "core/constants.h"
#include "postproc/locator.h"

#include <math.h>

/* Whether the same material goes on beyond an edge, in this sector or the next. */
static bool goes_on(const ResultLayout *layout, const Locator *locator, int t, int edge) {
    static const double BEYOND[3][2] = {{0.5, -0.01}, {0.505, 0.505}, {-0.01, 0.5}};
    const ResultMesh *mesh = &layout->mesh;
    const Triangle triangle = result_mesh_triangle(mesh, t);
    const Point beyond = triangle_evaluate(&triangle, BEYOND[edge][0], BEYOND[edge][1]).at;
    const int other = locator_find_in_sectors(locator, layout->sector_count, beyond).triangle;
    return other >= 0 && mesh->region[other] == mesh->region[t];
}

Status outline_find(Scope *scope, const ResultLayout *layout, OutlineSegment **segments,
                    int *count) {
    const ResultMesh *mesh = &layout->mesh;
    const int each = mesh->nodes_per_triangle;
    Locator locators[2];
    TRY(locator_create(scope, mesh, BODY_STATOR, &locators[0]));
    TRY(locator_create(scope, mesh, BODY_ROTOR, &locators[1]));
    NEW(scope, *segments, each * mesh->triangle_count);
    *count = 0;
    for (int t = 0; t < mesh->triangle_count; t++)
        for (int edge = 0; edge < 3 && mesh->region_kind[mesh->region[t]] != REGION_AIR; edge++) {
            const int *nodes = &mesh->triangles[t * each], body = mesh->rotor[t];
            if (goes_on(layout, &locators[body], t, edge))
                continue;
            if (each == 6)
                (*segments)[(*count)++] = (OutlineSegment){body, nodes[edge], nodes[3 + edge]};
            (*segments)[(*count)++] =
                (OutlineSegment){body, nodes[each == 6 ? 3 + edge : edge], nodes[(edge + 1) % 3]};
        }
    return STATUS_OK;
}
