#include "support/table/decoding.h"

#include <iconv.h>
#include <stdint.h>

#include "support/characters.h"

typedef struct {
    const char *bytes;
    size_t size;
    const char *meaning;
} signature;

static const signature other_formats[] = {
    {"PK\x03\x04", 4, "an Excel workbook (.xlsx) or another zip archive"},
    {"\xD0\xCF\x11\xE0", 4, "an Excel workbook (.xls)"},
    {"\x1F\x8B", 2, "a compressed file (.gz or .rds)"},
    {"%PDF-", 5, "a PDF document"},
    {"SQLite format 3", 15, "a SQLite database"},
};

static const signature byte_order_marks[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

static const signature *find_signature(const mse_file *file, const signature *known, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        if (file->size >= known[index].size &&
            memcmp(file->bytes, known[index].bytes, known[index].size) == 0) {
            return &known[index];
        }
    }
    return NULL;
}

/* The bytes in the UTF-8 character, outside ASCII, that starts here; 0 if none does. */
static size_t character_size(const char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = (unsigned char)text[0];
    if (lead < 0xC0 || lead > 0xF4) {
        return 0;
    }
    const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t code = lead & (0x7FU >> size);
    for (size_t at = 1; at < size; at++) {
        if (!mse_continues_character(text[at])) {
            return 0;
        }
        code = code << 6U | ((unsigned char)text[at] & 0x3FU);
    }
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= smallest[size] && code <= 0x10FFFF && !is_surrogate ? size : 0;
}

/* How many bytes at the start are sound UTF-8. */
static size_t utf8_span(const char *text, size_t size)
{
    size_t at = 0;
    while (at < size) {
        const size_t step = mse_is_ascii(text[at]) ? 1 : character_size(text + at);
        if (step == 0) {
            break;
        }
        at += step;
    }
    return at;
}

static size_t line_at(const char *text, size_t offset)
{
    size_t line = 1;
    for (size_t at = 0; at < offset; at++) {
        line += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
    }
    return line;
}

/* Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters. */
static const char *guess_encoding(const char *bytes, size_t size)
{
    if (size >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) {
        return "UTF-16LE";
    }
    if (size >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) {
        return "UTF-16BE";
    }
    return utf8_span(bytes, size) == size ? "UTF-8" : "Windows-1252";
}

static mse_status refuse_bytes(const char *path, size_t line, const char *encoding,
                               mse_errors *errors)
{
    return mse_bad_input(errors,
                         "%s, line %zu: the text is not valid %s; save the file as CSV UTF-8", path,
                         line, encoding);
}

/* Any bytes pass for Windows-1252, but Western text seldom has three accented letters running, or
 * two that happen to make a character of UTF-8. */
static void warn_unless_western(const mse_file *file, mse_errors *errors)
{
    size_t run = 0;
    for (size_t at = 0; at < file->size; at++) {
        run = mse_is_ascii(file->bytes[at]) ? 0 : run + 1;
        if (run == 3 || character_size(file->bytes + at) > 0) {
            mse_warn(errors,
                     "%s, line %zu: the file is read as Windows-1252, but this line seems to be in "
                     "another encoding; if names look wrong, save the file as CSV UTF-8",
                     file->path, line_at(file->bytes, at));
            return;
        }
    }
}

/* Replaces the file's bytes with their UTF-8. */
static mse_status convert(mse_file *file, const char *encoding, mse_arena *arena,
                          mse_errors *errors)
{
    /* A byte of UTF-16 becomes at most one and a half, and one of Windows-1252 at most three. */
    size_t room = file->size + file->size / 2;
    for (size_t at = 0; at < file->size; at++) {
        room += mse_is_ascii(file->bytes[at]) ? 0 : 2;
    }
    char *converted = MSE_NEW(arena, char, room + 1);
    if (converted == NULL) {
        return mse_out_of_memory(errors);
    }
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return mse_fail(errors, "%s: this system cannot read %s text; save the file as CSV UTF-8",
                        file->path, encoding);
    }
    char *from = (char *)file->bytes;
    char *to = converted;
    size_t unread = file->size;
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    file->bytes = converted;
    file->size = (size_t)(to - converted);
    if (unread > 0) {
        return refuse_bytes(file->path, line_at(converted, file->size), encoding, errors);
    }
    return MSE_OK;
}

mse_status mse_decode(const char **text, const mse_file *file, mse_arena *arena, mse_errors *errors)
{
    const signature *format = find_signature(file, other_formats, MSE_COUNT(other_formats));
    if (format != NULL) {
        return mse_bad_input(errors,
                             "%s: this is %s, not CSV text; open it and save the table as CSV",
                             file->path, format->meaning);
    }
    mse_file content = *file;
    const signature *mark = find_signature(file, byte_order_marks, MSE_COUNT(byte_order_marks));
    if (mark != NULL) {
        content.bytes += mark->size;
        content.size -= mark->size;
    }
    const char *encoding = mark != NULL ? mark->meaning : guess_encoding(file->bytes, file->size);
    if (strcmp(encoding, "Windows-1252") == 0) {
        warn_unless_western(file, errors);
    }
    if (strcmp(encoding, "UTF-8") != 0) {
        MSE_TRY(convert(&content, encoding, arena, errors));
    } else if (mark != NULL && utf8_span(content.bytes, content.size) < content.size) {
        const size_t line = line_at(content.bytes, utf8_span(content.bytes, content.size));
        return refuse_bytes(file->path, line, encoding, errors);
    }
    const size_t before_nul = strlen(content.bytes);
    if (before_nul < content.size) {
        return mse_bad_input(errors,
                             "%s, line %zu: found a NUL byte, so the file is damaged or is not "
                             "text; save the table as CSV again",
                             file->path, line_at(content.bytes, before_nul));
    }
    *text = content.bytes;
    return MSE_OK;
}
