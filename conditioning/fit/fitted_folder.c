/* The fitted fishery's other tables. */
#include "conditioning/fit/folders.h"
#include "conditioning/fit/stages.h"

/* Keeps a matrix positive definite through the rounding of its entries. */
static const double SHRINK = 1 - 1e-7;

/* For a folder that came with none. They need no unit of effort. */
static const char *const FIRST_PROCEDURES =
    "name,tac,description\n"
    "last_catch,last_limit,Keep the last year's catch\n"
    "four_fifths_of_msy,0.8*MSY,A constant catch of 80% of MSY\n"
    "ramp_20_60,\"C_target * ramp(status(1), 0.2, 0.6)\",Cut the catch as spawning falls from 60% "
    "to 20% of unfished\n";

static void add_pair(const char *first, const char *second, double correlation, mse_text *csv)
{
    mse_text_add(csv, csv->length == 0 ? "first,second,correlation\n" : "");
    mse_text_add_csv(csv, first);
    mse_text_add(csv, ",");
    mse_text_add_csv(csv, second);
    mse_add_cell_number(csv, correlation, MSE_ANY_NUMBER);
    mse_text_add(csv, "\n");
}

static void write_correlations(const mse_fit *fit, mse_text *csv)
{
    const mse_fishery *given = fit->problem.given;
    const mse_correlations *old = &given->correlations;
    for (size_t i = 0; i < old->count; i++) {
        for (size_t j = 0; j < i && mse_fit_keeps_given_row(fit, old->rows[i]); j++) {
            double correlation = 0;
            for (size_t k = 0; k <= j; k++) {
                correlation += old->factor[i * old->count + k] * old->factor[j * old->count + k];
            }
            if (fabs(correlation) > 1e-12 && mse_fit_keeps_given_row(fit, old->rows[j])) {
                add_pair(given->rows[old->rows[j]].id, given->rows[old->rows[i]].id, correlation,
                         csv);
            }
        }
    }
    for (size_t i = 0; i < fit->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (!isnan(fit->fitted[i].sd + fit->fitted[j].sd)) {
                add_pair(fit->fitted[j].id, fit->fitted[i].id,
                         SHRINK * fit->correlations[i * fit->count + j], csv);
            }
        }
    }
}

/* Evenly spaced through all the chains. */
static void write_draws(const mse_fit *fit, mse_text *csv)
{
    const size_t kept = fit->chains.count * MSE_KEPT_PER_CHAIN;
    const size_t draws = kept < MSE_DRAWS ? kept : MSE_DRAWS;
    for (size_t index = 0; index < fit->count; index++) {
        mse_text_add_csv(csv, fit->fitted[index].id);
        mse_text_add(csv, index + 1 < fit->count ? "," : "\n");
    }
    mse_text row = {0};
    for (size_t draw = 0; draw < draws; draw++) {
        mse_text_clear(&row);
        for (size_t index = 0; index < fit->count; index++) {
            const mse_range range =
                index < fit->problem.count
                    ? fit->problem.fishery->rows[fit->problem.variables[index].row].valid
                    : MSE_POSITIVE;
            mse_add_cell_number(&row, mse_fit_draw(fit, index, draw * kept / draws), range);
        }
        mse_text_printf(csv, "%s\n", row.failed ? "" : mse_text_string(&row) + 1);
    }
    csv->failed |= row.failed;
    mse_text_free(&row);
}

void mse_fit_assemble(mse_fit *fit, const mse_folder *tables, mse_text *parameters)
{
    size_t first_deviation = 0;
    while (first_deviation < fit->problem.count &&
           fit->problem.variables[first_deviation].stock == MSE_NONE) {
        first_deviation++;
    }
    mse_text csv = {0};
    fit->folder = *tables;
    mse_folder_put(&fit->folder, "parameters.csv", parameters, &fit->arena);
    mse_write_deviations(fit->problem.fishery, fit->problem.deviations,
                         &fit->fitted[first_deviation], &csv);
    mse_folder_put(&fit->folder, "recruitment.csv", &csv, &fit->arena);
    write_correlations(fit, &csv);
    mse_folder_put(&fit->folder, "correlations.csv", &csv, &fit->arena);
    if (fit->has_mixed) {
        write_draws(fit, &csv);
    }
    mse_folder_put(&fit->folder, "draws.csv", &csv, &fit->arena);
    if (mse_folder_find(tables, "procedures.csv") == NULL) {
        mse_text_add(&csv, FIRST_PROCEDURES);
        mse_folder_put(&fit->folder, "procedures.csv", &csv, &fit->arena);
    }
}
