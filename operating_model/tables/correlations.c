/* correlations.csv: pairs of ids, made into one Cholesky factor. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>

#include "operating_model/tables/loader.h"

enum { FIRST, SECOND, CORRELATION };
static const mse_column COLUMNS[] = {{"first", true}, {"second", true}, {"correlation", true}};

/* Members are in order of first mention, so that adding a pair leaves earlier rows' luck alone. */
typedef struct {
    size_t *members; /* their parameter rows */
    size_t count, capacity;
    size_t *member_of; /* by parameter row */
    /* The lower triangles of two matrices, capacity by capacity. */
    double *correlations;
    size_t *given_in; /* the row of the table */
} matrix;

static size_t read_member(mse_loader *loader, mse_cell cell, matrix *pairs)
{
    mse_text why = {0};
    const size_t row = mse_find_id(loader, mse_cell_text(cell), &why);
    if (why.length > 0) {
        mse_cell_error(cell, "%s", why.data);
    }
    loader->scratch.failed |= why.failed;
    mse_text_free(&why);
    if (row == MSE_NONE) {
        return MSE_NONE;
    }
    if (!loader->origins[row].has_distribution) {
        mse_cell_error(cell, "\"%s\" cannot be correlated, as it has no distribution (%s)",
                       loader->rows[row].id, loader->rows[row].place);
        return MSE_NONE;
    }
    if (pairs->member_of[row] == MSE_NONE) {
        if (pairs->count == pairs->capacity) {
            mse_cell_error(cell, "more than the limit of %d rows are correlated",
                           MSE_MAX_CORRELATED_ROWS);
            return MSE_NONE;
        }
        pairs->members[pairs->count] = row;
        pairs->member_of[row] = pairs->count++;
    }
    return pairs->member_of[row];
}

static bool is_sampled(const mse_loader *loader, const matrix *pairs, size_t member)
{
    return loader->rows[pairs->members[member]].draws_column != MSE_NONE;
}

static bool read_pair(mse_loader *loader, mse_cell row, matrix *pairs)
{
    const size_t first = read_member(loader, mse_in_column(row, FIRST), pairs);
    const size_t second = read_member(loader, mse_in_column(row, SECOND), pairs);
    const mse_cell number = mse_in_column(row, CORRELATION);
    double correlation = 0;
    if (!mse_cell_number(number, (mse_range){-1, 1, true, true}, &correlation) ||
        first == MSE_NONE || second == MSE_NONE) {
        return false;
    }
    if (first == second) {
        mse_cell_error(mse_in_column(row, SECOND), "expected an id other than the first");
        return false;
    }
    const size_t cell =
        first > second ? first * pairs->capacity + second : second * pairs->capacity + first;
    if (pairs->given_in[cell] != MSE_NONE) {
        mse_cell_error(mse_in_column(row, SECOND), "row %zu already correlates this pair",
                       mse_shown_row(row, pairs->given_in[cell]));
        return false;
    }
    if (is_sampled(loader, pairs, first) != is_sampled(loader, pairs, second)) {
        mse_cell_warn(number, "has no effect, as draws.csv supplies one of the pair");
    }
    pairs->given_in[cell] = row.row;
    pairs->correlations[cell] = correlation;
    return true;
}

/* Factors the correlations of the first `count` members, if they are positive definite. */
static bool factorise(const matrix *pairs, size_t count, double *factor)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            factor[i * count + j] = i == j ? 1 : pairs->correlations[i * pairs->capacity + j];
        }
    }
    gsl_matrix_view view = gsl_matrix_view_array(factor, count, count);
    gsl_set_error_handler_off();
    bool is_definite = gsl_linalg_cholesky_decomp1(&view.matrix) == GSL_SUCCESS;
    for (size_t i = 0; i < count; i++) {
        is_definite &= factor[i * count + i] > 0;
        for (size_t j = i + 1; j < count; j++) {
            factor[i * count + j] = 0;
        }
    }
    return is_definite;
}

/* Bisects for the first member that cannot join those before it, and blames its last pair. */
static void report_impossible(const mse_loader *loader, mse_cell cell, const matrix *pairs,
                              double *workspace)
{
    size_t possible = 1;
    size_t impossible = pairs->count;
    while (impossible - possible > 1) {
        const size_t middle = (possible + impossible) / 2;
        *(factorise(pairs, middle, workspace) ? &possible : &impossible) = middle;
    }
    cell.row = 0;
    for (size_t other = 0; other < possible; other++) {
        const size_t row = pairs->given_in[possible * pairs->capacity + other];
        cell.row = row != MSE_NONE && row > cell.row ? row : cell.row;
    }
    mse_cell_error(cell,
                   "the correlations of \"%s\" cannot all hold together with the others (the "
                   "matrix is not positive definite; a pair that is not listed counts as 0)",
                   loader->rows[pairs->members[possible]].id);
}

void mse_read_correlations(mse_loader *loader)
{
    mse_cell row = mse_open_table(loader, MSE_CORRELATIONS_CSV, MSE_FORM(COLUMNS));
    const size_t mentions = 2 * mse_table_rows(row.table);
    const size_t capacity = mentions < MSE_MAX_CORRELATED_ROWS ? mentions : MSE_MAX_CORRELATED_ROWS;
    const size_t cells = capacity * capacity;
    matrix pairs = {
        .members = MSE_NEW(loader->arena, size_t, capacity),
        .capacity = capacity,
        .member_of = mse_new_indices(&loader->scratch, loader->fishery->row_count),
        .correlations = MSE_NEW(&loader->scratch, double, cells),
        .given_in = mse_new_indices(&loader->scratch, cells),
    };
    double *factor = MSE_NEW(loader->arena, double, cells);
    if (!mse_has_memory(loader)) {
        return;
    }
    bool sound = true;
    for (; mse_has_row(row); row.row++) {
        sound &= read_pair(loader, row, &pairs);
    }
    if (sound && pairs.count > 0 && !factorise(&pairs, pairs.count, factor)) {
        report_impossible(loader, mse_in_column(row, CORRELATION), &pairs, factor);
    }
    loader->fishery->correlations = (mse_correlations){pairs.members, pairs.count, factor};
}
