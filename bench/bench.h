/* The parts of the benchmark that time something inside the program. Each prints lines of a name
 * and a number, which report.py reads. */
#ifndef MSE_BENCH_H
#define MSE_BENCH_H

#include "runner/study.h"

/* Multiply-adds of single numbers a second, on one thread, with the instructions that are in use.
 */
double bench_peak(void);

mse_status bench_growth(const mse_study *study, mse_errors *errors);
mse_status bench_request(const mse_study *study, mse_errors *errors);
mse_status bench_writer(const mse_study *study, mse_errors *errors);

#endif
