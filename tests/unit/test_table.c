#include "core/constants.h"
#include "core/encoding.h"
#include "core/table.h"
#include "core/text.h"
#include "tests/unit/support.h"

#include <stdio.h>

static Status parse(Scope *scope, const char *text, TableFill fill, Table *table) {
    return table_parse(scope, &(InputFile){"t.csv", text, strlen(text)}, fill, table);
}

static int pick(uint64_t *seed, int count) {
    return (int)(next_random(seed) * count);
}

enum { ROWS = 7, MOST_COLUMNS = 4 };

typedef struct {
    const char *separator, *line_end;
    bool decimal_comma, quoted_headings, quoted_numbers, grouped, blank_rows, blank_column;
    int headings; /* 0 none, 1 with units, 2 with a row of units, 3 in a comment */
    int columns;
} Form;

static Form random_form(uint64_t *seed) {
    static const char *const separators[] = {",", ", ", ";", "\t", " ", "   ", " | "};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    Form form = {.separator = separators[pick(seed, COUNT_OF(separators))]};
    const bool by_comma = form.separator[0] == ',', by_space = !strpbrk(form.separator, ",;\t|");
    form.line_end = line_ends[pick(seed, COUNT_OF(line_ends))];
    form.quoted_numbers = pick(seed, 3) == 0;
    form.quoted_headings = pick(seed, 2);
    form.decimal_comma = pick(seed, 2) && (!by_comma || form.quoted_numbers);
    form.grouped = pick(seed, 3) == 0 && (!by_comma || form.quoted_numbers);
    form.blank_rows = pick(seed, 2);
    form.blank_column = pick(seed, 3) == 0 && !by_space;
    form.headings = pick(seed, 4);
    form.columns = 2 + pick(seed, MOST_COLUMNS - 1);
    return form;
}

static void add_cell(Text *text, const Form *form, int column, const char *cell, bool quoted) {
    if (form->blank_column)
        text_add(text, "%s", form->separator);
    text_add(text, quoted ? "\"%s\"%s" : "%s%s", cell,
             column + 1 < form->columns ? form->separator : form->line_end);
}

/* The value is a whole number of hundredths, below a million. */
static void add_value(Text *text, const Form *form, int column, int hundredths) {
    const int size = abs(hundredths), thousands = size / 100000;
    const char mark = form->decimal_comma ? ',' : '.', group = form->decimal_comma ? '.' : ',';
    const char *sign = hundredths < 0 ? "-" : "";
    char cell[40];
    if (form->grouped && thousands > 0)
        snprintf(cell, sizeof cell, "%s%d%c%03d%c%02d", sign, thousands, group, size / 100 % 1000,
                 mark, size % 100);
    else
        snprintf(cell, sizeof cell, "%s%d%c%02d", sign, size / 100, mark, size % 100);
    add_cell(text, form, column, cell, form->quoted_numbers);
}

static const char *const NAMES[] = {"H", "Br\u00fccke", "loss", "angle"};
static const char *const UNITS[] = {"A/m", "T", "W/kg", "deg"};

static void add_headings(Text *text, const Form *form) {
    char cell[40];
    text_add(text, form->headings == 3 ? "# " : "");
    for (int j = 0; j < form->columns && form->headings > 0; j++) {
        snprintf(cell, sizeof cell, "%s (%s)", NAMES[j], UNITS[j]);
        add_cell(text, form, j, form->headings == 2 ? NAMES[j] : cell, form->quoted_headings);
    }
    for (int j = 0; j < form->columns && form->headings == 2; j++)
        add_cell(text, form, j, UNITS[j], form->quoted_headings);
}

/* Saves text whose characters are all in Latin-1 as UTF-8 with or without a mark, a code page, or
 * UTF-16 of either byte order with or without a mark. */
static InputFile encode(Scope *scope, const char *utf8, int encoding) {
    Text text = {.scope = scope};
    const bool wide = encoding >= 3, big_end = encoding >= 5;
    if (encoding < 2)
        text_add(&text, "%s%s", encoding ? "\xef\xbb\xbf" : "", utf8);
    if (wide && encoding % 2)
        text_add(&text, big_end ? "\xfe\xff" : "\xff\xfe");
    for (const unsigned char *at = (const unsigned char *)utf8; *at && encoding >= 2; at++) {
        unsigned char unit[3] = {0, *at, 0};
        if (*at >= 0x80) {
            unit[1] = (unsigned char)(at[0] << 6 | (at[1] & 0x3f));
            at++;
        }
        text_add_bytes(&text, unit + !big_end, 1U + wide);
    }
    return (InputFile){"t.csv", text.data, text.length};
}

static void check_round_trip(Scope *scope, uint64_t *seed) {
    const Form form = random_form(seed);
    Text text = {.scope = scope};
    int hundredths[ROWS][MOST_COLUMNS];
    if (pick(seed, 2))
        text_add(&text,
                 "Sample 3 of 4 as measured on the Epstein frame at 20 \u00b0C by the maker%s%s",
                 form.line_end, form.line_end);
    add_headings(&text, &form);
    for (int i = 0; i < ROWS; i++) {
        for (int j = 0; j < form.columns; j++) {
            hundredths[i][j] = (pick(seed, 4) ? 1 : -1) * (int)pow(10, 7.9 * next_random(seed));
            add_value(&text, &form, j, hundredths[i][j]);
        }
        for (int j = 0; j < form.columns && form.blank_rows && i % 3 == 0; j++)
            add_cell(&text, &form, j, "", false);
        if (pick(seed, 8) == 0)
            text_add(&text, "# 1, 2; 3%s", form.line_end);
    }
    if (pick(seed, 2))
        text_add(&text, "End of data");
    const InputFile file = encode(scope, text.data, pick(seed, 7));
    Table table;
    require(table_parse(scope, &file, TABLE_FULL, &table) == STATUS_OK, "%s\n%s",
            scope_message(scope), text.data);
    require(table.row_count == ROWS && table.column_count == form.columns, "shape of\n%s",
            text.data);
    for (int j = 0; j < form.columns; j++) {
        require(!strcmp(table.columns[j].name, form.headings ? NAMES[j] : "") &&
                    !strcmp(table.columns[j].unit, form.headings ? UNITS[j] : ""),
                "heading '%s' in\n%s", table.columns[j].heading, text.data);
        for (int i = 0; i < ROWS; i++)
            require(table.columns[j].values[i] == hundredths[i][j] / 100.0, "row %d of\n%s", i,
                    text.data);
    }
}

static void every_form_round_trips(void **state) {
    uint64_t seed = 1;
    for (int trial = 0; trial < 3000; trial++) {
        Scope *scope;
        assert_ok(*state, scope_open(*state, &scope));
        check_round_trip(scope, &seed);
        scope_close(scope);
    }
}

static void odd_forms_are_read(void **state) {
    static const char *const texts[] = {
        "0.5 2\n1500 4\n",
        "sep=;\nx;y\n0,5;2\n1 500;4\n",
        "x;y\n0.5;2\n1'500;4\n",
        "x\ty\n0,5\t2\n1\u202f500\t4\n",
        "x\t\ty\n0.5\t\t2\n1500\t4\n",
        "5.0D-01 2.\n1.5E+3 +4 ! last\n",
        "2\n.5 2\n1500 4\n",
        "1010 steel\n0.5 2\n1500 4\n",
        "x,y,remark\n0.5,2,first\n1500,4,\n",
        "name,x,y\nfirst,0.5,2\nsecond,1500,4\n",
        "\"x\n(m)\",y\n0.5,2\n1500,4\n\x1a",
        "#0.5,2\n0.5,2\n1500,4",
        "x,y\n0.5,2\nx,y\n1500,4",
        "| x | y |\n|---|---|\n| 0.5 | 2 |\n| 1500 | 4 |\n",
        "\uff10\uff0e\uff15,2\n1500,4\n",
    };
    for (int i = 0; i < COUNT_OF(texts); i++) {
        Table table;
        assert_ok(*state, parse(*state, texts[i], TABLE_FULL, &table));
        require(table.row_count == 2 && table.column_count == 2, "shape of\n%s", texts[i]);
        const double *x = table.columns[0].values, *y = table.columns[1].values;
        require(x[0] == 0.5 && x[1] == 1500 && y[0] == 2 && y[1] == 4, "values of\n%s", texts[i]);
    }
}

static void headings_give_names_and_units(void **state) {
    static const char *const headings[] = {
        "H [A/m],B [T]",    "H/(A/m),B/(T)", "H in A/m  B in T",
        "# H / A/m, B / T", "% H(A/m) B(T)", "H,B\n(A/m),(T)",
    };
    for (int i = 0; i < COUNT_OF(headings); i++) {
        const char *text;
        Table table;
        assert_ok(*state, text_format(*state, &text, "%s\n1%c2\n", headings[i],
                                      strchr(headings[i], ',') ? ',' : ' '));
        assert_ok(*state, parse(*state, text, TABLE_FULL, &table));
        assert_string_equal(table.columns[0].name, "H");
        assert_string_equal(table.columns[0].unit, "A/m");
        assert_string_equal(table.columns[1].name, "B");
        assert_string_equal(table.columns[1].unit, "T");
    }
}

static void a_sparse_table_keeps_its_gaps_and_lines(void **state) {
    Table table;
    assert_ok(*state, parse(*state, "B\t50 Hz\t400 Hz\r\n\r\n1\t\t17\r\n1.5\t2.5\r\n", TABLE_SPARSE,
                            &table));
    assert_string_equal(table.columns[2].name, "400 Hz");
    assert_true(isnan(table.columns[1].values[0]) && table.columns[2].values[0] == 17);
    assert_true(table.columns[1].values[1] == 2.5 && isnan(table.columns[2].values[1]));
    assert_int_equal(table.lines[1], 4);
    assert_refused(*state, parse(*state, "1 2 3\n4 5\n", TABLE_SPARSE, &table),
                   "t.csv:2: the row is short");
}

static void faults_are_refused_with_their_line(void **state) {
    static const char *const cases[][2] = {
        {"", "no table found"},
        {"x,y\n", "no table found"},
        {"x,y\n1,2\n3,NaN\n", ":3: 'NaN' is not a number"},
        {"nan 1\n1 2\n3 4\n", ":1: 'nan' is not a number"},
        {"x,y\n#N/A,1\n1,2\n3,4\n", ":2: '#N/A' is not a number"},
        {"x,y\nabout 1,2\n3,4\n5,6\n", ":2: 'about 1' is not a number"},
        {"x,y\n1,2\n3,4\n5,six\n", ":4: 'six' is not a number"},
        {"x,y\n1,2\n3,1e999\n", ":3: '1e999' is not a number"},
        {"x,y\n1,2\nsecond,curve\n3,4\n", ":3: 'second' is not a number"},
        {"x,y\n1,2\n3,4\n5\n", ":4: the value in column 2 is missing"},
        {"1,20\n2,300\n3,1,700\n", ":3: '3,1,700' has more values"},
        {"x,y\n0,5,10,5\n1,5,20,5\n", "2 headings"},
        {"1\t1,234\n2\t2,345\n", ":1: '1,234' is ambiguous"},
        {"1;1.234\n2;2.345\n", ":1: '1.234' is ambiguous"},
        {"0.5;1,234\n1.5;2345\n", ":1: '1,234' is ambiguous"},
        {"0.5;1\n1,5;2\n", ":2: '1,5' has a decimal comma, but '0.5' on line 1"},
        {"PK\3\4", "workbook"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Table table;
        assert_refused(*state, parse(*state, cases[i][0], TABLE_FULL, &table), cases[i][1]);
    }
}

static void a_code_page_becomes_utf8(void **state) {
    const char *text;
    const char bytes[] = "\xb5\x80\x81\r\r\na\rb";
    assert_ok(*state, encoding_decode(*state, &(InputFile){"t", bytes, sizeof bytes - 1}, &text));
    assert_string_equal(text, "\u00b5\u20ac\ufffd\na\nb");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCOPED_TEST(every_form_round_trips),
        SCOPED_TEST(odd_forms_are_read),
        SCOPED_TEST(headings_give_names_and_units),
        SCOPED_TEST(a_sparse_table_keeps_its_gaps_and_lines),
        SCOPED_TEST(faults_are_refused_with_their_line),
        SCOPED_TEST(a_code_page_becomes_utf8),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
