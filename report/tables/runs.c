#include <inttypes.h>
#include <string.h>

#include "report/letters.h"
#include "report/tables.h"
#include "report/tables/page.h"

static void add_run(mse_grid *grid, const mse_run_facts *run)
{
    mse_grid_add_shown(grid, (double)run->number,
                       mse_phrase(&grid->arena, "%" PRId64, run->number));
    mse_grid_add_text(grid, run->finished);
    mse_grid_add_count(grid, run->scenario_count);
    mse_grid_add_count(grid, run->procedure_count);
    mse_grid_add_count(grid, run->replicates);
    /* A seed can have more digits than a double holds. */
    mse_grid_add_text(grid, mse_phrase(&grid->arena, "%" PRIu64, run->seed));
    mse_grid_add_text(grid, run->version);
    mse_grid_add_text(grid, run->is_deterministic ? "deterministic" : "stochastic");
    mse_grid_add_text(grid, run->fishery);
}

mse_status mse_runs_table(mse_database *database, mse_format format, mse_text *output,
                          mse_errors *errors)
{
    mse_grid grid = {0};
    const mse_run_facts *runs = NULL;
    size_t count = 0;
    const mse_status status = mse_query_runs(database, &runs, &count, &grid.arena, errors);
    if (status != MSE_OK) {
        mse_grid_free(&grid);
        return status;
    }
    mse_grid_add_column(&grid, "run", "Run");
    mse_grid_add_column(&grid, "finished", "Finished");
    mse_grid_add_column(&grid, "scenarios", "Scenarios");
    mse_grid_add_column(&grid, "procedures", "Procedures");
    mse_grid_add_column(&grid, "replicates", "Replicates");
    mse_grid_add_column(&grid, "seed", "Seed");
    mse_grid_add_column(&grid, "version", "Version");
    mse_grid_add_column(&grid, "kind", "Kind");
    mse_grid_add_column(&grid, "fishery", NULL);
    for (size_t index = 0; index < count; index++) {
        if (index == 0 || strcmp(runs[index].fishery, runs[index - 1].fishery) != 0) {
            mse_grid_add_section(&grid, runs[index].fishery);
        }
        add_run(&grid, &runs[index]);
    }
    return mse_page_finish(&grid, (mse_captions){0}, format, output, errors);
}
