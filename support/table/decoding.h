/* A file's bytes as UTF-8 text, whatever encoding it was saved in. */
#ifndef MSE_TABLE_DECODING_H
#define MSE_TABLE_DECODING_H

#include "support/files.h"

/* The text has no byte-order mark. It is the file's own bytes if they will do, else in `arena`. */
MSE_CHECKED mse_status mse_decode(const char **text, const mse_file *file, mse_arena *arena,
                                  mse_errors *errors);

#endif
