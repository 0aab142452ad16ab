#include "core/heading_words.h"

#include "core/constants.h"

#include <ctype.h>
#include <regex.h>

Words words_of(const char *text) {
    Words words = {"_"};
    size_t length = 1;
    for (; *text && length < WORDS_SIZE - 2; text++) {
        const unsigned char letter = (unsigned char)*text;
        if (letter >= 0x80 || isalnum(letter))
            words.text[length++] = (char)tolower(letter);
        else if (words.text[length - 1] != '_')
            words.text[length++] = '_';
    }
    if (words.text[length - 1] != '_')
        words.text[length] = '_';
    return words;
}

const char *words_match(const char *text, const char *pattern) {
    regex_t compiled;
    regmatch_t match;
    if (regcomp(&compiled, pattern, REG_EXTENDED) != 0)
        return NULL;
    const bool matches = regexec(&compiled, text, 1, &match, 0) == 0;
    regfree(&compiled);
    return matches ? text + match.rm_eo : NULL;
}

Status heading_degrees(Scope *scope, const TableColumn *column, double *degrees) {
    const bool is_stated = *column->unit != '\0';
    const Words words = words_of(is_stated ? column->unit : column->name);
    *degrees = words_match(words.text, "_rad(ians?)?_") ? 1 / DEGREE : 1;
    if (*degrees != 1 || words_match(words.text, ANGLE_UNITS "|_(mech|el)[a-z]*_") ||
        !(is_stated || words_match(words.text, "_(mm|cm|s|ms|us|sec)_$|^_t_$|_time_")))
        return STATUS_OK;
    return FAIL(scope, STATUS_INPUT, "column '%s' must be an angle, whose unit is deg or rad",
                column->heading);
}

bool heading_is_electrical(const TableColumn *column) {
    return words_match(words_of(column->heading).text,
                       "(_|°)(el|elec[a-z]*)_|(theta|θ|deg|°)_?e_") != NULL;
}
