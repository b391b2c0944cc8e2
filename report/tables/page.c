#include "report/tables/page.h"

#include "report/letters.h"

mse_status mse_page_finish(mse_grid *grid, mse_captions captions, mse_format format,
                           mse_text *output, mse_errors *errors)
{
    const bool is_text = format == MSE_FORMAT_TEXT;
    if (is_text && captions.title != NULL) {
        mse_add_paragraph(output, captions.title, MSE_PAGE_COLUMNS);
        mse_add_paragraph(output, captions.subtitle, MSE_PAGE_COLUMNS);
        mse_text_add(output, "\n");
    }
    const mse_status status = mse_grid_write(grid, format, output, errors);
    if (is_text && captions.note != NULL) {
        mse_text_add(output, "\n");
        mse_add_paragraph(output, captions.note, MSE_PAGE_COLUMNS);
    }
    mse_grid_free(grid);
    return status == MSE_OK && output->failed ? mse_out_of_memory(errors) : status;
}

void mse_page_add_columns(mse_grid *grid, const char *const columns[][2], size_t count)
{
    for (size_t column = 0; column < count; column++) {
        mse_grid_add_column(grid, columns[column][0], columns[column][1]);
    }
}

void mse_page_add_value(mse_grid *grid, mse_notation notation, double value)
{
    mse_grid_add_shown(grid, value, mse_noted(notation, value).text);
}

void mse_page_add_measure_section(mse_grid *grid, const mse_selection *selection,
                                  mse_summary_key key, mse_notation notation)
{
    const mse_measure_info *info = mse_measure_describe((mse_measure)key.measure);
    const char *scenario = mse_scenario_heading(selection, key.scenario, key.stock, &grid->arena);
    mse_grid_add_section(grid, mse_phrase(&grid->arena, "%s. %s (%s), %s", scenario, info->label,
                                          info->name, notation.unit));
}

mse_captions mse_page_captions(const mse_selection *selection, const char *note, mse_arena *arena)
{
    return (mse_captions){mse_subject(selection, arena),
                          mse_run_description(&selection->run, arena), note};
}

mse_notation mse_error_notation(mse_notation notation, mse_extent errors)
{
    const double largest = notation.factor * mse_extent_magnitude(errors);
    if (largest > 0 && largest < 100) {
        notation.decimals += mse_decimals_for(largest) > notation.decimals + 2 ? 2 : 1;
    }
    return notation;
}

size_t mse_leading_measures(const mse_selection *selection, mse_measure *shown)
{
    static const mse_measure usual[] = {MSE_MEASURE_CATCH,          MSE_MEASURE_EFFORT,
                                        MSE_MEASURE_CATCH_RATE,     MSE_MEASURE_PROFIT,
                                        MSE_MEASURE_SPAWNING_RATIO, MSE_MEASURE_YEARS_BELOW_LIMIT};
    return mse_selection_measures(selection, usual, MSE_COUNT(usual), shown);
}

size_t mse_case_count(const mse_selection *selection)
{
    return mse_case_place(selection, (mse_summary_key){.scenario = selection->scenarios.all.count});
}

size_t mse_case_place(const mse_selection *selection, mse_summary_key key)
{
    return (key.scenario * selection->procedures.all.count + key.procedure) *
               selection->stocks.all.count +
           key.stock;
}

size_t mse_case_named(const mse_selection *selection, const char *scenario, const char *procedure,
                      const char *stock)
{
    const mse_summary_key key = {.scenario = mse_names_find(selection->scenarios.all, scenario),
                                 .procedure = mse_names_find(selection->procedures.all, procedure),
                                 .stock = mse_names_find(selection->stocks.all, stock)};
    const bool is_known =
        key.scenario != MSE_NONE && key.procedure != MSE_NONE && key.stock != MSE_NONE;
    return is_known ? mse_case_place(selection, key) : MSE_NONE;
}
