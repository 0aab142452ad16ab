#include "solver/plausibility.h"

#include "core/constants.h"

#include <math.h>
#include <stdlib.h>

/* How strongly the phases' places round the stator agree with their lags, and with the reverse. */
typedef struct {
    double forward, backward; /* from 0 to 1 */
} Agreement;

/* Places are the phases of the conductors' harmonic of this order: signed for a field that turns
 * with the rotor, and unsigned for poles that only attract it. */
static Agreement agreement_of(const Model *model, const Coils *coils, const Excitation *excitation,
                              double order, bool is_signed) {
    double complex forward = 0, backward = 0;
    double conductors = 0;
    for (const CoilSide *side = coils->sides; side < coils->sides + coils->side_count; side++) {
        const int k = coils_find_phase(coils, side->phase);
        double complex place = 0;
        double area = 0;
        for (int i = 0; i < side->triangle_count && excitation->is_fed[k]; i++) {
            const Triangle triangle = mesh_triangle(&model->mesh, side->triangles[i]);
            const Point centre = triangle_centre(&triangle);
            area += triangle_area(&triangle);
            if (!model->turns[side->triangles[i]])
                place += triangle_area(&triangle) * cexp(I * order * atan2(centre.y, centre.x));
        }
        if (area == 0)
            continue;
        place *= (is_signed ? side->turns : fabs(side->turns)) / area;
        const double lag = order / excitation->spec->cycles * excitation->lag[k] * DEGREE;
        forward += place * cexp(-I * lag);
        backward += place * cexp(I * lag);
        conductors += fabs(side->turns);
    }
    return (Agreement){cabs(forward) / conductors, cabs(backward) / conductors};
}

void warn_of_sequence(Scope *scope, const Model *model, const Coils *coils,
                      const Excitation *excitation) {
    static const double CLEAR = 0.02;
    const ExcitationSpec *spec = excitation->spec;
    const bool is_sine = spec->type == EXCITATION_SINE;
    if (!model_has_band(model) || (!is_sine && spec->type != EXCITATION_PULSE))
        return;
    /* A sector's sum stands for the machine's only at the orders that its sign allows. */
    const double per_sector = spec->cycles * model->band.period / (2 * PI);
    Agreement agreement = {0};
    if (is_sine && fabs(remainder(per_sector + (model->band.sign < 0) / 2.0, 1)) < 1e-6)
        agreement = agreement_of(model, coils, excitation, spec->cycles, true);
    if (fmax(agreement.forward, agreement.backward) < CLEAR)
        agreement = agreement_of(model, coils, excitation, (1 + is_sine) * spec->cycles, false);
    if (agreement.backward > fmax(CLEAR, 10 * agreement.forward))
        scope_warn(scope, "the phase sequence runs against counter-clockwise rotation; to motor, "
                          "reverse the order in excitation.phases, as in [A, C, B]");
}

/* A triangle of magnet, turned into the first sector. */
typedef struct {
    double angle;
    double area[2]; /* signed by its outward, and its counter-clockwise, polarity; 0 if neither */
} MagnetPiece;

static int compare_angles(const void *a, const void *b) {
    const double first = ((const MagnetPiece *)a)->angle, second = ((const MagnetPiece *)b)->angle;
    return (first > second) - (first < second);
}

static int list_pieces(const Case *spec, const Model *model, MagnetPiece *pieces) {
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
        const double area = triangle_area(&triangle) * (sector % 2 ? spec->sector.sign : 1);
        pieces[count++] =
            (MagnetPiece){theta - sector * span,
                          {area * round(cos(from_radial)), area * round(sin(from_radial))}};
    }
    qsort(pieces, (size_t)count, sizeof *pieces, compare_angles);
    return count;
}

/* The changes of polarity on the way round the whole machine. */
static int count_poles(const SectorSpec *sector, const MagnetPiece *pieces, int count) {
    double total[2] = {0}, first = 0, last = 0;
    for (int i = 0; i < 2 * count; i++)
        total[i % 2] += fabs(pieces[i / 2].area[i % 2]);
    const int component = total[0] < total[1] / 4; /* spokes are magnetised round the rotor */
    int changes = 0;
    for (int i = 0; i < count; i++) {
        const double area = pieces[i].area[component];
        changes += area * last < 0;
        first = first == 0 ? area : first;
        last = area == 0 ? last : area;
    }
    return sector->count * (changes + (sector->sign * first * last < 0));
}

/* 0 when the case does not say. */
static int declared_poles(const Case *spec) {
    const ExcitationType type = spec->excitation.type;
    return spec->winding.poles                                ? spec->winding.poles
           : type == EXCITATION_SINE || type == EXCITATION_DQ ? (int)(2 * spec->excitation.cycles)
                                                              : spec->machine.rotor_poles;
}

Status warn_of_sector_sign(Scope *scope, const Case *spec, const Model *model) {
    const SectorSpec *sector = &spec->sector;
    if (sector->count == 1)
        return STATUS_OK;
    Scope *scratch;
    MagnetPiece *pieces;
    TRY(scope_open(scope, &scratch));
    NEW(scratch, pieces, model->mesh.triangle_count);
    const int count = list_pieces(spec, model, pieces);
    const int found = count_poles(sector, pieces, count), declared = declared_poles(spec);
    /* The other sign would move the count by one pole in each sector. */
    if (count > 0 && (declared ? abs(found - declared) == sector->count : found == 0))
        scope_warn(scope,
                   "repeated with sector.sign %d, the rotor's magnets change polarity %d times "
                   "round the machine; the sign is probably %d",
                   sector->sign, found, -sector->sign);

    scope_close(scratch);
    return STATUS_OK;
}
