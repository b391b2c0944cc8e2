#include "support/table/dialect.h"

#include "support/characters.h"
#include "support/numbers.h"
#include "support/table/columns.h"
#include "support/table/records.h"

/* A row that might be the header. */
typedef struct {
    size_t row;
    size_t known; /* cells that name one of the form's columns */
    size_t width;
    bool is_words;      /* no cell is a number */
    bool heads_numbers; /* it is words, and the next row is not */
} candidate;

/* Months by number are left out: a row of data may well hold 1 and 2. */
static size_t count_known(const mse_records *records, mse_table_form form)
{
    size_t known = 0;
    for (size_t column = 0; column < form.count; column++) {
        bool found = false;
        for (size_t cell = 0; cell < records->width && !found; cell++) {
            const char *heading = mse_records_cell(records, cell);
            found = !mse_is_digit(heading[0]) && mse_heading_is(heading, form.columns[column].name);
        }
        known += found;
    }
    return known;
}

static bool holds_number(const mse_records *records)
{
    for (size_t cell = 0; cell < records->width; cell++) {
        double value = 0;
        if (mse_number_parse(mse_records_cell(records, cell), MSE_PLAIN_NUMBERS, &value) !=
            MSE_NOT_A_NUMBER) {
            return true;
        }
    }
    return false;
}

static bool is_better(candidate row, candidate best)
{
    if (row.known != best.known) {
        return row.known > best.known;
    }
    if (row.known > 0) {
        return best.width == 1 && row.width > 1; /* a title may be the name of a column */
    }
    if (row.heads_numbers != best.heads_numbers) {
        return row.heads_numbers;
    }
    return row.width > best.width;
}

/* The header is the first row to name the most known columns. If none names any, it is the widest
 * row of words with numbers right under it, or else the widest row. */
static candidate find_header(const char *text, char separator, mse_table_form form)
{
    candidate best = {0};
    candidate above = {0};
    mse_records records;
    mse_records_init(&records, text, separator);
    for (size_t seen = 0; seen <= MSE_MAX_TITLE_ROWS && mse_records_next(&records); seen++) {
        const candidate row = {.row = records.number,
                               .known = count_known(&records, form),
                               .width = records.width,
                               .is_words = !holds_number(&records)};
        /* R leaves its row names without a heading, so the header may be one cell short. */
        above.heads_numbers = above.is_words && !row.is_words && above.width + 1 >= row.width;
        if (above.heads_numbers && is_better(above, best)) {
            best = above;
        }
        if (is_better(row, best)) {
            best = row;
        }
        above = row;
    }
    mse_records_free(&records);
    return best;
}

/* Excel's way of naming the separator: a first line such as sep=; */
static bool take_declared_separator(mse_dialect *dialect)
{
    const char *line = dialect->text;
    mse_skip(&line, "\"");
    if (!(mse_skip(&line, "sep=") || mse_skip(&line, "SEP=")) || *line == '\0' ||
        strchr(",;\t|", *line) == NULL) {
        return false;
    }
    dialect->separator = *line;
    line += strcspn(line, "\r\n");
    mse_skip(&line, "\r");
    mse_skip(&line, "\n");
    dialect->text = line;
    return true;
}

mse_dialect mse_dialect_find(const char *text, mse_table_form form)
{
    mse_dialect dialect = {.text = text, .separator = ','};
    const bool declared = take_declared_separator(&dialect);
    candidate best = find_header(dialect.text, dialect.separator, form);
    for (const char *separator = ";\t|"; !declared && *separator != '\0'; separator++) {
        const candidate header = find_header(text, *separator, form);
        if (header.width > 1 && is_better(header, best)) {
            best = header;
            dialect.separator = *separator;
        }
    }
    dialect.header_row = best.row;
    return dialect;
}
