/* Reading the last run. */
#include <string.h>

#include "library/study.h"
#include "results_db/replicate_values.h"

size_t trawlmse_replicates(const trawlmse_study *study)
{
    return study == NULL ? 0 : study->last_run.replicates;
}

static const char *item(mse_names names, size_t index)
{
    return index < names.count ? names.items[index] : NULL;
}

const char *trawlmse_name(const trawlmse_study *study, const char *list, size_t index)
{
    if (trawlmse_replicates(study) == 0 || list == NULL) {
        return NULL;
    }
    const mse_run_names *names = &study->last_run.names;
    if (mse_same_name(list, "scenarios")) {
        return item(names->scenarios, index);
    }
    if (mse_same_name(list, "procedures")) {
        return item(names->procedures, index);
    }
    if (mse_same_name(list, "stocks")) {
        return item(names->stocks, index);
    }
    const bool is_measure = mse_same_name(list, "measures") && index < MSE_MEASURES;
    return is_measure ? mse_measure_describe((mse_measure)index)->name : NULL;
}

static mse_status respell(const char **name, const char *what, mse_names known, mse_errors *errors)
{
    size_t index = 0;
    MSE_TRY(mse_choose_name(&index, what, *name, known, errors));
    *name = known.items[index];
    return MSE_OK;
}

/* Leaves the names as the database spells them. */
static mse_status resolve(mse_measure_key *key, trawlmse_study *study)
{
    mse_errors *errors = &study->errors;
    if (trawlmse_replicates(study) == 0) {
        return mse_bad_input(errors, "there are no results; run the study first");
    }
    const char *measures[MSE_MEASURES];
    for (mse_measure measure = 0; measure < MSE_MEASURES; measure++) {
        measures[measure] = mse_measure_describe(measure)->name;
    }
    const mse_run_names *names = &study->last_run.names;
    key->scenario = key->scenario == NULL ? "base" : key->scenario;
    key->stock = key->stock == NULL ? "all" : key->stock;
    MSE_TRY(respell(&key->scenario, "scenario", names->scenarios, errors));
    MSE_TRY(respell(&key->procedure, "procedure", names->procedures, errors));
    MSE_TRY(respell(&key->stock, "stock", names->stocks, errors));
    return respell(&key->measure, "measure", (mse_names){measures, MSE_MEASURES}, errors);
}

static mse_status read_values(trawlmse_study *study, mse_measure_key key, double *values,
                              size_t capacity)
{
    MSE_TRY(resolve(&key, study));
    const mse_last_run *run = &study->last_run;
    if (values == NULL || capacity < run->replicates) {
        return mse_bad_input(&study->errors, "expected room for %zu values, found room for %zu",
                             run->replicates, values == NULL ? 0 : capacity);
    }
    return mse_query_replicate_values(run->database, run->number, key, values, run->replicates,
                                      &study->errors);
}

int trawlmse_values(trawlmse_study *study, const char *scenario, const char *procedure,
                    const char *stock, const char *measure, double *values, size_t capacity)
{
    const mse_measure_key key = {scenario, procedure, stock, measure};
    return MSE_SERVE(study, read_values(study, key, values, capacity));
}

/* A measure that no replicate has, such as profit without prices, is not stored. */
static mse_summary_row find_summary(const mse_last_run *run, mse_measure_key key)
{
    for (size_t index = 0; index < run->summary_rows; index++) {
        const mse_summary_row *row = &run->summary[index];
        if (strcmp(row->measure, key.measure) == 0 && strcmp(row->procedure, key.procedure) == 0 &&
            strcmp(row->scenario, key.scenario) == 0 && strcmp(row->stock, key.stock) == 0) {
            return *row;
        }
    }
    return (mse_summary_row){
        .mean = NAN, .quantiles = {NAN, NAN, NAN, NAN, NAN}, .mean_se = NAN, .median_se = NAN};
}

static mse_status read_summary(trawlmse_study *study, mse_measure_key key, const char *statistic,
                               double *value)
{
    static const char *const names[] = {"n",   "mean",  "p2_5",    "p25",      "median",
                                        "p75", "p97_5", "mean_se", "median_se"};
    if (value == NULL) {
        return mse_bad_input(&study->errors, "expected room for the value, found NULL");
    }
    *value = NAN;
    MSE_TRY(resolve(&key, study));
    size_t chosen = 0;
    MSE_TRY(mse_choose_name(&chosen, "statistic", statistic, (mse_names){names, MSE_COUNT(names)},
                            &study->errors));
    const mse_summary_row row = find_summary(&study->last_run, key);
    const double *at = row.quantiles;
    const double statistics[MSE_COUNT(names)] = {(double)row.count, row.mean,       at[MSE_P2_5],
                                                 at[MSE_P25],       at[MSE_MEDIAN], at[MSE_P75],
                                                 at[MSE_P97_5],     row.mean_se,    row.median_se};
    *value = statistics[chosen];
    return MSE_OK;
}

int trawlmse_summary(trawlmse_study *study, const char *scenario, const char *procedure,
                     const char *stock, const char *measure, const char *statistic, double *value)
{
    const mse_measure_key key = {scenario, procedure, stock, measure};
    return MSE_SERVE(study, read_summary(study, key, statistic, value));
}
