/* Tagged animals that were measured at release and at recapture. */
#ifndef MSE_TAGS_H
#define MSE_TAGS_H

#include "support/dates.h"

typedef struct {
    double released, recaptured;             /* in years from the start of 1970 */
    double release_length, recapture_length; /* mm */
    double latitude;                         /* degrees from the equator, midway on its journey */
    size_t row;                              /* as a spreadsheet shows it */
} mse_recapture;

typedef struct {
    const char *sex; /* "" where the file has none */
    mse_recapture *items;
    size_t count;
} mse_recaptures;

typedef struct {
    mse_names headings; /* "sex=Gender" */
    mse_date_order date_order;
    int least_days; /* at liberty */
    bool needs_latitude;
} mse_tag_choices;

typedef struct {
    mse_recaptures sexes[2]; /* those that have any */
    size_t sex_count;
    size_t incomplete, too_soon; /* rows that are left out */
} mse_tags;

MSE_CHECKED mse_status mse_tags_read(mse_tags *tags, const mse_file *file,
                                     const mse_tag_choices *choices, mse_arena *arena,
                                     mse_errors *errors);

/* The middle of the day, on the scale of `released`. */
double mse_years_at(mse_day day);

#endif
