#include "validation/published.h"

#include "core/file.h"
#include "core/limits.h"
#include "core/resource.h"
#include "core/text.h"

#include <math.h>
#include <string.h>

static Status add_line(Scope *scope, const char *path, char *line, Published *table) {
    int count = 1;
    for (const char *c = line; *c; c++)
        count += *c == ',';
    if (table->cells && count != table->column_count)
        return FAIL(scope, STATUS_INPUT, "%s: the line '%s' has %d cells, not %d", path, line,
                    count, table->column_count);
    table->column_count = count;
    const int row = ++table->row_count;
    RESIZE(scope, table->cells, (row + 1) * count);
    for (int column = 0; column < count; column++)
        table->cells[row * count + column] = strsep(&line, ",");
    return STATUS_OK;
}

Status published_read(Scope *scope, const char *name, Published *table) {
    const char *path;
    InputFile file;
    char *text;
    TRY(path_join(scope, "validation/data", name, &path));
    TRY(resource_path(scope, path, &path));
    TRY(file_read(scope, path, LIMIT_TEXT_BYTES, &file));
    NEW(scope, text, file.size + 1);
    memcpy(text, file.bytes, file.size);

    *table = (Published){.row_count = -1}; /* the headings bring it to 0 */
    for (char *line; (line = strsep(&text, "\r\n"));)
        if (*line && *line != '#')
            TRY(add_line(scope, path, line, table));
    if (table->row_count < 1)
        return FAIL(scope, STATUS_INPUT, "%s holds no values; reinstall fesolve", path);
    return STATUS_OK;
}

const char *published_text(const Published *table, int row, const char *heading) {
    for (int column = 0; column < table->column_count; column++)
        if (row >= 0 && row < table->row_count && strcmp(table->cells[column], heading) == 0)
            return table->cells[(row + 1) * table->column_count + column];
    return "";
}

double published_number(const Published *table, int row, const char *heading) {
    double value;
    return text_to_number(published_text(table, row, heading), &value) ? value : NAN;
}
