/* Fuzzes the readers of tables and of B-H curves. */
#include "core/table.h"

#include "core/constants.h"
#include "solver/bh_table.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

static Status exercise(Scope *scope, const InputFile *file) {
    Table table;
    if (table_parse(scope, file, TABLE_SPARSE, &table) == STATUS_OK) {
        insist(table.row_count >= 1 && table.column_count >= 2);
        for (int j = 0; j < table.column_count; j++)
            for (int i = 0; i < table.row_count; i++)
                insist(!isinf(table.columns[j].values[i]));
    }
    BhPoints points;
    TRY(bh_table_read(scope, &(MaterialSpec){.bh_file = *file}, &points));
    insist(points.count >= 2 && points.h[0] == 0 && points.b[0] == 0);
    for (int i = 1; i < points.count; i++) {
        const double step = points.h[i] - points.h[i - 1], rise = points.b[i] - points.b[i - 1];
        insist(step > 0 && rise > 0 && isfinite(step + rise));
        insist(rise >= MU0 * step - 1e-12 * points.b[i]);
    }
    return STATUS_OK;
}
