#include "management_procedures/terms.h"

const char *mse_term_name(mse_term_kind kind)
{
    static const char *const names[MSE_NAMED_TERMS] = {
        [MSE_TERM_X] = "x",
        [MSE_TERM_YEAR] = "year",
        [MSE_TERM_LAST_LIMIT] = "last_limit",
        [MSE_TERM_LAST_EFFORT] = "last_effort",
        [MSE_TERM_LAST_CATCH] = "last_catch",
        [MSE_TERM_LAST_SURVEY] = "last_survey",
        [MSE_TERM_SURVEY] = "survey",
        [MSE_TERM_SURVEY_SLOPE] = "survey_slope",
        [MSE_TERM_CATCH_RATE] = "catch_rate",
        [MSE_TERM_CATCH_RATE_SLOPE] = "catch_rate_slope",
        [MSE_TERM_MEAN_LENGTH] = "mean_length",
        [MSE_TERM_STATUS] = "status",
    };
    return names[kind];
}

static bool is_slope(mse_term_kind kind)
{
    return kind == MSE_TERM_SURVEY_SLOPE || kind == MSE_TERM_CATCH_RATE_SLOPE;
}

int mse_term_fewest_years(mse_term_kind kind)
{
    return is_slope(kind) ? 2 : kind >= MSE_TERM_SURVEY && kind != MSE_TERM_POINT;
}

/* The surveys that were named, or else those in the regions of the fleets, or else all. */
static mse_fleets surveys_for(const mse_layout *layout, mse_fleets fleets)
{
    mse_fleets all = 0;
    mse_fleets nearby = 0;
    for (size_t survey = 0; survey < layout->fleets.count; survey++) {
        if (!mse_has_fleet(layout->commercial, survey)) {
            all |= mse_fleet_bit(survey);
            MSE_EACH_FLEET (fleet, fleets) {
                const bool is_near = layout->fleet_region[fleet] == layout->fleet_region[survey];
                nearby |= is_near ? mse_fleet_bit(survey) : 0;
            }
        }
    }
    if ((fleets & all) != 0) {
        return fleets & all;
    }
    return nearby != 0 && fleets != layout->commercial ? nearby : all;
}

typedef struct {
    double catch_kg, seen_kg, animals, total_length, effort, standard_effort;
} totals;

static totals add_up(const mse_situation *at, mse_scope scope, size_t year)
{
    const mse_layout *layout = at->layout;
    totals sum = {0};
    MSE_EACH_FLEET (fleet, scope.fleets) {
        const mse_observed_effort *effort =
            &at->observations->efforts[year * layout->fleets.count + fleet];
        sum.effort += effort->effort[at->lane];
        sum.standard_effort += effort->standard_effort[at->lane];
        for (size_t stock = 0; stock < layout->stocks.count; stock++) {
            const mse_observed_catch *caught =
                &at->observations
                     ->catches[(year * layout->stocks.count + stock) * layout->fleets.count +
                               fleet];
            if (mse_scope_has_stock(scope, stock)) {
                sum.catch_kg += caught->catch_kg[at->lane];
                sum.seen_kg += caught->catch_kg_with_error[at->lane];
                sum.animals += caught->animals[at->lane];
                sum.total_length += caught->total_length[at->lane];
            }
        }
    }
    return sum;
}

static double lowest_status(const mse_situation *at, mse_scope scope, size_t year)
{
    double lowest = NAN;
    for (size_t stock = 0; stock < at->layout->stocks.count; stock++) {
        if (mse_scope_has_stock(scope, stock)) {
            lowest =
                fmin(lowest,
                     at->observations->status[year * at->layout->stocks.count + stock][at->lane]);
        }
    }
    return lowest;
}

static double in_year(const mse_term *term, const mse_situation *at, size_t year)
{
    if (term->kind == MSE_TERM_STATUS) {
        return lowest_status(at, term->scope, year);
    }
    const bool is_survey = term->kind == MSE_TERM_SURVEY || term->kind == MSE_TERM_SURVEY_SLOPE;
    const mse_fleets fleets = is_survey ? surveys_for(at->layout, term->scope.fleets)
                                        : term->scope.fleets & at->layout->commercial;
    const totals sum = add_up(at, (mse_scope){term->scope.stock, fleets}, year);
    switch (term->kind) {
    case MSE_TERM_LAST_EFFORT:
        return sum.effort;
    case MSE_TERM_LAST_CATCH:
        return sum.catch_kg / 1000;
    case MSE_TERM_MEAN_LENGTH:
        return sum.total_length / sum.animals;
    default:
        return sum.standard_effort > 0 ? sum.seen_kg / sum.standard_effort : NAN;
    }
}

/* The mean, or the least-squares slope of the log, of the last years that have a value. */
double mse_term_over_years(const mse_term *term, const mse_situation *at, double years,
                           double skipped)
{
    /* This is also what keeps a formula from asking for the future. */
    if (!(skipped >= 0 && skipped < (double)at->observations->years)) {
        return NAN;
    }
    const size_t known = at->observations->years - (size_t)round(skipped);
    double count = 0;
    double sum = 0;
    double times = 0;
    double squares = 0;
    double products = 0;
    for (size_t back = 1; back <= known && (double)back <= round(years); back++) {
        const double plain = in_year(term, at, known - back);
        const double value = is_slope(term->kind) ? log(plain) : plain;
        const double time = -(double)back;
        if (isfinite(value)) {
            count++;
            sum += value;
            times += time;
            squares += time * time;
            products += time * value;
        }
    }
    return is_slope(term->kind)
               ? (count * products - times * sum) / (count * squares - times * times)
               : sum / count;
}

static double last_survey(const mse_situation *at, mse_scope scope)
{
    const mse_layout *layout = at->layout;
    double sum = 0;
    double surveys = 0;
    MSE_EACH_FLEET (survey, surveys_for(layout, scope.fleets)) {
        bool was_made = false;
        for (size_t stock = 0; stock < layout->stocks.count; stock++) {
            const double index =
                at->observations->last_survey[stock * layout->fleets.count + survey][at->lane];
            if (mse_scope_has_stock(scope, stock) && !isnan(index)) {
                sum += index;
                was_made = true;
            }
        }
        surveys += was_made;
    }
    return sum / surveys;
}

static double reference_point(const mse_term *term, const mse_situation *at)
{
    if (term->aspect == MSE_POINT_CATCH_RATE && at->cell != MSE_NONE &&
        term->scope.stock == MSE_ALL) {
        return at->reference->catch_rates[term->goal][at->cell];
    }
    return at->reference->points[mse_slot_of(at->layout, term->scope.stock)]
        .value[term->goal][term->aspect];
}

double mse_term_value(const mse_term *term, const mse_situation *situation)
{
    switch (term->kind) {
    case MSE_TERM_X:
        return situation->x;
    case MSE_TERM_YEAR:
        return (double)situation->year + 1;
    case MSE_TERM_LAST_LIMIT:
        return situation->last_limit;
    case MSE_TERM_LAST_SURVEY:
        return last_survey(situation, term->scope);
    case MSE_TERM_POINT:
        return reference_point(term, situation);
    default:
        return mse_term_over_years(term, situation, 1, 0);
    }
}
