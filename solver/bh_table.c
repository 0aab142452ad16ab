#include "solver/bh_table.h"

#include "core/constants.h"
#include "solver/bh_table_repair.h"

#include <math.h>

enum { MOST_ROWS = 100000 };
#define ROUNDING 1e-5 /* T: a smaller change is not worth a warning */

/* A table in other units, read as SI, has an impossible polarisation or permeability. */
static Status check_magnitudes(Scope *scope, const BhRows *table) {
    const BhRow last = table->rows[table->count - 1], before = table->rows[table->count - 2];
    double polarisation = 0, permeability = 0, best_anywhere = 0;
    for (int i = 1; i < table->count; i++) {
        const BhRow row = table->rows[i];
        polarisation = fmax(polarisation, row.b - MU0 * row.h);
        best_anywhere = fmax(best_anywhere, row.b / (MU0 * row.h));
        if (row.b > 0.2 * last.b)
            permeability = fmax(permeability, row.b / (MU0 * row.h));
    }
    const bool ends_as_air = last.b - before.b < 5 * MU0 * (last.h - before.h);
    if (best_anywhere < 0.9)
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: B is below that of empty space throughout, so the columns or their "
                    "units are mistaken; " BH_ADVICE,
                    table->path, table->rows[1].line);
    if (polarisation > BH_MOST_POLARISATION && table->b_unit_assumed)
        return FAIL(
            scope, STATUS_INPUT,
            "%s:%d: the units are ambiguous: no material reaches %g T at %g A/m; " BH_ADVICE,
            table->path, last.line, last.b, last.h);
    if (table->h_unit_assumed && !ends_as_air && (permeability > 1e5 || last.h < 20))
        return FAIL(scope, STATUS_INPUT,
                    "%s: the unit of H is ambiguous: in A/m, the relative permeability would reach "
                    "%.3g; " BH_ADVICE,
                    table->path, permeability);
    if (polarisation > BH_MOST_POLARISATION)
        scope_warn(scope, "%s:%d: no real material reaches %g T at %g A/m; check the units",
                   table->path, last.line, last.b, last.h);
    if (table->order_assumed)
        scope_note(scope, "%s: the columns are not named; read as H up to %g A/m and B up to %g T",
                   table->path, last.h, last.b);
    return STATUS_OK;
}

/* Where the slope is under μ0 the polarisation falls; it is held at its highest value so far. */
static Status hold_polarisation(Scope *scope, const BhRows *table, BhPoints *points) {
    NEW(scope, points->h, table->count);
    NEW(scope, points->b, table->count);
    points->count = 1;
    double polarisation = 0, most = 0;
    int first_line = 0, worst_line = 0;
    for (int i = 1; i < table->count; i++) {
        const BhRow row = table->rows[i];
        const double b = fmax(row.b, polarisation + MU0 * row.h);
        polarisation = fmax(polarisation, row.b - MU0 * row.h);
        if (b - row.b > fmax(most, ROUNDING)) {
            most = b - row.b;
            worst_line = row.line;
            first_line = first_line ? first_line : row.line;
        }
        if (b > points->b[points->count - 1]) {
            points->h[points->count] = row.h;
            points->b[points->count++] = b;
        }
    }
    if (first_line)
        scope_warn(scope,
                   "%s:%d: the slope falls under mu0, which no material's does; B is raised to "
                   "keep it at mu0, by up to %.3g T (line %d)%s",
                   table->path, first_line, most, worst_line,
                   table->is_polarisation ? "" : "; if the column is polarisation, head it J");
    return STATUS_OK;
}

Status bh_table_read(Scope *scope, const MaterialSpec *material, BhPoints *points) {
    Table table;
    BhRows rows;
    TRY(table_parse(scope, &material->bh_file, TABLE_FULL, &table));
    if (table.row_count > MOST_ROWS)
        return FAIL(scope, STATUS_INPUT, "%s: more than %d rows", table.path, MOST_ROWS);
    TRY(bh_table_read_columns(scope, material, &table, &rows));
    TRY(bh_table_repair(scope, &rows));
    for (int i = 0; i < rows.count && rows.is_polarisation; i++)
        rows.rows[i].b += MU0 * rows.rows[i].h;
    TRY(check_magnitudes(scope, &rows));
    return hold_polarisation(scope, &rows, points);
}
