#include "support/table/records.h"

#include <stdlib.h>

#include "support/characters.h"

/* libcsv's buffer grows in blocks of this size, so a second block shows a cell over the limit. */
enum { BLOCK_BYTES = 2 * (MSE_MAX_CELL_BYTES + 1) };

void mse_records_init(mse_records *records, const char *text, char separator)
{
    *records = (mse_records){.rest = text, .starts = malloc(MSE_MAX_COLUMNS * sizeof(size_t))};
    if (csv_init(&records->parser, 0) != 0 || records->starts == NULL) {
        records->fault = MSE_RECORDS_NO_MEMORY;
    }
    csv_set_delim(&records->parser, (unsigned char)separator);
    csv_set_blk_size(&records->parser, BLOCK_BYTES);
}

void mse_records_free(mse_records *records)
{
    csv_free(&records->parser);
    mse_text_free(&records->cells);
    free(records->starts);
    records->starts = NULL;
}

/* The next byte of a cell: a no-break or thin space is a plain one, and an invisible one is 0. */
static char take_byte(const char **next)
{
    if (!mse_is_ascii(**next)) {
        if (mse_skip(next, "\u200B") || mse_skip(next, "\uFEFF")) {
            return 0;
        }
        if (mse_skip(next, "\u00A0") || mse_skip(next, "\u202F") || mse_skip(next, "\u2009")) {
            return ' ';
        }
    }
    return *(*next)++;
}

/* Trims the cell in place, and gives its new length. */
static size_t tidy(char *cell)
{
    size_t length = 0;
    for (const char *next = cell; *next != '\0';) {
        const char byte = take_byte(&next);
        if (byte != 0 && (length > 0 || !mse_is_space(byte))) {
            cell[length++] = byte;
        }
    }
    while (length > 0 && mse_is_space(cell[length - 1])) {
        length--;
    }
    cell[length] = '\0';
    return length;
}

static void end_cell(void *bytes, size_t size, void *context)
{
    mse_records *records = context;
    mse_text *cells = &records->cells;
    if (size > MSE_MAX_CELL_BYTES) {
        records->fault = MSE_RECORDS_LONG_CELL;
    } else if (records->count == MSE_MAX_COLUMNS) {
        records->fault = MSE_RECORDS_MANY_COLUMNS;
    }
    if (records->fault != MSE_RECORDS_SOUND) {
        return;
    }
    const size_t start = cells->length;
    mse_text_add_span(cells, bytes, size);
    if (cells->failed) {
        records->fault = MSE_RECORDS_NO_MEMORY;
        return;
    }
    const size_t length = tidy(cells->data + start);
    cells->length = start + length + 1;
    records->starts[records->count++] = start;
    if (length > 0) {
        records->width = records->count;
    }
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((mse_records *)context)->row_ended = true;
}

static void feed(mse_records *records, const char *bytes, size_t size)
{
    struct csv_parser *parser = &records->parser;
    for (size_t done = 0; done < size && records->fault == MSE_RECORDS_SOUND; done += BLOCK_BYTES) {
        const size_t piece = size - done < BLOCK_BYTES ? size - done : BLOCK_BYTES;
        if (csv_parse(parser, bytes + done, piece, end_cell, end_row, records) != piece) {
            records->fault = csv_error(parser) == CSV_EPARSE ? MSE_RECORDS_UNCLOSED_QUOTE
                                                             : MSE_RECORDS_NO_MEMORY;
        } else if (csv_get_buffer_size(parser) > BLOCK_BYTES) {
            records->fault = MSE_RECORDS_LONG_CELL;
        }
    }
}

/* Moves past one line, however it ends, and gives its length. */
static size_t take_line(mse_records *records)
{
    const size_t length = strcspn(records->rest, "\r\n");
    records->rest += length;
    /* Windows programs that add a CR to a CR LF still mean one line end. */
    if (!mse_skip(&records->rest, "\r\r\n")) {
        mse_skip(&records->rest, "\r");
        mse_skip(&records->rest, "\n");
    }
    return length;
}

/* A stray quote, as in 2" mesh, is text. But in a cell that runs on to another line, it is the sign
 * of an unclosed quote that is swallowing rows, so later lines are read strictly. */
static void read_row(mse_records *records)
{
    unsigned char options = CSV_REPALL_NL;
    records->row_ended = false;
    while (!records->row_ended && records->fault == MSE_RECORDS_SOUND) {
        const char *line = records->rest;
        csv_set_opts(&records->parser, options);
        feed(records, line, take_line(records));
        feed(records, "\n", 1);
        const bool runs_away = records->fault == MSE_RECORDS_LONG_CELL && line != records->raw;
        const bool ends_open = records->fault == MSE_RECORDS_SOUND && *records->rest == '\0';
        if (!records->row_ended && (runs_away || ends_open)) {
            records->fault = MSE_RECORDS_UNCLOSED_QUOTE;
        }
        options |= CSV_STRICT;
    }
}

/* Excel fills a cell with # where its column is too narrow. A rule of them has no other cells. */
static bool starts_with_narrow_cell(const char *line, char separator)
{
    const size_t marks = strspn(line, "#");
    const char next = line[marks + strspn(line + marks, (char[]){separator, '\0'})];
    return marks >= 3 && line[marks] == separator && strchr("#\r\n", next) == NULL;
}

/* A row that starts with one of Excel's error values is a mistake to report, not a comment. */
static bool is_comment(const char *line, char separator)
{
    static const char *const error_values[] = {"#N/A",   "#REF!", "#VALUE!", "#DIV/0!",
                                               "#NAME?", "#NUM!", "#NULL!",  "#SPILL!"};
    line += strspn(line, " ");
    if (*line != '#' || starts_with_narrow_cell(line, separator)) {
        return false;
    }
    for (size_t index = 0; index < MSE_COUNT(error_values); index++) {
        if (mse_skip(&line, error_values[index])) {
            return false;
        }
    }
    return true;
}

/* A spreadsheet puts quotes round a comment that holds a separator. */
static bool is_quoted_comment(const mse_records *records)
{
    return records->width == 1 && strncmp(mse_records_cell(records, 0), "# ", 2) == 0;
}

bool mse_records_next(mse_records *records)
{
    while (*records->rest != '\0' && records->fault == MSE_RECORDS_SOUND) {
        records->raw = records->rest;
        records->number++;
        records->count = 0;
        records->width = 0;
        mse_text_clear(&records->cells);
        if (is_comment(records->rest, (char)csv_get_delim(&records->parser))) {
            take_line(records);
            continue;
        }
        read_row(records);
        if (records->fault == MSE_RECORDS_SOUND && records->width > 0 &&
            !is_quoted_comment(records)) {
            return true;
        }
    }
    return false;
}

mse_status mse_records_check(const mse_records *records, const char *path, mse_errors *errors)
{
    switch (records->fault) {
    case MSE_RECORDS_UNCLOSED_QUOTE:
        return mse_bad_input(errors, "%s, row %zu: a quote (\") opens a cell and is never closed",
                             path, records->number);
    case MSE_RECORDS_LONG_CELL:
        return mse_bad_input(errors, "%s, row %zu: a cell is longer than the limit of %d bytes",
                             path, records->number, MSE_MAX_CELL_BYTES);
    case MSE_RECORDS_MANY_COLUMNS:
        return mse_bad_input(errors, "%s, row %zu: the row has more than the limit of %d columns",
                             path, records->number, MSE_MAX_COLUMNS);
    case MSE_RECORDS_NO_MEMORY:
        return mse_out_of_memory(errors);
    default:
        return MSE_OK;
    }
}
