#include "conditioning/tagging/estimates.h"

#include <string.h>

enum { MOST_ROWS_NAMED = 10, OUTLYING_SDS = 4 };

/* An asymptote this many times the longest animal is taken to have run off. */
static const double FURTHEST_ASYMPTOTE = 3;
static const double CHI_SQUARE_95_OF_2 = 5.991;
static const double NORMAL_95 = 1.96;

static double covariance_of(const mse_growth_fit *fit, const double *first, const double *second)
{
    double total = 0;
    for (size_t row = 0; row < MSE_CURVE_TERMS; row++) {
        for (size_t column = 0; column < MSE_CURVE_TERMS; column++) {
            total += first[row] * fit->covariance[row][column] * second[column];
        }
    }
    return total;
}

double mse_growth_correlation(const mse_growth_estimates *estimates, size_t first, size_t second)
{
    const mse_growth_estimate *one = &estimates->items[first];
    const mse_growth_estimate *other = &estimates->items[second];
    const double covariance = covariance_of(&estimates->fit, one->gradient, other->gradient);
    return covariance == 0 ? 0 : covariance / (one->error * other->error);
}

static void add(mse_growth_estimates *estimates, mse_growth_estimate item)
{
    item.error = sqrt(covariance_of(&estimates->fit, item.gradient, item.gradient));
    estimates->items[estimates->count++] = item;
}

static void add_season(mse_growth_estimates *estimates)
{
    const double cosine = estimates->fit.curve.terms[MSE_CURVE_COSINE];
    const double sine = estimates->fit.curve.terms[MSE_CURVE_SINE];
    const double amplitude = hypot(cosine, sine);
    const double months_per_radian = MSE_MONTHS / (2 * M_PI);
    const double turning = months_per_radian / (amplitude * amplitude);
    /* 1 is mid-January, so the year starts at 0.5. */
    const double peak =
        fmod(atan2(sine, cosine) * months_per_radian + MSE_MONTHS, MSE_MONTHS) + 0.5;
    add(estimates,
        (mse_growth_estimate){
            "growth_amplitude", "", amplitude,
            .gradient = {
                [MSE_CURVE_COSINE] = cosine / amplitude, [MSE_CURVE_SINE] = sine / amplitude}});
    add(estimates,
        (mse_growth_estimate){
            "growth_peak", "", peak,
            .gradient = {
                [MSE_CURVE_COSINE] = -sine * turning, [MSE_CURVE_SINE] = cosine * turning}});
}

static void list_estimates(mse_growth_estimates *estimates, mse_growth_request request)
{
    const mse_growth_curve *curve = &estimates->fit.curve;
    add(estimates, (mse_growth_estimate){"growth_linf", "", curve->terms[MSE_CURVE_LINF],
                                         .gradient = {[MSE_CURVE_LINF] = 1}});
    const mse_growth_place anywhere = {"", curve->latitude};
    for (size_t index = 0; index == 0 || index < request.place_count; index++) {
        const mse_growth_place place = request.place_count > 0 ? request.places[index] : anywhere;
        const double degrees = fabs(place.latitude) - curve->latitude;
        add(estimates, (mse_growth_estimate){
                           "growth_k", place.region,
                           curve->terms[MSE_CURVE_K] + curve->terms[MSE_CURVE_SLOPE] * degrees,
                           .gradient = {[MSE_CURVE_K] = 1, [MSE_CURVE_SLOPE] = degrees}});
    }
    if (request.has_season) {
        add_season(estimates);
    }
    estimates->items[estimates->count++] =
        (mse_growth_estimate){"growth_sd", "", estimates->fit.sd, .error = estimates->fit.sd_error};
}

static const char *who(const mse_growth_estimates *estimates)
{
    return estimates->animals->sex[0] != '\0' ? estimates->animals->sex : "both sexes";
}

static bool has_run_off(const mse_growth_estimates *estimates)
{
    double longest = 0;
    for (size_t index = 0; index < estimates->animals->count; index++) {
        longest = fmax(longest, estimates->animals->items[index].recapture_length);
    }
    const double linf = estimates->fit.curve.terms[MSE_CURVE_LINF];
    return !(linf > 0 && linf < FURTHEST_ASYMPTOTE * longest);
}

static mse_status explain_failure(const mse_growth_estimates *estimates, mse_growth_outcome outcome,
                                  mse_errors *errors)
{
    static const char *const causes[MSE_CURVE_TERMS] = {
        [MSE_CURVE_LINF] = "growth_linf: the animals show no growth",
        [MSE_CURVE_K] = "growth_k apart from growth_linf: they need a range of lengths or times",
        [MSE_CURVE_COSINE] = "the season: they need a range of dates, or else --no-season",
        [MSE_CURVE_SINE] = "the season: they need a range of dates, or else --no-season",
        [MSE_CURVE_SLOPE] = "a latitude effect: they need a range of latitudes"};
    const char *sex = who(estimates);
    if (outcome == MSE_GROWTH_NO_MEMORY) {
        return mse_out_of_memory(errors);
    }
    if (outcome == MSE_GROWTH_TOO_FEW) {
        return mse_bad_input(errors, "%s: expected at least %d recaptures to fit, found %zu", sex,
                             MSE_LEAST_RECAPTURES, estimates->animals->count);
    }
    if (has_run_off(estimates)) {
        return mse_fail(errors,
                        "%s: the recaptures cannot inform growth_linf, which ran past its bounds "
                        "of 0 and %g times the longest animal: growth does not slow with length",
                        sex, FURTHEST_ASYMPTOTE);
    }
    if (outcome == MSE_GROWTH_SINGULAR) {
        return mse_fail(errors, "%s: the recaptures cannot inform %s", sex,
                        causes[estimates->fit.culprit]);
    }
    return mse_fail(errors, "%s: the fit did not converge%s", sex,
                    estimates->fit.model.has_season ? "; try --no-season" : "");
}

static mse_status judge_sizes(const mse_growth_estimates *estimates, mse_errors *errors)
{
    mse_status status = MSE_OK;
    for (size_t index = 0; index < estimates->count; index++) {
        const mse_growth_estimate *item = &estimates->items[index];
        const char *in = item->region[0] != '\0' ? " in " : "";
        const bool is_rate = strcmp(item->parameter, "growth_k") == 0;
        if (!isfinite(item->error)) {
            status = mse_fail(errors, "%s: the recaptures cannot inform %s%s%s", who(estimates),
                              item->parameter, in, item->region);
        } else if (is_rate && item->value <= 0) {
            status = mse_fail(errors, "%s: growth_k%s%s is past its bound of 0, at %.3g%s",
                              who(estimates), in, item->region, item->value,
                              estimates->fit.model.has_season ? "; try --no-season" : "");
        } else if ((is_rate || index == 0) && NORMAL_95 * item->error > item->value / 2) {
            mse_warn(errors,
                     "%s: the recaptures hardly inform %s%s%s, which is %.3g with a standard error "
                     "of %.3g",
                     who(estimates), item->parameter, in, item->region, item->value, item->error);
        }
    }
    return status;
}

static mse_months months_at_liberty(const mse_recaptures *animals)
{
    mse_months months = 0;
    for (size_t index = 0; index < animals->count; index++) {
        const mse_recapture *animal = &animals->items[index];
        const double start = (animal->released - floor(animal->released)) * MSE_MONTHS;
        const double end = start + (animal->recaptured - animal->released) * MSE_MONTHS;
        for (size_t month = (size_t)start; month <= (size_t)end; month++) {
            months |= mse_only_month(month % MSE_MONTHS);
        }
    }
    return months;
}

static void judge_season(const mse_growth_estimates *estimates, mse_errors *errors)
{
    const mse_growth_fit *fit = &estimates->fit;
    const double cosine = fit->curve.terms[MSE_CURVE_COSINE];
    const double sine = fit->curve.terms[MSE_CURVE_SINE];
    const double first = fit->covariance[MSE_CURVE_COSINE][MSE_CURVE_COSINE];
    const double second = fit->covariance[MSE_CURVE_SINE][MSE_CURVE_SINE];
    const double both = fit->covariance[MSE_CURVE_COSINE][MSE_CURVE_SINE];
    const double wald =
        (cosine * cosine * second - 2 * cosine * sine * both + sine * sine * first) /
        (first * second - both * both);
    if (fit->model.has_season && wald < CHI_SQUARE_95_OF_2) {
        mse_warn(errors,
                 "%s: growth_amplitude cannot be told from 0 (p = %.2f), so the recaptures do not "
                 "inform growth_peak; consider --no-season",
                 who(estimates), exp(-wald / 2));
    }
    const mse_months unseen = MSE_EVERY_MONTH ^ months_at_liberty(estimates->animals);
    if (unseen != 0) {
        mse_text months = {0};
        mse_months_write((mse_calendar){0, MSE_MONTHS}, unseen, &months);
        mse_warn(errors, "%s: no animal was at liberty in %s, so growth then is extrapolated",
                 who(estimates), mse_text_string(&months));
        mse_text_free(&months);
    }
}

static void judge_places(const mse_growth_estimates *estimates, mse_growth_request request,
                         mse_errors *errors)
{
    double lowest = INFINITY;
    double highest = 0;
    for (size_t index = 0; index < estimates->animals->count; index++) {
        lowest = fmin(lowest, estimates->animals->items[index].latitude);
        highest = fmax(highest, estimates->animals->items[index].latitude);
    }
    for (size_t index = 0; index < request.place_count; index++) {
        const double latitude = fabs(request.places[index].latitude);
        if (latitude < lowest || latitude > highest) {
            mse_warn(
                errors,
                "%s: growth_k at latitude %g is extrapolated from animals between %.4g and %.4g",
                who(estimates), latitude, lowest, highest);
        }
    }
}

static void name_outliers(const mse_growth_estimates *estimates, mse_errors *errors)
{
    mse_text rows = {0};
    size_t count = 0;
    for (size_t index = 0; index < estimates->animals->count; index++) {
        const mse_recapture *animal = &estimates->animals->items[index];
        const double residual = mse_growth_residual(&estimates->fit.curve, animal);
        if (fabs(residual) > OUTLYING_SDS * estimates->fit.sd && count++ < MOST_ROWS_NAMED) {
            mse_text_printf(&rows, "%s%zu", count > 1 ? ", " : "", animal->row);
        }
    }
    if (count > MOST_ROWS_NAMED) {
        mse_text_printf(&rows, " and %zu more", count - MOST_ROWS_NAMED);
    }
    if (count > 0) {
        mse_warn(errors,
                 "%s: growth is over %d standard deviations from the curve in row%s %s, which the "
                 "fit includes; check the lengths and dates",
                 who(estimates), OUTLYING_SDS, count > 1 ? "s" : "", mse_text_string(&rows));
    }
    mse_text_free(&rows);
}

mse_status mse_estimate_growth(mse_growth_estimates *estimates, const mse_recaptures *animals,
                               mse_growth_request request, mse_errors *errors)
{
    estimates->animals = animals;
    estimates->count = 0;
    if (request.place_count > MSE_MAX_GROWTH_PLACES) {
        return mse_bad_input(errors, "expected at most %d regions", MSE_MAX_GROWTH_PLACES);
    }
    const mse_growth_model model = {request.has_season, request.place_count > 0};
    const mse_growth_outcome outcome = mse_growth_fit_curve(&estimates->fit, animals, model);
    if (outcome != MSE_GROWTH_FITTED || has_run_off(estimates)) {
        return explain_failure(estimates, outcome, errors);
    }
    list_estimates(estimates, request);
    name_outliers(estimates, errors);
    MSE_TRY(judge_sizes(estimates, errors));
    judge_season(estimates, errors);
    judge_places(estimates, request, errors);
    return MSE_OK;
}
