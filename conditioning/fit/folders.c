#include "conditioning/fit/folders.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int by_name(const void *first, const void *second)
{
    return strcmp(((const mse_file *)first)->name, ((const mse_file *)second)->name);
}

void mse_folder_put(mse_folder *folder, const char *name, mse_text *content, mse_arena *arena)
{
    const size_t size = content != NULL ? content->length : 0;
    const char *bytes = content != NULL ? mse_text_keep(content, arena) : NULL;
    mse_file *files = MSE_NEW(arena, mse_file, folder->count + 1);
    if (arena->failed) {
        return;
    }
    size_t count = 0;
    for (size_t index = 0; index < folder->count; index++) {
        if (!mse_same_name(folder->files[index].name, name)) {
            files[count++] = folder->files[index];
        }
    }
    if (size > 0) {
        files[count++] = (mse_file){name, name, bytes, size};
    }
    qsort(files, count, sizeof *files, by_name);
    folder->files = files;
    folder->count = count;
}

mse_status mse_load_quietly(mse_fishery **fishery, const mse_folder *folder, mse_errors *errors)
{
    mse_errors found = {0};
    const mse_status status = mse_fishery_load(fishery, folder, &found);
    if (status != MSE_OK) {
        mse_errors_take(errors, &found);
    }
    mse_errors_free(&found);
    return status;
}

void mse_add_cell_number(mse_text *csv, double value, mse_range range)
{
    char rounded[32];
    snprintf(rounded, sizeof rounded, "%.10g", value);
    const double short_form = strtod(rounded, NULL);
    mse_text_add(csv, ",");
    if (isfinite(value)) {
        mse_text_add_exact(csv, mse_range_holds(range, short_form) ? short_form : value);
    }
}

void mse_write_deviations(const mse_fishery *fishery, const mse_deviations *estimated,
                          const mse_fitted *fitted, mse_text *csv)
{
    const mse_layout *layout = &fishery->layout;
    for (size_t stock = 0; stock < layout->stocks.count; stock++) {
        for (size_t year = 0; year < layout->history_years; year++) {
            const size_t row = fishery->stocks[stock].deviation_rows[year];
            const bool is_estimated = year + estimated[stock].count >= layout->history_years;
            if (row == MSE_NONE && !is_estimated) {
                continue;
            }
            mse_fitted written = {0};
            if (is_estimated && fitted != NULL) {
                written = *fitted++;
            } else if (row != MSE_NONE) {
                written =
                    (mse_fitted){.value = fishery->rows[row].value, .sd = fishery->rows[row].sd};
            }
            mse_text_printf(csv, "%s%d,",
                            csv->length == 0 ? "year,stock,deviation,sd,source\n" : "",
                            layout->first_year + (int)year);
            mse_text_add_csv(csv, layout->stocks.items[stock]);
            mse_add_cell_number(csv, written.value, MSE_ANY_NUMBER);
            mse_add_cell_number(csv, written.sd, MSE_ANY_NUMBER);
            mse_text_add(csv, is_estimated ? ",estimated by fit\n" : ",as given to fit\n");
        }
    }
}
