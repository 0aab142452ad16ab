#include "mesh/geo_text.h"

#include "core/resource.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const char *start;
    size_t length; /* 0 at the end of the text */
} Token;

static bool is_name_letter(char letter) {
    return isalnum((unsigned char)letter) || letter == '_';
}

/* The name, string or single symbol that follows a token, past spaces and comments. */
static Token next_token(Token previous) {
    const char *at = previous.start + previous.length;
    for (;;) {
        at += strspn(at, " \t\r\n");
        if (at[0] != '/' || (at[1] != '/' && at[1] != '*'))
            break;
        const char *close = at[1] == '/' ? "\n" : "*/", *end = strstr(at + 2, close);
        at = end ? end + strlen(close) : at + strlen(at);
    }
    size_t length = *at != '\0';
    if (*at == '"') {
        length += strcspn(at + 1, "\"");
        length += at[length] == '"';
    }
    while (is_name_letter(*at) && is_name_letter(at[length]))
        length++;
    return (Token){at, length};
}

static bool token_is(Token token, const char *word) {
    return token.length == strlen(word) && strncmp(token.start, word, token.length) == 0;
}

void geo_find_uses(const char *geo, Nearest *name, NameUse *use) {
    bool in_own_assignment = false;
    for (Token token = next_token((Token){geo, 0}); token.length; token = next_token(token)) {
        const char *after = next_token(token).start;
        const bool is_assigned = after[0] == '=' && after[1] != '=';
        if (token_is(token, name->word)) {
            const bool is_updated = after[0] && strchr("+-*/", after[0]) && after[1] == '=';
            use->is_read = use->is_read || !is_assigned;
            use->is_adjusted =
                use->is_adjusted || is_updated || (in_own_assignment && !is_assigned);
            in_own_assignment = in_own_assignment || is_assigned;
        } else if (is_assigned && is_name_letter(*token.start)) {
            char other[80];
            snprintf(other, sizeof other, "%.*s", (int)token.length, token.start);
            nearest_offer(name, other);
            in_own_assignment = false;
        } else if (*token.start == ';') {
            in_own_assignment = false;
        }
    }
}

static Status locate_include(Scope *scope, const char *folder, Token quoted, const char **path,
                             bool *borrowed) {
    const char *name, *bundled;
    TRY(text_format(scope, &name, "%.*s", (int)quoted.length - 2, quoted.start + 1));
    TRY(path_join(scope, folder, name, path));
    if (file_exists(*path) || strncmp(name, "templates/", strlen("templates/")) != 0)
        return STATUS_OK;
    TRY(resource_path(scope, "geometries", &bundled));
    TRY(path_join(scope, bundled, name, &bundled));
    if (file_exists(bundled)) {
        *path = bundled;
        *borrowed = true;
    }
    return STATUS_OK;
}

Status geo_relocate(Scope *scope, const InputFile *geo, const char **text, bool *borrowed) {
    const char *folder, *copied = geo->bytes;
    TRY(path_place(scope, geo->path, &folder));
    TRY(path_folder(scope, folder, &folder));
    Text rewritten = {.scope = scope};
    *borrowed = false;
    for (Token token = next_token((Token){geo->bytes, 0}); token.length;
         token = next_token(token)) {
        const Token quoted = next_token(token);
        if (!(token_is(token, "Include") || token_is(token, "Merge")) || *quoted.start != '"' ||
            quoted.length < 3)
            continue;
        const char *path;
        TRY(locate_include(scope, folder, quoted, &path, borrowed));
        if (strpbrk(path, "\"\n"))
            continue; /* a .geo has no escapes, so such a path cannot be written into one */
        text_add_bytes(&rewritten, copied, (size_t)(quoted.start - copied));
        text_add(&rewritten, "\"%s\"", path);
        copied = quoted.start + quoted.length;
    }
    text_add(&rewritten, "%s", copied);
    return text_finish(&rewritten, text);
}
