/* What must hold for any bytes at all given as procedures.csv. The fuzzer uses this too. */
#ifndef MSE_TESTS_PROMISES_H
#define MSE_TESTS_PROMISES_H

#include "support/files.h"

/* NULL if the file is refused with its name, or else explains itself, gives finite amounts, and
 * reads back, once written, as procedures that decide alike. Otherwise says which of those failed.
 */
const char *broken_promise(const mse_file *file, bool *is_accepted);

#endif
