/* The figures of one decision table: a scenario and a stock. */
#ifndef MSE_HTML_RANKING_H
#define MSE_HTML_RANKING_H

#include "report/wording.h"
#include "runner/risks.h"

enum { MSE_SHADES = 5, MSE_UNSHADED = -1 };

typedef struct {
    double value;
    double low, high; /* 95 in 100 replicates lie between; NAN for a risk */
    int shade;        /* from 0 for the worst in its column */
    bool is_best;
    bool is_like_baseline; /* its mean differs by no more than chance would give */
} mse_ranked_cell;

typedef struct {
    const mse_measure_info *info;
    bool is_risk;
    mse_notation notation;
    mse_ranked_cell *cells; /* by procedure shown */
} mse_ranked_column;

typedef struct {
    mse_ranked_column columns[MSE_MEASURES + MSE_RISKS];
    size_t count;
} mse_ranking;

/* What a run holds beside its summaries. */
typedef struct {
    const mse_risk_row *risks;
    const mse_comparison_row *comparisons;
    size_t risk_count, comparison_count;
} mse_verdicts;

MSE_CHECKED mse_status mse_verdicts_read(mse_verdicts *verdicts, const mse_selection *selection,
                                         mse_arena *arena, mse_errors *errors);

/* The indices are among all names. A column with no value is left out. */
mse_ranking mse_rank(const mse_selection *selection, const mse_verdicts *verdicts, size_t scenario,
                     size_t stock, mse_arena *arena);

#endif
