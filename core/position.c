/* A position's arrays lie in one block, in the order of their fields. */
#include "core/result.h"

#include <string.h>

enum { SCALAR_COUNT = 12 };

static int inductance_count(const ResultLayout *layout) {
    return layout->has_inductance ? layout->phase_count * layout->phase_count : 0;
}

static size_t array_count(const ResultLayout *layout) {
    return (size_t)(2 * layout->phase_count + inductance_count(layout)) +
           (size_t)(2 * layout->sample_count + layout->order_count + layout->mesh.node_count);
}

Status position_create(Scope *scope, const ResultLayout *layout, Position *position) {
    *position = (Position){.field.sign = 1};
    NEW(scope, position->current, array_count(layout));
    position->flux_linkage = position->current + layout->phase_count;
    position->inductance = position->flux_linkage + layout->phase_count;
    position->br = position->inductance + inductance_count(layout);
    position->bt = position->br + layout->sample_count;
    position->harmonic_torque = position->bt + layout->sample_count;
    position->potential = position->harmonic_torque + layout->order_count;
    return STATUS_OK;
}

static void pack_scalars(const Position *position, double *packed) {
    const double scalars[SCALAR_COUNT] = {
        position->angle,    position->torque,    position->coenergy,     position->force[0],
        position->force[1], position->peak_b,    position->beyond_table, position->iterations,
        position->solved,   position->field.row, position->field.sign,   position->field.rotation};
    memcpy(packed, scalars, sizeof scalars);
}

static void unpack_scalars(const double *packed, Position *position) {
    position->angle = *packed++;
    position->torque = *packed++;
    position->coenergy = *packed++;
    position->force[0] = *packed++;
    position->force[1] = *packed++;
    position->peak_b = *packed++;
    position->beyond_table = *packed++;
    position->iterations = (int)*packed++;
    position->solved = *packed++ != 0;
    position->field = (FieldSource){(int)packed[0], (int)packed[1], packed[2]};
}

void position_copy(const ResultLayout *layout, const Position *source, Position *target) {
    double scalars[SCALAR_COUNT];
    pack_scalars(source, scalars);
    unpack_scalars(scalars, target);
    memcpy(target->current, source->current, array_count(layout) * sizeof(double));
}

size_t position_packed_count(const ResultLayout *layout) {
    return SCALAR_COUNT + array_count(layout);
}

void position_pack(const ResultLayout *layout, const Position *position, double *packed) {
    pack_scalars(position, packed);
    memcpy(packed + SCALAR_COUNT, position->current, array_count(layout) * sizeof(double));
}

void position_unpack(const ResultLayout *layout, const double *packed, Position *position) {
    unpack_scalars(packed, position);
    memcpy(position->current, packed + SCALAR_COUNT, array_count(layout) * sizeof(double));
}
