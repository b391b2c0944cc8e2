/* A fishery with a workshop's scenarios added to its scenarios.csv. */
#ifndef MSE_SCENARIO_TABLE_H
#define MSE_SCENARIO_TABLE_H

#include "operating_model/fishery.h"
#include "results_db/requests.h"

/* Refuses a change whose multiplier the fishery already varies, as one row cannot then scale it. */
MSE_CHECKED mse_status mse_scenario_check(const mse_fishery *fishery,
                                          const mse_saved_request *scenario, mse_errors *errors);

/* Adds scenarios.csv: the fishery's own rows, and then those of the requests. */
MSE_CHECKED mse_status mse_scenario_table_write(const mse_fishery *fishery,
                                                const mse_saved_request *scenarios, size_t count,
                                                mse_text *csv, mse_errors *errors);

/* Loads the fishery again with that table, or with its own if there are no requests. */
MSE_CHECKED mse_status mse_fishery_with_scenarios(mse_fishery **amended, const mse_fishery *fishery,
                                                  const mse_saved_request *scenarios, size_t count,
                                                  mse_errors *errors);

#endif
