/* What passes between the solver and its child program fesolve-mesher.
 *
 *   fesolve-mesher INPUT OUTPUT PROBE ORDER SCALE CIRCLE_POINTS SECTORS [NAME VALUE]...
 *
 * INPUT is a .geo or .msh. PROBE is a .geo that is read after it, or "". CIRCLE_POINTS, unless 0,
 * is the least number of nodes on a full circle. SECTORS, unless 1, makes curves that differ by
 * that fraction of a turn share their mesh. Gmsh's log goes to standard output.
 *
 * OUTPUT is a run of records in the machine's own byte order, the last of them RECORD_END. */
#pragma once

#include <stdint.h>

typedef enum {
    RECORD_NODES,    /* `count` tags as uint64, then 3 `count` coordinates as double */
    RECORD_GROUP,    /* group `tag`: `count` entity tags as int, then a name of `width` bytes */
    RECORD_ELEMENTS, /* of entity `tag`: `count` times `width` node tags as uint64 */
    RECORD_END
} RecordKind;

typedef struct {
    int32_t kind, dimension, tag, width;
    uint64_t count;
} RecordHeader;

enum { MESHER_FIXED_ARGUMENTS = 8 };
