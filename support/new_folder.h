/* A folder that appears whole or not at all, and takes the place of nothing but an empty one. */
#ifndef MSE_NEW_FOLDER_H
#define MSE_NEW_FOLDER_H

#include "support/files.h"

/* Refuses a path that is taken, so that slow work need not be done first. */
MSE_CHECKED mse_status mse_new_folder_check(const char *path, mse_errors *errors);
MSE_CHECKED mse_status mse_new_folder_write(const char *path, const mse_folder *files,
                                            mse_errors *errors);

#endif
