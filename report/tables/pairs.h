/* Each procedure's comparison with a baseline, and the plain statement of which are too close. */
#ifndef MSE_PAIRS_H
#define MSE_PAIRS_H

#include "report/selection.h"

typedef struct {
    const mse_selection *selection;
    size_t baseline; /* among all procedures */
    const mse_comparison_row **rows;
    mse_arena arena;
} mse_pairs;

/* Free it whatever the result. */
MSE_CHECKED mse_status mse_pairs_load(mse_pairs *pairs, const mse_selection *selection,
                                      size_t baseline, mse_errors *errors);
void mse_pairs_free(mse_pairs *pairs);

/* NULL for the baseline itself, and for a measure that the fishery cannot have. */
const mse_comparison_row *mse_pairs_at(const mse_pairs *pairs, mse_summary_key key);

/* Says which procedures cannot be told apart from the baseline in the leading measures, for the
 * first `stocks` of those shown. Says nothing where there is no way to judge. */
MSE_CHECKED mse_status mse_pairs_tell_apart(mse_pairs *pairs, size_t stocks, mse_text *output,
                                            mse_errors *errors);

#endif
