#include "core/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *name; /* as iconv knows it */
    size_t unit;      /* bytes in a code unit */
    const char *mark;
    size_t mark_size;
} Encoding;

enum { UTF8, UTF32LE, UTF32BE, UTF16LE, UTF16BE, CODE_PAGE };

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. Every code page is read as
 * the Western one: digits, signs and units are the same in all of them. */
static const Encoding ENCODINGS[] = {
    [UTF8] = {"UTF-8", 1, "\xef\xbb\xbf", 3},       [UTF32LE] = {"UTF-32LE", 4, "\xff\xfe\0\0", 4},
    [UTF32BE] = {"UTF-32BE", 4, "\0\0\xfe\xff", 4}, [UTF16LE] = {"UTF-16LE", 2, "\xff\xfe", 2},
    [UTF16BE] = {"UTF-16BE", 2, "\xfe\xff", 2},     [CODE_PAGE] = {"WINDOWS-1252", 1, "", 0},
};

#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"
enum { LONGEST_GROWTH = 3, END_OF_FILE_MARK = 0x1a };

static bool starts_with(const InputFile *file, const char *bytes, size_t size) {
    return file->size >= size && memcmp(file->bytes, bytes, size) == 0;
}

/* Without a mark, UTF-16 shows in the zero half of each ASCII character. */
static const Encoding *detect(const InputFile *file) {
    for (int i = 0; i < CODE_PAGE; i++)
        if (starts_with(file, ENCODINGS[i].mark, ENCODINGS[i].mark_size))
            return &ENCODINGS[i];
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < file->size; i++)
        zeros[i % 2] += file->bytes[i] == 0;
    if (zeros[1] > file->size / 4 && zeros[1] > 8 * zeros[0])
        return &ENCODINGS[UTF16LE];
    if (zeros[0] > file->size / 4 && zeros[0] > 8 * zeros[1])
        return &ENCODINGS[UTF16BE];
    return &ENCODINGS[UTF8];
}

typedef struct {
    char *bytes;
    size_t size;
    bool flawed; /* some of the input was not valid in its encoding */
} Converted;

static Status convert(Scope *scope, const InputFile *file, const Encoding *encoding,
                      Converted *result) {
    size_t left = file->size, room = LONGEST_GROWTH * file->size;
    NEW(scope, result->bytes, room + 1);
    iconv_t converter = iconv_open("UTF-8", encoding->name);
    if ((intptr_t)converter == -1)
        return FAIL(scope, STATUS_SYSTEM, "%s: cannot convert from %s: %s", file->path,
                    encoding->name, strerror(errno));
    char *in, *out = result->bytes;
    memcpy(&in, &file->bytes, sizeof in); /* iconv does not write to its input, but lacks const */
    result->flawed = false;
    while (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && room >= LONGEST_GROWTH) {
        const size_t skipped = left < encoding->unit ? left : encoding->unit;
        in += skipped;
        left -= skipped;
        out = mempcpy(out, REPLACEMENT_CHARACTER, LONGEST_GROWTH);
        room -= LONGEST_GROWTH;
        result->flawed = true;
    }
    iconv_close(converter);
    result->size = (size_t)(out - result->bytes);
    return STATUS_OK;
}

static Status refuse_binary(Scope *scope, const InputFile *file) {
    const bool workbook =
        starts_with(file, "PK\3\4", 4) || starts_with(file, "\xd0\xcf\x11\xe0", 4);
    return FAIL(scope, STATUS_INPUT, "%s is not a text file%s", file->path,
                workbook ? ": it looks like a workbook or an archive; save the sheet as CSV" : "");
}

/* Drops marks and padding, and turns CR LF, CR CR LF and a lone CR into LF, in place. */
static Status tidy(Scope *scope, const InputFile *file, const Converted *text) {
    const Encoding *utf8 = &ENCODINGS[UTF8];
    const char *in = text->bytes, *end = text->bytes + text->size;
    while (end > in && (end[-1] == '\0' || end[-1] == END_OF_FILE_MARK))
        end--;
    char *out = text->bytes;
    while (in < end) {
        if (*in == *utf8->mark && strncmp(in, utf8->mark, utf8->mark_size) == 0) {
            in += utf8->mark_size;
        } else if (*in == '\r') {
            in += strncmp(in, "\r\r\n", 3) == 0 ? 3 : in[1] == '\n' ? 2 : 1;
            *out++ = '\n';
        } else if (*in == '\f' || *in == '\v') {
            in++;
            *out++ = ' ';
        } else if ((unsigned char)*in < ' ' && *in != '\n' && *in != '\t') {
            return refuse_binary(scope, file);
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    return STATUS_OK;
}

Status encoding_decode(Scope *scope, const InputFile *file, const char **text) {
    const Encoding *encoding = detect(file);
    Converted converted;
    TRY(convert(scope, file, encoding, &converted));
    if (converted.flawed && encoding == &ENCODINGS[UTF8] &&
        !starts_with(file, encoding->mark, encoding->mark_size))
        TRY(convert(scope, file, &ENCODINGS[CODE_PAGE], &converted));
    TRY(tidy(scope, file, &converted));
    *text = converted.bytes;
    return STATUS_OK;
}
