/* Small fisheries written by hand, and checks on what loading them says. */
#ifndef MSE_TESTS_LOAD_SUPPORT_H
#define MSE_TESTS_LOAD_SUPPORT_H

#include "operating_model/fishery.h"
#include "tests/harness.h"

/* One stock and one fleet, and nothing that has a default. */
mse_folder smallest_folder(void);

/* Two stocks, regions and groups, and four fleets. Its years, 2001 to 2003, start in November, and
 * it is projected for five. */
mse_folder mixed_folder(void);
enum { TIGER, KING, MIXED_STOCKS };
enum { NORTH, SOUTH, MIXED_REGIONS };
enum { BIG_NORTH, BIG_SOUTH, SMALL_SOUTH, SURVEY, MIXED_FLEETS };

mse_folder mixed_with(const char *name, const char *content);

/* The mixed fishery with more settings. */
mse_folder mixed_with_settings(const char *rows);

/* The mixed fishery with more parameters, from row 14 on. The columns are parameter, value, stock,
 * region, sex, fleet, distribution, sd, lower, upper, id and estimate. */
mse_folder mixed_with_parameters(const char *rows);
enum { FIRST_ADDED_ROW = 12 }; /* its index in the fishery's rows */

/* Each ends the test unless the folder loads: in silence, or with that one warning. The fishery
 * lasts until the next is loaded. */
#define LOAD(folder) load_folder(folder, NULL, __FILE__, __LINE__)
#define LOAD_WARNED(folder, warning) load_folder(folder, warning, __FILE__, __LINE__)
const mse_fishery *load_folder(mse_folder folder, const char *warning, const char *file,
                               unsigned line);

/* The folder must be refused with one message for each part given, and no other. */
#define ASSERT_REFUSED(folder, ...)                                                                \
    assert_refused(folder, (const char *[]){__VA_ARGS__, NULL}, __FILE__, __LINE__)
void assert_refused(mse_folder folder, const char *const *parts, const char *file, unsigned line);

/* `header`, and then `count` rows: `before`, a number from 1, and `after`. */
const char *numbered_rows(const char *header, const char *before, size_t count, const char *after);

#endif
