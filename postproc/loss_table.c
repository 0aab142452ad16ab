#include "postproc/loss_table.h"

#include "core/table.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { ROLE_NONE, ROLE_TESLA, ROLE_HERTZ, ROLE_LOSS } Role;

typedef struct {
    Role role;
    double factor;
    double hertz; /* of a column of loss at one frequency; otherwise NaN */
} Meaning;

static const struct {
    const char *word; /* a unit; or with no unit, a name */
    Role role;
    double factor;
} WORDS[] = {{"T", ROLE_TESLA, 1},
             {"tesla", ROLE_TESLA, 1},
             {"mT", ROLE_TESLA, 1e-3},
             {"kG", ROLE_TESLA, 0.1},
             {"G", ROLE_TESLA, 1e-4},
             {"B", ROLE_TESLA, 1},
             {"J", ROLE_TESLA, 1},
             {"Hz", ROLE_HERTZ, 1},
             {"kHz", ROLE_HERTZ, 1e3},
             {"f", ROLE_HERTZ, 1},
             {"frequency", ROLE_HERTZ, 1},
             {"W/kg", ROLE_LOSS, 1},
             {"W/lb", ROLE_LOSS, 1 / 0.45359237},
             {"loss", ROLE_LOSS, 1},
             {"P", ROLE_LOSS, 1},
             {0}};

/* The number that stands just before `end`, or NaN. */
static double number_before(const char *text, const char *end) {
    char digits[32] = "";
    while (end > text && end[-1] == ' ')
        end--;
    const char *start = end;
    while (start > text && end - start < 31 &&
           (isdigit((unsigned char)start[-1]) || strchr(".,", start[-1])))
        start--;
    for (const char *at = start; at < end; at++)
        digits[at - start] = (char)(*at == ',' ? '.' : *at);
    return start < end ? strtod(digits, NULL) : NAN;
}

static Meaning meaning_of(const TableColumn *column) {
    const char *hertz = strcasestr(column->heading, "hz"),
               *word = *column->unit ? column->unit : column->name;
    const bool is_kilo =
        hertz && hertz > column->heading && tolower((unsigned char)hertz[-1]) == 'k';
    Meaning meaning = {ROLE_NONE, 1,
                       hertz ? (is_kilo ? 1e3 : 1) * number_before(column->heading, hertz - is_kilo)
                             : NAN};
    for (int i = 0; WORDS[i].word; i++)
        if (strcasecmp(WORDS[i].word, word) == 0 ||
            (WORDS[i].word[0] == 'W' && strcasestr(column->heading, WORDS[i].word)))
            meaning = (Meaning){WORDS[i].role, WORDS[i].factor, meaning.hertz};
    const bool names_other_unit =
        strstr(column->heading, "/") || (*column->unit && !strcasestr(column->unit, "hz"));
    if (meaning.hertz > 0 && meaning.role != ROLE_LOSS && !names_other_unit)
        meaning = (Meaning){ROLE_LOSS, 1, meaning.hertz};
    return meaning;
}

static double value_of(const Table *table, int column, int row) {
    return table->columns[column].values[row] * meaning_of(&table->columns[column]).factor;
}

static int find_column(const Table *table, Role role) {
    for (int column = 0; column < table->column_count; column++)
        if (meaning_of(&table->columns[column]).role == role)
            return column;
    return -1;
}

static Status read_column(Scope *scope, const Table *table, int column, LossTable *losses) {
    const int tesla = find_column(table, ROLE_TESLA), hertz = find_column(table, ROLE_HERTZ);
    const Meaning meaning = meaning_of(&table->columns[column]);
    if (tesla < 0 || meaning.role == ROLE_NONE ||
        (meaning.role == ROLE_LOSS && isnan(meaning.hertz) && hertz < 0))
        return FAIL(scope, STATUS_INPUT,
                    "%s: column %d is not understood; a loss table is headed as B (T), 50 Hz "
                    "(W/kg), 100 Hz (W/kg), or as B (T), f (Hz), loss (W/kg)",
                    table->path, column + 1);
    for (int row = 0; row < table->row_count && meaning.role == ROLE_LOSS; row++) {
        const LossPoint point = {value_of(table, tesla, row),
                                 isnan(meaning.hertz) ? value_of(table, hertz, row) : meaning.hertz,
                                 value_of(table, column, row)};
        if (isnan(point.loss) || (point.loss == 0 && point.tesla >= 0))
            continue;
        if (!(point.loss > 0 && point.hertz > 0 && point.tesla > 0 && point.tesla < 3))
            return FAIL(scope, STATUS_INPUT,
                        "%s:%d: the loss and frequency must be positive, and B from 0 to 3 T",
                        table->path, table->lines[row]);
        losses->points[losses->count++] = point;
    }
    return STATUS_OK;
}

Status loss_table_read(Scope *scope, const InputFile *file, LossTable *losses) {
    Table table;
    TRY(table_parse(scope, file, TABLE_SPARSE, &table));
    const char *density = strstr(table.preamble, "kg/m");
    *losses = (LossTable){.density = density ? number_before(table.preamble, density) : NAN};
    losses->density = losses->density > 1000 && losses->density < 20000 ? losses->density : NAN;
    NEW(scope, losses->points, table.row_count * table.column_count);
    for (int column = 0; column < table.column_count; column++)
        TRY(read_column(scope, &table, column, losses));
    return STATUS_OK;
}
