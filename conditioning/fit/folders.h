/* Fishery folders that are made in memory. */
#ifndef MSE_FIT_FOLDERS_H
#define MSE_FIT_FOLDERS_H

#include "conditioning/fit.h"

/* Adds or replaces a file and frees `content`, or for NULL leaves the file out. The folder's list
 * is copied first, so other folders that share it stay as they are. */
void mse_folder_put(mse_folder *folder, const char *name, mse_text *content, mse_arena *arena);

/* As mse_fishery_load, but without the warnings, which the given folder has had already. */
MSE_CHECKED mse_status mse_load_quietly(mse_fishery **fishery, const mse_folder *folder,
                                        mse_errors *errors);

/* Adds recruitment.csv: the fishery's own rows, and one for each deviation that is estimated. Those
 * take their values from `fitted`, in order, unless it is NULL. */
void mse_write_deviations(const mse_fishery *fishery, const mse_deviations *estimated,
                          const mse_fitted *fitted, mse_text *csv);

/* Adds a comma and a number that reads back within the range; nothing after the comma if it is not
 * finite. */
void mse_add_cell_number(mse_text *csv, double value, mse_range range);

#endif
