/* What a heading of a user's table means. */
#pragma once

#include "core/table.h"
#include "postproc/series.h"

typedef enum {
    HEADING_UNKNOWN,
    HEADING_ANGLE,    /* "angle": the rotor's, unless it is a gap field's only abscissa */
    HEADING_POSITION, /* "theta": round the gap, unless it is a torque's only abscissa */
    HEADING_ORDER,
    HEADING_VALUE
} HeadingKind;

typedef struct {
    HeadingKind kind;
    double scale; /* to SI, mechanical degrees, or cycles per revolution */
    bool is_electrical, names_rotor;
    Quantity quantity;
    bool is_vague; /* "B", which is taken as Br if no other column is */
    int phase;
    int order; /* of a heading such as Br3; otherwise 0 */
} Heading;

/* Refuses a known quantity in an unknown unit, or of an unknown phase. */
Status heading_read(Scope *scope, const Result *reference, const TableColumn *column,
                    Heading *heading);
