#include "solver/bh_table_repair.h"

#include "core/constants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A row is near the curve within this share of the table's largest B. */
#define SMALL_FLAW 0.03
enum { LONGEST_GAP = 1000, MOST_WARNINGS = 5 };

static int by_field(const void *left, const void *right) {
    const BhRow *a = left, *b = right;
    if (a->h != b->h)
        return a->h < b->h ? -1 : 1;
    return a->b != b->b ? (a->b < b->b ? -1 : 1) : a->line - b->line;
}

/* Rows that make one rising curve may come in any order. Otherwise the order of the file, rising
 * or falling, is the best evidence of which row is at fault. */
static Status put_in_order(Scope *scope, BhRows *table) {
    BhRow *rows = table->rows, *sorted;
    const int count = table->count;
    NEW(scope, sorted, count);
    memcpy(sorted, rows, (size_t)count * sizeof *rows);
    qsort(sorted, (size_t)count, sizeof *sorted, by_field);
    bool rises = true;
    int trend = 0;
    for (int i = 1; i < count; i++) {
        rises &= sorted[i].b >= sorted[i - 1].b;
        trend += (rows[i].h > rows[i - 1].h) - (rows[i].h < rows[i - 1].h);
    }
    for (int i = 0; i < count && !rises; i++)
        sorted[i] = rows[trend < 0 ? count - 1 - i : i];
    table->rows = sorted;
    return STATUS_OK;
}

/* The second largest, so that one outlier does not set the scale. */
static double induction_scale(const BhRows *table) {
    double top[2] = {0, 0};
    for (int i = 0; i < table->count; i++) {
        const double b = fabs(table->rows[i].b);
        top[1] = fmax(top[1], fmin(top[0], b));
        top[0] = fmax(top[0], b);
    }
    return top[1];
}

/* Drops a negative branch, and puts the origin first. */
static Status start_at_origin(Scope *scope, BhRows *table, double tolerance) {
    BhRow *rows;
    NEW(scope, rows, table->count + 1);
    int count = 1, negative = 0;
    for (int i = 0; i < table->count; i++) {
        const BhRow row = table->rows[i];
        if (row.h <= 0 && row.b > tolerance && (count == 1 || row.h == 0))
            return FAIL(scope, STATUS_INPUT,
                        "%s:%d: B is %g T at H = %g A/m, as in a hysteresis loop or a magnet; give "
                        "the curve that starts at the origin (for a magnet, add its coercivity to "
                        "H and state it as `hc`)",
                        table->path, row.line, row.b, row.h);
        if (row.h == 0 && row.b == 0)
            rows[0] = row;
        else if (row.h < 0 && row.b < 0 && count == 1)
            negative++;
        else
            rows[count++] = row;
    }
    if (count < 3)
        return FAIL(scope, STATUS_INPUT,
                    "%s:%d: a B-H curve needs at least two points with positive H and B; for a "
                    "linear material give `mu_r`",
                    table->path, table->rows[table->count - 1].line);
    if (negative > 0)
        scope_note(scope,
                   "%s: %d rows with negative H and B are left out; the curve is taken as odd",
                   table->path, negative);
    else if (rows[0].line == 0)
        scope_warn(scope, "%s:%d: the curve starts at H = %g A/m, %g T; the origin is added",
                   table->path, rows[1].line, rows[1].h, rows[1].b);
    table->rows = rows;
    table->count = count;
    return STATUS_OK;
}

typedef struct {
    int rows,
        previous;  /* of the best chain from the origin to this row; no rows if there is none */
    int most_rows; /* of any chain up to here */
    double length;
} Chain;

static double log_distance(BhRow a, BhRow b) {
    return a.h > 0 ? hypot(log(b.h / a.h), log(b.b / a.b))
                   : fabs(log(b.h) + 50) + fabs(log(b.b) + 50);
}

/* Keeps the longest chain of rows in which H and B both rise. Of equally long chains, the
 * shortest on logarithmic axes is the one without the spike. */
static Status keep_longest_chain(Scope *scope, const BhRows *table, bool *kept) {
    const BhRow *rows = table->rows;
    Chain *chains;
    NEW(scope, chains, table->count);
    chains[0] = (Chain){.rows = 1, .most_rows = 1, .previous = -1};
    int best = 0;
    for (int i = 1; i < table->count; i++) {
        Chain *chain = &chains[i];
        for (int j = i - 1;
             j >= max_int(0, i - LONGEST_GAP) && chains[j].most_rows + 1 >= chain->rows; j--) {
            if (chains[j].rows == 0 || chains[j].rows + 1 < chain->rows || rows[j].h >= rows[i].h ||
                rows[j].b >= rows[i].b)
                continue;
            const double length = chains[j].length + log_distance(rows[j], rows[i]);
            if (chains[j].rows + 1 > chain->rows || length < chain->length)
                *chain = (Chain){.rows = chains[j].rows + 1, .previous = j, .length = length};
        }
        chain->most_rows = max_int(chain->rows, chains[i - 1].most_rows);
        if (chain->rows > chains[best].rows ||
            (chain->rows == chains[best].rows && chain->length < chains[best].length))
            best = i;
    }
    for (int i = best; i >= 0; i = chains[i].previous)
        kept[i] = true;
    return STATUS_OK;
}

/* A level tail says that the material is saturated, so it stays. A last row that leaps past what
 * any material reaches is a slipped decimal mark, so it goes. */
static void review_tail(const BhRows *table, double tolerance, bool *kept) {
    const BhRow *rows = table->rows;
    int last = table->count - 1;
    while (!kept[last])
        last--;
    if (last >= 4 && kept[last - 1] && rows[last].b - MU0 * rows[last].h > BH_MOST_POLARISATION &&
        rows[last - 1].b < BH_MOST_POLARISATION && rows[last].b > 3 * rows[last - 1].b &&
        rows[last].b / rows[last].h > 2 * rows[last - 1].b / rows[last - 1].h) {
        kept[last] = false;
        return;
    }
    const double level = rows[last].b;
    for (int i = last + 1; i < table->count && last > 0; i++) {
        kept[i] = rows[i].h > rows[last].h && fabs(rows[i].b - level) <= tolerance;
        last = kept[i] ? i : last;
    }
}

/* B on the straight lines between the rows, and level beyond their ends. */
static double induction_at(const BhRow *rows, int count, double h) {
    int low = 0, high = count - 1;
    if (h <= 0 || h >= rows[high].h)
        return h <= 0 ? 0 : rows[high].b;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(rows[middle].h <= h ? &low : &high) = middle;
    }
    return rows[low].b +
           (rows[high].b - rows[low].b) * (h - rows[low].h) / (rows[high].h - rows[low].h);
}

/* Rows far from the curve may be left out only if they are few and, unless they repeat a value,
 * stand alone. */
static Status check_dropped(Scope *scope, const BhRows *table, const bool *kept,
                            const BhRows *curve, double tolerance) {
    int repeats = 0, outliers = 0, last_outlier = -2;
    for (int i = 1; i < table->count; i++) {
        const BhRow row = table->rows[i], before = table->rows[i - 1];
        const BhRow after = i + 1 < table->count ? table->rows[i + 1] : before;
        const double distance = fabs(row.b - induction_at(curve->rows, curve->count, row.h));
        if (kept[i] || (curve->count >= 3 && distance <= tolerance))
            continue;
        const bool is_repeat =
            row.b == before.b || row.h == before.h || row.b == after.b || row.h == after.h;
        if (is_repeat && curve->count >= 3 && ++repeats <= table->count / 4)
            continue;
        if (++outliers > 1 + table->count / 15 || last_outlier == i - 1 || curve->count < 4 ||
            is_repeat)
            return FAIL(scope, STATUS_INPUT,
                        "%s:%d: H = %g A/m, %g T does not fit a rising curve, and is not an "
                        "isolated slip; the table must hold one magnetisation curve, not a loop "
                        "or several curves",
                        table->path, row.line, row.h, row.b);
        last_outlier = i;
    }
    return STATUS_OK;
}

static void report_dropped(Scope *scope, const BhRows *table, const bool *kept,
                           const BhRows *curve) {
    int dropped = 0;
    double worst = 0;
    for (int i = 1; i < table->count; i++) {
        if (kept[i])
            continue;
        const BhRow row = table->rows[i];
        const double change = fabs(row.b - induction_at(curve->rows, curve->count, row.h));
        if (++dropped > MOST_WARNINGS)
            worst = fmax(worst, change);
        else
            scope_warn(scope,
                       "%s:%d: H = %g A/m, %g T repeats a value or breaks the rise of the curve; "
                       "the row is left out, which changes the curve there by %.3g T",
                       table->path, row.line, row.h, row.b, change);
    }
    if (dropped > MOST_WARNINGS)
        scope_warn(scope, "%s: %d more such rows are left out, with changes of up to %.3g T",
                   table->path, dropped - MOST_WARNINGS, worst);
}

Status bh_table_repair(Scope *scope, BhRows *table) {
    const double tolerance = SMALL_FLAW * induction_scale(table);
    TRY(put_in_order(scope, table));
    TRY(start_at_origin(scope, table, tolerance));
    bool *kept;
    NEW(scope, kept, table->count);
    TRY(keep_longest_chain(scope, table, kept));
    review_tail(table, tolerance, kept);
    BhRows curve = *table;
    NEW(scope, curve.rows, table->count);
    curve.count = 0;
    for (int i = 0; i < table->count; i++)
        if (kept[i])
            curve.rows[curve.count++] = table->rows[i];
    TRY(check_dropped(scope, table, kept, &curve, tolerance));
    report_dropped(scope, table, kept, &curve);
    *table = curve;
    return STATUS_OK;
}
