/* Options that several commands share. */
#ifndef MSE_OPTIONS_H
#define MSE_OPTIONS_H

#include "cli/command.h"
#include "report/grid.h"
#include "report/selection.h"

#define MSE_FISHERY_HELP "A folder of CSV tables, or the name of a bundled example"
#define MSE_DATABASE_HELP "A database that \"trawlmse run\" wrote"

/* How a study is run. */
extern const mse_option mse_procedures_option, mse_study_scenario_option, mse_replicates_option,
    mse_seed_option, mse_deterministic_option, mse_threads_option, mse_quiet_option;
#define MSE_STUDY_OPTIONS                                                                          \
    &mse_study_scenario_option, &mse_replicates_option, &mse_seed_option,                          \
        &mse_deterministic_option, &mse_threads_option, &mse_quiet_option

/* Which stored results are shown. */
extern const mse_option mse_run_option, mse_scenario_option, mse_procedure_option,
    mse_measure_option, mse_stock_option;
#define MSE_SELECTION_OPTIONS                                                                      \
    &mse_run_option, &mse_scenario_option, &mse_procedure_option, &mse_measure_option,             \
        &mse_stock_option

extern const mse_option mse_format_option;

mse_choice mse_chosen_results(const mse_call *call);
mse_format mse_chosen_format(const mse_call *call);

/* Refuses each of `others`, which end with NULL, that was given together with `option`. */
MSE_CHECKED mse_status mse_refuse_together(mse_call *call, const mse_option *option,
                                           const mse_option *const *others);
#define MSE_REFUSE_TOGETHER(call, option, ...)                                                     \
    mse_refuse_together(call, option, (const mse_option *const[]){__VA_ARGS__, NULL})

#endif
