/* The example fisheries that are built into the program. */
#ifndef MSE_EXAMPLES_H
#define MSE_EXAMPLES_H

#include "support/files.h"
#include "support/names.h"

/* Its files have names like "eastern_king_prawn/fishery.csv". */
extern const mse_folder mse_example_files;

/* Empty if the arena fails. */
mse_names mse_example_names(mse_arena *arena);

/* The bundled example of that name, whatever is on disk. */
MSE_CHECKED mse_status mse_example_open(mse_folder *folder, const char *name, mse_arena *arena,
                                        mse_errors *errors);

/* The folder on disk, or else the bundled example of that name. */
MSE_CHECKED mse_status mse_folder_open(mse_folder *folder, const char *folder_or_example,
                                       mse_arena *arena, mse_errors *errors);

#endif
