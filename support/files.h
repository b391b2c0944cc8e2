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

/* The same for content too large to hold: the file is written in pieces beside its place, and
 * takes that place only when it is closed with MSE_OK. */
typedef struct {
    const char *path;
    char *target;   /* the path behind any links; NULL if it is the same */
    char *own_path; /* NULL for a device, which is written directly */
    int descriptor;
} mse_draft;

/* `path` must outlive the draft. After a failure there is nothing to close. */
MSE_CHECKED mse_status mse_draft_open(mse_draft *draft, const char *path, mse_errors *errors);
MSE_CHECKED mse_status mse_draft_add(mse_draft *draft, const void *bytes, size_t size,
                                     mse_errors *errors);

/* With any status but MSE_OK, throws the draft away and gives that status back. */
MSE_CHECKED mse_status mse_draft_close(mse_draft *draft, mse_status status, mse_errors *errors);

/* Makes the folder and those above it, unless they are there. */
MSE_CHECKED mse_status mse_folder_make(const char *path, mse_errors *errors);

#endif
