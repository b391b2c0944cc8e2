/* A manager's office: the made-up fishery, one table of procedures, and one manager at a time. */
#ifndef MSE_TESTS_OFFICE_H
#define MSE_TESTS_OFFICE_H

#include "management_procedures/manager.h"
#include "tests/harness.h"
#include "tests/management_procedures/made_up.h"

/* Puts the fishery back as made_up.h describes it. */
made_up *fresh_fishery(void);

/* Reads and checks a table as p.csv, and gives its messages, one to a line. */
const char *messages_for(const char *csv);

/* A table of one procedure with one cell. */
const char *one_cell(const char *column, const char *cell);

/* Any message fails the test. The procedures last until the next table is read. */
const mse_procedure *read_procedures(const char *csv);

/* The first procedure that was read last, whatever its warnings. */
const mse_procedure *last_read(void);

void hire(const mse_procedure *procedure);
const mse_advice *advise(size_t year, size_t step);
double undefined_amounts(void);

/* The first limit that a procedure sets, for the first replicate, once a whole year has been
 * through; NAN if it was not a number. */
double first_decision(const mse_procedure *procedure);

#endif
