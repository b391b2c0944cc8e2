/* What the program understood of a fishery, in plain words. */
#ifndef MSE_ACCOUNT_H
#define MSE_ACCOUNT_H

#include "runner/study.h"

void mse_account_write(const mse_runner *runner, mse_text *text);

#endif
