#include "solver/bh_table_columns.h"

#include "core/constants.h"
#include "core/table_cells.h"
#include "core/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

typedef enum {
    FIELD,
    INDUCTION,
    POLARISATION,
    MAGNETISATION,
    PERMEABILITY,
    OTHER,
    UNKNOWN
} Quantity;

static const char *const SYMBOLS[] = {"H", "B", "J", "M", "mu_r", "skip"};

/* Spellings are in lower case, with "per" as a stroke and no other punctuation. */
typedef struct {
    const char *spellings;
    Quantity measures; /* FIELD or INDUCTION */
    double in_si;
} Unit;

static const Unit UNITS[] = {
    {"t tesla teslas wb/m2 vs/m2 \u0422\u043b", INDUCTION, 1},
    {"mt millitesla", INDUCTION, 1e-3},
    {"g gs gauss", INDUCTION, 1e-4},
    {"kg kgs kgauss kilogauss", INDUCTION, 0.1},
    {"a/m am am1 am\u207b\u00b9 a\u00b7m1 a\u00b7m\u207b\u00b9 at/m amp/m amps/m a/meter a/metre "
     "amp/meter ampere/meter \u0410/\u043c",
     FIELD, 1},
    {"ka/m kam kam1 kat/m ka/meter ka/metre", FIELD, 1e3},
    {"a/cm acm acm1 at/cm", FIELD, 100},
    {"a/mm", FIELD, 1e3},
    {"a/in a/inch at/in", FIELD, 1 / 0.0254},
    {"oe oersted oersteds", FIELD, 1e-4 / MU0},
    {"koe kilooersted", FIELD, 0.1 / MU0},
};

typedef struct {
    Quantity quantity;
    bool named; /* rather than inferred from its unit */
    const Unit *unit;
    const char *unknown_unit;
    const TableColumn *source;
} Column;

enum { LONGEST_SPELLING = 24 };

static Slice whole(const char *text) {
    return (Slice){text, (int)strlen(text)};
}

static const Unit *find_unit(Slice text) {
    char plain[LONGEST_SPELLING];
    int length = 0;
    for (int i = 0; i < text.length; i++) {
        const char *at = text.start + i;
        if (length == LONGEST_SPELLING)
            return NULL;
        if (i + 3 <= text.length && i > 0 && strchr(" _", at[-1]) && strncmp(at, "per", 3) == 0) {
            plain[length++] = '/';
            i += 2;
        } else if (!strchr(" _-^*.,()[]", *at)) {
            plain[length++] = *at;
        }
    }
    for (int i = 0; i < COUNT_OF(UNITS); i++)
        if (slice_is_one_of((Slice){plain, length}, UNITS[i].spellings))
            return &UNITS[i];
    return NULL;
}

/* Steps to the next run of letters, or of letters and `also`. */
static bool next_word(const char *also, Slice *word) {
    const char *at = word->start + word->length;
    int length = 0;
    for (; at[length]; length++) {
        const unsigned char c = (unsigned char)at[length];
        if (isalpha(c) || c >= 0x80 || strchr(also, c))
            continue;
        if (length > 0)
            break;
        at++;
        length--;
    }
    *word = (Slice){at, length};
    return length > 0;
}

static bool mentions(const char *text, const char *words) {
    for (Slice word = {text, 0}; next_word("", &word);)
        if (slice_is_one_of(word, words))
            return true;
    return false;
}

static Quantity quantity_named(const char *name) {
    if (mentions(name, "rms eff hrms heff loss losses"))
        return OTHER;
    if (mentions(name, "mu mur \u00b5 \u03bc \u00b5r \u03bcr ur permeability") &&
        !strchr(name, '0'))
        return PERMEABILITY;
    if (strchr(name, '0') && mentions(name, "mu u \u00b5 \u03bc"))
        return mentions(name, "m") ? POLARISATION : OTHER;
    if (mentions(name, "b") && mentions(name, "h"))
        return UNKNOWN; /* a title: "B-H curve" */
    if (mentions(name, "j jpeak jmax jm jp polarisation polarization intrinsic bi"))
        return POLARISATION;
    if (mentions(name, "b bpeak bmax bm bp flux induction induktion flussdichte"))
        return INDUCTION;
    if (mentions(name, "h hpeak hmax hm hp strength intensity feldst\u00e4rke"))
        return FIELD;
    return slice_is_one_of(whole(name), "m magnetisation magnetization") ? MAGNETISATION : UNKNOWN;
}

/* A unit may also end the name, as in "H_kA_per_m", "B/T" or "H, Oe", or be all of it. */
static const Unit *unit_ending(const char *name, size_t *name_length) {
    for (const char *at = name; *at; at++) {
        const Unit *unit = at == name || strchr(" _/,", at[-1]) ? find_unit(whole(at)) : NULL;
        if (unit) {
            *name_length = (size_t)(at - name);
            return unit;
        }
    }
    return NULL;
}

/* A unit may stand among other words: "A/m, peak". */
static const Unit *unit_within(const char *text) {
    const Unit *unit = find_unit(whole(text));
    for (Slice word = {text, 0}; !unit && next_word("/", &word);)
        unit = find_unit(word);
    return unit;
}

/* "H x 10^3" leaves it open whether the values have been multiplied, or are to be. */
static bool has_multiplier(const char *name) {
    return strstr(name, "10") && !mentions(name, "hz khz") &&
           (strpbrk(name, "^*/") || strstr(name, "\u00d7") || mentions(name, "x"));
}

static Status read_heading(Scope *scope, const TableColumn *source, Column *column) {
    size_t length = strlen(source->name);
    *column = (Column){.source = source, .unit = find_unit(whole(source->unit))};
    if (!column->unit && mentions(source->unit, "peak max dc") &&
        !strpbrk(source->unit, "0123456789"))
        column->unit = unit_within(source->unit);
    if (!column->unit)
        column->unit = unit_ending(source->name, &length);
    const char *bracket = strpbrk(source->name, "([");
    if (!column->unit && bracket)
        column->unit = find_unit((Slice){bracket, (int)strcspn(bracket, ")]")});
    if (!column->unit && *source->unit)
        column->unknown_unit = source->unit;
    if (has_multiplier(source->name))
        column->unknown_unit = source->heading;
    const char *name;
    TRY(text_format(scope, &name, "%.*s", (int)length, source->name));
    column->quantity = quantity_named(name);
    column->named = column->quantity != UNKNOWN;
    return STATUS_OK;
}

static Status check_count(Scope *scope, const Table *table, const char *key, Names names) {
    if (names.count > 0 && names.count != table->column_count)
        return FAIL(scope, STATUS_INPUT, "%s has %d columns of numbers, but `%s` lists %d",
                    table->path, table->column_count, key, names.count);
    return STATUS_OK;
}

/* What the case states replaces what the heading says. */
static Status apply_case(Scope *scope, const MaterialSpec *material, int index, Column *column) {
    const char *path = material->bh_file.path;
    if (material->columns.count > 0) {
        const char *symbol = material->columns.values[index];
        column->named = true;
        column->quantity = FIELD;
        while (column->quantity < UNKNOWN &&
               !slice_is_one_of(whole(symbol), SYMBOLS[column->quantity]))
            column->quantity++;
        if (column->quantity == UNKNOWN)
            return FAIL(scope, STATUS_INPUT,
                        "%s: `columns` lists '%s'; use H, B, J, M, mu_r or skip", path, symbol);
    }
    if (material->units.count > 0) {
        const char *unit = material->units.values[index];
        column->unit = find_unit(whole(unit));
        column->unknown_unit = column->unit ? NULL : unit;
    }
    return STATUS_OK;
}

/* The one column of this quantity, or NULL. A named column outranks those known by unit alone. */
static Status find_column(Scope *scope, const Table *table, Column *columns, Quantity quantity,
                          Column **found) {
    *found = NULL;
    for (int named = 1; named >= 0 && !*found; named--) {
        for (int j = 0; j < table->column_count; j++) {
            if (columns[j].quantity != quantity || columns[j].named != named)
                continue;
            if (*found)
                return FAIL(scope, STATUS_INPUT,
                            "%s: columns %d and %d both seem to be %s; list the columns in the "
                            "material's `columns`, with `skip` for each that is not wanted",
                            table->path, (int)(*found - columns) + 1, j + 1, SYMBOLS[quantity]);
            *found = &columns[j];
        }
    }
    return STATUS_OK;
}

static double largest(const Table *table, int column) {
    double most = 0;
    for (int i = 0; i < table->row_count; i++)
        most = fmax(most, fabs(table->columns[column].values[i]));
    return most;
}

/* Of two columns, one that is not named is what the other is not; in SI, H is by far the larger. */
static Status complete_pair(Scope *scope, const Table *table, Column *pair, BhRows *rows) {
    if (pair[0].quantity == UNKNOWN && pair[1].quantity == UNKNOWN) {
        const double first = largest(table, 0), second = largest(table, 1);
        if (fmax(first, second) < 20 || fmax(first, second) < 5 * fmin(first, second))
            return FAIL(
                scope, STATUS_INPUT,
                "%s: the columns reach %g and %g, so it is ambiguous which is H and in what "
                "units; " BH_ADVICE,
                table->path, first, second);
        pair[first < second].quantity = FIELD;
        rows->order_assumed = true;
    }
    for (int j = 0; j < 2; j++)
        if (pair[j].quantity == UNKNOWN)
            pair[j].quantity = pair[1 - j].quantity == FIELD ? INDUCTION : FIELD;
    return STATUS_OK;
}

/* The factor to SI. SI is assumed only if nothing above the rows speaks of another unit. */
static Status unit_factor(Scope *scope, const Table *table, const Column *column, double *factor,
                          bool *assumed) {
    const char *symbol = SYMBOLS[column->quantity];
    const Quantity kind =
        column->quantity == FIELD || column->quantity == MAGNETISATION ? FIELD : INDUCTION;
    *factor = 1;
    if (column->quantity == PERMEABILITY)
        return STATUS_OK;
    if (column->unknown_unit || (column->unit && column->unit->measures != kind))
        return FAIL(scope, STATUS_INPUT, "%s: the unit of %s ('%s') is not one of %s; " BH_ADVICE,
                    table->path, symbol,
                    column->unknown_unit ? column->unknown_unit : column->source->heading,
                    kind == FIELD ? "A/m, kA/m, A/cm, A/mm, A/in, Oe or kOe" : "T, mT, G or kG");
    if (column->quantity == INDUCTION && !column->named &&
        mentions(table->preamble, "polarisation polarization"))
        return FAIL(
            scope, STATUS_INPUT,
            "%s: no column is headed B or J, and the text above mentions polarisation; " BH_ADVICE,
            table->path);
    *assumed = !column->unit;
    if (column->unit)
        *factor = column->unit->in_si;
    for (Slice word = {table->preamble, 0}; !column->unit && next_word("/", &word);) {
        const Unit *unit = find_unit(word);
        /* "kg" and "g" are masses. */
        const bool is_mass = slice_is_one_of(word, "g kg") && word.start[word.length - 1] == 'g';
        if (unit && unit->measures == kind && unit->in_si != 1 && !is_mass)
            return FAIL(scope, STATUS_INPUT,
                        "%s: %s has no unit in its heading, but the text above mentions "
                        "'%.*s'; " BH_ADVICE,
                        table->path, symbol, SLICE_SHOWN(word));
    }
    return STATUS_OK;
}

/* `first` is H or, with permeability, B or J. */
static Status convert(Scope *scope, const Table *table, const Column *first, const Column *second,
                      BhRows *rows) {
    const bool has_field = first->quantity == FIELD;
    double factors[2];
    TRY(unit_factor(scope, table, first, &factors[0],
                    has_field ? &rows->h_unit_assumed : &rows->b_unit_assumed));
    TRY(unit_factor(scope, table, second, &factors[1], &rows->b_unit_assumed));
    rows->is_polarisation = second->quantity == POLARISATION || second->quantity == MAGNETISATION;
    NEW(scope, rows->rows, table->row_count);
    for (int i = 0; i < table->row_count; i++) {
        const double x = first->source->values[i] * factors[0];
        const double y = second->source->values[i] * factors[1];
        BhRow row = {x, second->quantity == MAGNETISATION ? MU0 * y : y, table->lines[i]};
        if (second->quantity == PERMEABILITY && has_field)
            row.b = MU0 * y * x;
        else if (second->quantity == PERMEABILITY)
            row = (BhRow){x == 0 ? 0 : x / (MU0 * y), x, row.line};
        if (!(fabs(row.h) < 1e15 && fabs(row.b) < 1e9))
            return FAIL(scope, STATUS_INPUT, "%s:%d: H = %g A/m with B = %g T is not physical",
                        table->path, row.line, row.h, row.b);
        rows->rows[rows->count++] = row;
    }
    return STATUS_OK;
}

static Status choose_columns(Scope *scope, const Table *table, Column *columns, BhRows *rows) {
    static const Quantity pairs[][2] = {{FIELD, INDUCTION},
                                        {FIELD, POLARISATION},
                                        {FIELD, MAGNETISATION},
                                        {FIELD, PERMEABILITY},
                                        {INDUCTION, PERMEABILITY}};
    bool has_polarisation = false;
    for (int j = 0; j < table->column_count; j++)
        has_polarisation |= columns[j].quantity == POLARISATION;
    for (int j = 0; j < table->column_count && has_polarisation; j++)
        if (columns[j].quantity == INDUCTION && !columns[j].named)
            columns[j].quantity = OTHER;
    for (int i = 0; i < COUNT_OF(pairs); i++) {
        Column *first, *second;
        TRY(find_column(scope, table, columns, pairs[i][0], &first));
        TRY(find_column(scope, table, columns, pairs[i][1], &second));
        if (first && second)
            return convert(scope, table, first, second, rows);
    }
    return FAIL(scope, STATUS_INPUT,
                "%s: cannot tell which of its %d columns are H and B; " BH_ADVICE
                ", with `skip` for other columns",
                table->path, table->column_count);
}

Status bh_table_read_columns(Scope *scope, const MaterialSpec *material, const Table *table,
                             BhRows *rows) {
    *rows = (BhRows){.path = table->path};
    TRY(check_count(scope, table, "columns", material->columns));
    TRY(check_count(scope, table, "units", material->units));
    Column *columns;
    NEW(scope, columns, table->column_count);
    for (int j = 0; j < table->column_count; j++) {
        Column *column = &columns[j];
        TRY(read_heading(scope, &table->columns[j], column));
        TRY(apply_case(scope, material, j, column));
        if (column->quantity == UNKNOWN && column->unit)
            column->quantity = column->unit->measures;
        if (column->quantity == MAGNETISATION && column->unit &&
            column->unit->measures == INDUCTION)
            column->quantity = POLARISATION;
    }
    if (table->column_count == 2)
        TRY(complete_pair(scope, table, columns, rows));
    return choose_columns(scope, table, columns, rows);
}
