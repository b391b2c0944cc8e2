/* libtrawlmse: run a management strategy evaluation from C, with procedures written in C.
 *
 * Names are those of the tables, the formulas and the results database, in any letter case. A study
 * is for one thread at a time. Nothing here prints, exits or aborts. Later versions only add to
 * this header. */
#ifndef TRAWLMSE_H
#define TRAWLMSE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What each function that gives an int gives. */
enum { TRAWLMSE_OK = 0, TRAWLMSE_FAILED = 1, TRAWLMSE_BAD_INPUT = 2 };

/* A fishery, its procedures, and the results of their last run. */
typedef struct trawlmse_study trawlmse_study;

/* What a manager knows at one decision in one replicate. */
typedef struct trawlmse_observations trawlmse_observations;

/* Such as "1.0.0". */
const char *trawlmse_version(void);

/* NULL if there is no memory. Every function takes a NULL study, and fails. */
trawlmse_study *trawlmse_create(void);
void trawlmse_free(trawlmse_study *study);

/* The errors and warnings of the last call that gave an int, a line each; "" for none. The text
 * lasts until the next such call. */
const char *trawlmse_messages(const trawlmse_study *study);

/* Reads a folder of tables, or else the bundled example of that name. A study has one fishery. */
int trawlmse_load_fishery(trawlmse_study *study, const char *folder_or_example);

/* Adds the procedures in a file, or for NULL those of the fishery's own procedures.csv. */
int trawlmse_add_procedures(trawlmse_study *study, const char *path);

/* Gives the coming year's limit. A negative amount is 0, and NAN keeps the last limit.
 *
 * It is called from several threads at once, for replicates in any order, and for a few spare
 * replicates whose results are dropped. So its answer must depend only on what it observes and on
 * `context`, which it should only read. */
typedef double trawlmse_rule(const trawlmse_observations *observations, void *context);

/* Adds a procedure in which `rule` sets the whole fishery's `limit`: "effort", or "tac" in tonnes.
 * `like` is NULL, or an earlier procedure from which all else is taken. */
int trawlmse_add_rule(trawlmse_study *study, const char *name, const char *like, const char *limit,
                      trawlmse_rule *rule, void *context);

/* For use within a rule: the value of a name that a formula may use, such as "last_limit", "E_MEY",
 * or "catch_rate" over the `years` before the latest `skipped`. Names that take no years ignore
 * both. `part` is a stock, fleet, group or region, or NULL for the whole fishery.
 *
 * NAN where there is no value, as for the catch rate of years without fishing. An unknown name or
 * part gives NAN too, and makes the run fail. */
double trawlmse_observe(const trawlmse_observations *observations, const char *name,
                        const char *part, int years, int skipped);

/* "replicates" (1000), "seed" (1), "threads" (0, one for each processor), "deterministic" (0), or
 * "trajectories" (1, store yearly values in a database file). */
int trawlmse_set(trawlmse_study *study, const char *setting, int64_t value);

/* Simulates every scenario under every procedure, and adds the run to a results database. With a
 * NULL path the results are kept in memory. */
int trawlmse_run(trawlmse_study *study, const char *database_path);

/* One of the last run's "scenarios", "procedures", "stocks" or "measures", counted from 0. NULL
 * past the end. The text lasts until the next run. */
const char *trawlmse_name(const trawlmse_study *study, const char *list, size_t index);

/* How many replicates the last run had; 0 if there is none. */
size_t trawlmse_replicates(const trawlmse_study *study);

/* A measure of the last run in each replicate, NAN where it is undefined. `values` has room for
 * `capacity`, which must be enough. A NULL scenario is "base", and a NULL stock is "all". */
int trawlmse_values(trawlmse_study *study, const char *scenario, const char *procedure,
                    const char *stock, const char *measure, double *values, size_t capacity);

/* A statistic of those values: "n", "mean", "p2_5", "p25", "median", "p75", "p97_5", "mean_se" or
 * "median_se". */
int trawlmse_summary(trawlmse_study *study, const char *scenario, const char *procedure,
                     const char *stock, const char *measure, const char *statistic, double *value);

#ifdef __cplusplus
}
#endif

#endif
