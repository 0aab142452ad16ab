#include "mesh/femm_stages.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 40 };

/* Letters, digits and hyphens stay; each run of anything else becomes one underscore. A name must
 * start with a letter, or it could be taken for a physical tag. */
static void make_safe(const char *wish, char safe[LONGEST_NAME + 1]) {
    int length = 0;
    for (; *wish && length < LONGEST_NAME - 1; wish++) {
        const unsigned char c = (unsigned char)*wish;
        const bool is_kept = c < 0x80 && (isalnum(c) || (c == '-' && length > 0));
        if (is_kept && length == 0 && isdigit(c))
            safe[length++] = 'n';
        if (is_kept || (length > 0 && safe[length - 1] != '_'))
            safe[length++] = (char)(is_kept ? c : '_');
    }
    length -= length > 0 && safe[length - 1] == '_';
    safe[length] = '\0';
}

Status femm_unique_name(Scope *scope, NameList *taken, const char *wish, const char **name) {
    char safe[LONGEST_NAME + 1];
    make_safe(wish, safe);
    const char *base = *safe && strcasecmp(safe, "null") != 0 ? safe : "unnamed";
    TRY(text_format(scope, name, "%s", base));
    /* Numbered copies lie in rising order, so a second pass only confirms the first. */
    for (int copy = 1, tried = 0; tried != copy;) {
        tried = copy;
        for (int i = 0; i < taken->count; i++)
            if (strcasecmp(taken->names[i], *name) == 0)
                TRY(text_format(scope, name, "%s_%d", base, ++copy));
    }
    RESIZE(scope, taken->names, taken->count + 1);
    taken->names[taken->count++] = *name;
    return STATUS_OK;
}

Status femm_convert(Scope *scope, const InputFile *fem, const char *stem, FemmFiles *converted) {
    FemmModel model;
    FemmDrawing drawing;
    TRY(femm_read(scope, fem, &model));
    TRY(femm_draw(scope, &model, &drawing));
    TRY(femm_find_faces(scope, &drawing));
    TRY(femm_find_regions(scope, &drawing));
    TRY(femm_find_links(scope, &drawing));
    TRY(femm_choose_sizes(scope, &drawing));

    converted->count = 2;
    NEW(scope, converted->files, converted->count + model.material_count);
    InputFile *geometry = &converted->files[1];
    TRY(text_format(scope, &geometry->path, "%s.geo", stem));
    TRY(femm_write_geo(scope, &drawing, &geometry->bytes));
    geometry->size = strlen(geometry->bytes);
    return femm_write_case(scope, &drawing, stem, converted);
}
