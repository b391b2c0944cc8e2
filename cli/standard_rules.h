/* The bundled library of procedures, for any fishery. */
#ifndef MSE_STANDARD_RULES_H
#define MSE_STANDARD_RULES_H

#include "support/files.h"

/* Whether --procedures names the library: "standard_rules", with no such file on disk. */
bool mse_means_standard_rules(const char *path);

/* Gives the library, with each rule that the fishery cannot follow made a comment, and a warning
 * that says why. The fishery's own mistakes are left for whoever loads it next. */
MSE_CHECKED mse_status mse_standard_rules_for(mse_file *file, const mse_folder *fishery,
                                              mse_arena *arena, mse_errors *errors);

#endif
