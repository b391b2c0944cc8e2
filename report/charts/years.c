#include "report/charts/years.h"

#include "report/charts/kinds.h"

const char *mse_without_years(const mse_selection *selection)
{
    mse_errors errors = {0};
    mse_run_years years = {0};
    const mse_status status =
        mse_query_run_years(selection->database, selection->run.number, &years, &errors);
    mse_errors_free(&errors);
    const char *obstacle = mse_without_results(selection);
    if (obstacle == NULL && status == MSE_OK && !years.has_trajectories) {
        return "it has no yearly values; run it again without --no-trajectories";
    }
    return obstacle;
}

mse_status mse_timeline_read(mse_timeline *timeline, mse_sheet *sheet)
{
    const mse_run_facts *run = &sheet->selection->run;
    mse_run_years stored = {.first_year = run->first_projection_year};
    MSE_TRY(mse_query_run_years(sheet->selection->database, run->number, &stored, sheet->errors));
    timeline->past = (size_t)fmax(0, run->first_projection_year - stored.first_year);
    timeline->ahead = (size_t)fmax(1, run->last_projection_year + 1 - run->first_projection_year);
    double *years = MSE_NEW(&sheet->figure.arena, double, timeline->past + timeline->ahead);
    if (years == NULL) {
        return mse_out_of_memory(sheet->errors);
    }
    for (size_t year = 0; year < timeline->past + timeline->ahead; year++) {
        years[year] = stored.first_year + (double)year;
    }
    timeline->years = years;
    sheet->replicates = (size_t)fmin((double)run->replicates, MSE_MOST_DRAWN_REPLICATES);
    return MSE_OK;
}

mse_status mse_timeline_values(const mse_timeline *timeline, mse_sheet *sheet, mse_case_key key,
                               mse_yearly_values *yearly, mse_arena *arena)
{
    yearly->replicates = sheet->replicates;
    yearly->years = key.procedure == NULL ? timeline->past : timeline->ahead;
    return mse_query_yearly_values(sheet->selection->database, key, yearly, arena, sheet->errors);
}
