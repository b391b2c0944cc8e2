/* Input files held in memory, wherever they came from, and output that appears whole. */
#ifndef MSE_FILES_H
#define MSE_FILES_H

#include "support/arena.h"
#include "support/errors.h"

typedef struct {
    const char *name;  /* "parameters.csv" */
    const char *path;  /* as messages show it */
    const char *bytes; /* followed by a NUL that `size` leaves out */
    size_t size;
} mse_file;

/* Files in order of name. */
typedef struct {
    const char *path;
    const mse_file *files;
    size_t count;
} mse_folder;

MSE_CHECKED mse_status mse_file_read(mse_file *file, const char *path, mse_arena *arena,
                                     mse_errors *errors);

/* Refuses a size above the limit for one file. */
MSE_CHECKED mse_status mse_file_check_size(const char *path, size_t size, mse_errors *errors);

/* Reads the folder's .csv files. */
MSE_CHECKED mse_status mse_folder_read(mse_folder *folder, const char *path, mse_arena *arena,
                                       mse_errors *errors);

/* Matches as mse_same_name does. NULL if there is no such file. */
const mse_file *mse_folder_find(const mse_folder *folder, const char *name);

/* Replaces `path` whole, or leaves it as it was. */
MSE_CHECKED mse_status mse_file_write(const char *path, const void *bytes, size_t size,
                                      mse_errors *errors);

#endif
