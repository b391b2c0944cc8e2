/* The figures of one decision table: a scenario and a stock. */
#ifndef MSE_HTML_RANKING_H
#define MSE_HTML_RANKING_H

#include "report/tables/pairs.h"
#include "report/wording.h"
#include "runner/risks.h"

enum { MSE_SHADES = 5, MSE_UNSHADED = -1, MSE_DECISION_RISKS = 2 };

/* The columns: the measures chosen, or else the usual ones, and then the risks. `shown` has room
 * for MSE_MEASURES; the result is how many it holds. */
size_t mse_decision_measures(const mse_selection *selection, mse_measure *shown);

typedef struct {
    mse_risk risk;
    const char *label;
} mse_decision_risk;

extern const mse_decision_risk mse_decision_risks[MSE_DECISION_RISKS];

typedef struct {
    double value;
    double low, high; /* 95 in 100 replicates lie between; NAN for a risk */
    int shade;        /* from 0 for the worst in its column */
    bool is_best;
    bool is_like_baseline;   /* its mean differs by no more than chance would give */
    bool is_unlike_baseline; /* neither holds where there is no way to judge */
} mse_ranked_cell;

typedef struct {
    mse_measure_info info;
    bool is_risk;
    mse_notation notation;
    mse_ranked_cell *cells; /* by procedure shown */
} mse_ranked_column;

typedef struct {
    mse_ranked_column columns[MSE_MEASURES + MSE_DECISION_RISKS];
    size_t count;
} mse_ranking;

/* What a run holds beside its summaries. */
typedef struct {
    const mse_risk_row *risks;
    size_t risk_count;
    mse_pairs pairs;
} mse_verdicts;

/* Free the pairs whatever the result. */
MSE_CHECKED mse_status mse_verdicts_read(mse_verdicts *verdicts, const mse_selection *selection,
                                         mse_arena *arena, mse_errors *errors);

/* The indices are among all names. A column with no value is left out. */
mse_ranking mse_rank(const mse_selection *selection, const mse_verdicts *verdicts, size_t scenario,
                     size_t stock, mse_arena *arena);

#endif
