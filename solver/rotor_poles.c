#include "solver/rotor_poles.h"

#include "core/complex_numbers.h"
#include "core/constants.h"

#include <math.h>
#include <stdlib.h>

/* A triangle of magnet, turned into the first sector. */
typedef struct {
    double angle;
    double area[2]; /* signed by its outward, and its counter-clockwise, polarity; 0 if neither */
} MagnetPiece;

static int compare_angles(const void *a, const void *b) {
    const double first = ((const MagnetPiece *)a)->angle, second = ((const MagnetPiece *)b)->angle;
    return (first > second) - (first < second);
}

static int list_pieces(const Case *spec, const Model *model, int sign, MagnetPiece *pieces) {
    const RegionSpec *regions = spec->regions.values;
    const double span = 2 * PI / spec->sector.count;
    int count = 0;
    for (int t = 0; t < model->mesh.triangle_count; t++) {
        const RegionSpec *region = &regions[model->region[t]];
        if (!region->magnetisation || !model->turns[t])
            continue;
        const Triangle triangle = mesh_triangle(&model->mesh, t);
        const Point centre = triangle_centre(&triangle);
        const double theta = atan2(centre.y, centre.x);
        const double from_radial = region->direction * DEGREE + (region->twist - 1) * theta;
        const int sector = (int)floor(theta / span);
        const double area = triangle_area(&triangle) * (sector % 2 ? sign : 1);
        pieces[count++] =
            (MagnetPiece){theta - sector * span,
                          {area * round(cos(from_radial)), area * round(sin(from_radial))}};
    }
    qsort(pieces, (size_t)count, sizeof *pieces, compare_angles);
    return count;
}

typedef struct {
    int count; /* the changes of polarity on the way round the whole machine, or -1 without magnets
                */
    bool is_even; /* every pole has about as much magnet */
} Poles;

static Poles count_poles(const Case *spec, const Model *model, int sign, MagnetPiece *pieces) {
    const int count = list_pieces(spec, model, sign, pieces);
    double total[2] = {0};
    for (int i = 0; i < 2 * count; i++)
        total[i % 2] += fabs(pieces[i / 2].area[i % 2]);
    const int component = total[0] < total[1] / 4; /* spokes are magnetised round the rotor */
    /* Over two sectors, the poles that end in the second are whole. */
    double pole = 0, least = INFINITY, most = 0;
    int changes = 0;
    for (int i = 0; i < 2 * count; i++) {
        const bool is_second = i >= count;
        const double area = pieces[i % count].area[component] * (is_second ? sign : 1);
        if (area * pole < 0 && is_second) {
            changes++;
            least = fmin(least, fabs(pole));
            most = fmax(most, fabs(pole));
        }
        pole = area * pole < 0 ? area : pole + area;
    }
    return (Poles){count == 0 ? -1 : spec->sector.count * changes, most < 1.3 * least};
}

/* The rotor's poles according to the case, or 0, and the key that says so. */
static int declared_poles(const Case *spec, const char **key) {
    const ExcitationType type = spec->excitation.type;
    if (type == EXCITATION_SINE || type == EXCITATION_DQ) {
        *key = "excitation.cycles, which counts pole pairs,";
        return (int)lround(2 * spec->excitation.cycles);
    }
    *key = spec->machine.rotor_poles ? "machine.rotor_poles" : "winding.poles";
    return spec->machine.rotor_poles ? spec->machine.rotor_poles : spec->winding.poles;
}

Status warn_of_sector_sign(Scope *scope, const Case *spec, const Model *model) {
    const SectorSpec *sector = &spec->sector;
    Scope *scratch;
    MagnetPiece *pieces;
    const char *key;
    TRY(scope_open(scope, &scratch));
    NEW(scratch, pieces, model->mesh.triangle_count);
    const int declared = declared_poles(spec, &key);
    const Poles given = count_poles(spec, model, sector->sign, pieces),
                other = count_poles(spec, model, -sector->sign, pieces);
    const int found = given.count;
    /* The wrong sign splits a magnet that lies on the cut into two small poles. */
    const bool other_sign_fits =
        (declared ? other.count == declared : found == 0) ||
        (!given.is_even && other.is_even && other.count > 0 && other.count < found);
    scope_close(scratch);
    if (sector->count > 1 && other_sign_fits)
        scope_warn(scope,
                   "repeated with sector.sign %d, the rotor's magnets change polarity %d times "
                   "round the machine; the sign is probably %d",
                   sector->sign, found, -sector->sign);
    else if (found > 0 && declared > 0 && found != declared)
        scope_warn(scope, "the rotor's magnets make %d poles, but %s says %d", found, key,
                   declared);
    return STATUS_OK;
}

static bool is_iron(const Case *spec, const Model *model, int triangle) {
    const RegionSpec *regions = spec->regions.values;
    const MaterialSpec *material =
        triangle < 0 ? NULL : case_material(spec, &regions[model->region[triangle]]);
    return material && material->mu_r != 1;
}

/* |∫ exp(i n θ) dA| over the rotor's iron, as ∮ r²/2 exp(i n θ) dθ round its outline. */
static double iron_harmonic(const Case *spec, const Model *model, int order) {
    const Mesh *mesh = &model->mesh;
    double complex sum = 0;
    for (int e = 0; e < mesh->edge_count && order % spec->sector.count == 0; e++) {
        const int *beside = mesh->edge_triangles[e];
        if (!model->turns[beside[0]] ||
            (beside[1] >= 0 && model->region[beside[0]] == model->region[beside[1]]))
            continue;
        int ends[2];
        mesh_edge_ends(mesh, e, &ends[0], &ends[1]);
        const Point a = mesh->nodes[ends[0]], b = mesh->nodes[ends[1]];
        const double complex change =
            cexp(CMPLX(0, order * atan2(b.y, b.x))) - cexp(CMPLX(0, order * atan2(a.y, a.x)));
        sum += (is_iron(spec, model, beside[0]) - is_iron(spec, model, beside[1])) *
               point_radius(a) * point_radius(b) / 2 * change / order;
    }
    return spec->sector.count * cabs(sum);
}

void warn_of_salient_poles(Scope *scope, const Case *spec, const Model *model) {
    enum { MOST_POLES = 100 };
    const RegionSpec *regions = spec->regions.values;
    const int declared = spec->machine.rotor_poles;
    if (declared == 0 || !model_has_band(model))
        return;
    for (int t = 0; t < model->mesh.triangle_count; t++) {
        const RegionSpec *region = &regions[model->region[t]];
        if (model->turns[t] &&
            (region->magnetisation || region->phase || !isnan(region->current_density)))
            return;
    }
    const double own = iron_harmonic(spec, model, declared);
    double strongest = 0.01 * pow(model->band.rotor.radius, 2); /* less is a round rotor */
    int drawn = 0;
    for (int order = 2; order <= MOST_POLES; order++) {
        const double size = iron_harmonic(spec, model, order);
        drawn = size > strongest ? order : drawn;
        strongest = fmax(strongest, size);
    }
    /* Flux barriers can make a multiple of the poles the strongest order. */
    if (drawn > 0 && strongest > (drawn % declared == 0 ? 20 : 1.2) * own)
        scope_warn(scope,
                   "the rotor is drawn with %d poles, but machine.rotor_poles says %d, so the "
                   "cycle and the currents may not suit it",
                   drawn, declared);
}
