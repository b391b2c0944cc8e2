#include "runner/optimisation.h"

#include <nlopt.h>
#include <string.h>

/* In units of a variable's scale. */
static const double NUDGE = 1e-5;
static const double ON_BOUND = 1e-6;
static const double HIGHEST_EFFORT = 50;

/* A month with no share at all would get none of what overflows from full ones. */
static const double LEAST_SHARE = 1e-4;

/* A restart that gains less than this share of the fishery's revenue ends the search. */
static const double LEAST_GAIN = 1e-7;
enum { MAX_RESTARTS = 6, MAX_TRIALS = 200 };

/* Where the searches start, in shares of the usual effort: a mixed fishery can have two peaks. NAN
 * is each fleet's last effort. A search for the season then goes on from the best of them. */
static const double STARTS[] = {0.3, 1, NAN};

/* What a fleet's falling short of the least effort costs, in yearly revenues, for a whole unit of
 * its scale. It can when it shares its vessels. */
static const double SHORTFALL_COST = 100;
static const double NEGLIGIBLE_SHORTFALL = 1e-3;

/* Just enough to bring a limit down to what the vessels can use, where it makes no other
 * difference. */
static const double UNUSED_COST = 1e-3;

typedef struct {
    size_t fleet;
    size_t year, month; /* one of them is MSE_NONE */
    double scale;
} variable;

/* Sum of coefficient * x, at most `bound`. */
typedef struct {
    double *coefficients;
    double bound;
} constraint;

typedef struct {
    mse_path_trial *trial;
    const mse_layout *layout;
    const mse_optimisation *wanted;
    mse_arena arena;
    nlopt_opt solver;
    variable variables[MSE_MAX_PATH_VARIABLES];
    double lower[MSE_MAX_PATH_VARIABLES], upper[MSE_MAX_PATH_VARIABLES];
    size_t count, fleets; /* the efforts come first, by year and commercial fleet */
    size_t varied;        /* the variables that the present search moves */
    mse_effort_path paths[MSE_LANES];
    double value_scale;
    size_t searches_done;
    bool was_stopped;
} problem;

double mse_last_effort(const mse_path_trial *trial, size_t fleet)
{
    const size_t years = trial->batch.layout->history_years;
    return years == 0 ? 0
                      : mse_observer_effort(&trial->batch.observer, years - 1, fleet)->effort[0];
}

static void set_variable(const problem *self, mse_effort_path *path, size_t index, double x)
{
    const variable of = self->variables[index];
    *(of.year != MSE_NONE ? &path->effort[of.year * self->layout->fleets.count + of.fleet]
                          : &path->season[of.fleet * MSE_MONTHS + of.month]) = x * of.scale;
}

static void set_path(const problem *self, mse_effort_path *path, const double *x)
{
    for (size_t index = 0; index < self->count; index++) {
        set_variable(self, path, index, x[index]);
    }
}

static mse_lanes effort_made(const problem *self, variable of)
{
    return mse_observer_effort(&self->trial->batch.observer, self->layout->history_years + of.year,
                               of.fleet)
        ->effort;
}

/* Over the chosen years and the fleets: the least effort, less what was made. */
static mse_lanes shortfall(const problem *self)
{
    mse_lanes missing = {0};
    for (size_t index = 0; index < self->fleets * self->wanted->years; index++) {
        const variable of = self->variables[index];
        missing += self->upper[index] > 0
                       ? mse_max((self->wanted->least_effort - effort_made(self, of)) / of.scale,
                                 mse_fill(0))
                       : mse_fill(0);
    }
    return missing;
}

/* The same for the effort that was allowed. */
static mse_lanes unused(const problem *self)
{
    mse_lanes missing = {0};
    for (size_t index = 0; index < self->fleets * self->wanted->years; index++) {
        const variable of = self->variables[index];
        const mse_lanes made = effort_made(self, of);
        MSE_EACH_LANE (lane) {
            missing[lane] +=
                (self->paths[lane].effort[of.year * self->layout->fleets.count + of.fleet] -
                 made[lane]) /
                of.scale;
        }
    }
    return missing;
}

/* Point 0 is x, and each variable has two more, either side of it. */
static void find_values(problem *self, const double *x, size_t points, double *places,
                        double *values)
{
    for (size_t first = 0; first < points; first += MSE_LANES) {
        const size_t lanes = points - first < MSE_LANES ? points - first : MSE_LANES;
        for (size_t point = first; point < first + lanes; point++) {
            set_path(self, &self->paths[point - first], x);
            if (point > 0) {
                const size_t index = (point - 1) / 2;
                places[point] =
                    point % 2 ? fmax(x[index] - NUDGE, self->lower[index]) : x[index] + NUDGE;
                set_variable(self, &self->paths[point - first], index, places[point]);
            }
        }
        mse_lanes found = mse_path_trial_run(self->trial, self->paths, lanes) / self->value_scale;
        found -= SHORTFALL_COST * shortfall(self) + UNUSED_COST * unused(self);
        memcpy(&values[first], &found, lanes * sizeof *values);
    }
}

static double objective(unsigned count, const double *x, double *gradient, void *context)
{
    (void)count;
    problem *self = context;
    const mse_optimisation *wanted = self->wanted;
    if (wanted->report != NULL && !wanted->report(wanted->context, self->searches_done,
                                                  MSE_COUNT(STARTS) + wanted->chooses_season)) {
        self->was_stopped = true;
        nlopt_force_stop(self->solver);
    }
    double places[2 * MSE_MAX_PATH_VARIABLES + 1];
    double values[2 * MSE_MAX_PATH_VARIABLES + 1];
    const size_t varied = gradient != NULL ? self->varied : 0;
    find_values(self, x, 2 * varied + 1, places, values);
    for (size_t index = 0; index < self->count && gradient != NULL; index++) {
        gradient[index] = index < varied ? (values[2 * index + 2] - values[2 * index + 1]) /
                                               (places[2 * index + 2] - places[2 * index + 1])
                                         : 0;
    }
    return values[0];
}

static double excess(unsigned count, const double *x, double *gradient, void *context)
{
    const constraint *rule = context;
    double sum = -rule->bound;
    for (size_t index = 0; index < count; index++) {
        sum += rule->coefficients[index] * x[index];
    }
    if (gradient != NULL) {
        memcpy(gradient, rule->coefficients, count * sizeof *gradient);
    }
    return sum;
}

/* Gives its coefficients to fill, or NULL if memory ran out. */
static double *constrain(problem *self, double bound, bool is_equality)
{
    constraint *rule = MSE_NEW(&self->arena, constraint, 1);
    double *coefficients = MSE_NEW(&self->arena, double, self->count);
    if (self->arena.failed) {
        return NULL;
    }
    *rule = (constraint){coefficients, bound};
    self->arena.failed =
        (is_equality ? nlopt_add_equality_constraint
                     : nlopt_add_inequality_constraint)(self->solver, excess, rule, 1e-9) < 0;
    return coefficients;
}

/* A step's capacity is no bound: a fleet that asks for more wins a larger share of shared vessels.
 */
static double most_effort(const problem *self, size_t fleet)
{
    const mse_season *season = &self->trial->projection.season;
    return mse_fleet_total(self->layout, season->plan, fleet) == 0
               ? 0
               : season->fleets[fleet].capacity[0];
}

static mse_status add_effort(problem *self, size_t year, size_t fleet, double scale,
                             mse_errors *errors)
{
    const double most = most_effort(self, fleet);
    const double last = mse_last_effort(self->trial, fleet);
    const double change = self->wanted->max_change;
    double lower = most > 0 ? self->wanted->least_effort : 0;
    double upper = fmin(most, fmax(HIGHEST_EFFORT * scale, 2 * fmax(lower, last)));
    if (year == 0 && isfinite(change) && last > 0 && most > 0) {
        lower = fmax(lower, last * (1 - change));
        upper = fmin(upper, last * (1 + change));
    }
    if (lower > upper) {
        return mse_bad_input(
            errors,
            "fleet %s must make an effort of at least %g and at most %g. Its capacity is %g, "
            "and it last made %g; ease the minimum effort or the largest change",
            self->layout->fleets.items[fleet], lower, upper, most, last);
    }
    self->lower[self->count] = lower / scale;
    self->upper[self->count] = upper / scale;
    self->variables[self->count++] = (variable){fleet, year, MSE_NONE, scale};
    return MSE_OK;
}

static void add_months(problem *self, size_t fleet)
{
    mse_months months = 0;
    for (size_t step = 0; step < self->layout->calendar.steps; step++) {
        const size_t month = mse_calendar_month(self->layout->calendar, step);
        if (self->trial->regulations.closed_share[step * self->layout->fleets.count + fleet] < 1 &&
            !mse_has_month(months, month)) {
            months |= mse_only_month(month);
            self->lower[self->count] =
                self->trial->projection.season.pool_count > 0 ? LEAST_SHARE : 0;
            self->upper[self->count] = 1;
            self->variables[self->count++] = (variable){fleet, MSE_NONE, month, 1};
        }
    }
}

static mse_status list_variables(problem *self, double usual_effort, mse_errors *errors)
{
    const mse_layout *layout = self->layout;
    self->fleets = (size_t)__builtin_popcountll(layout->commercial);
    const size_t most =
        self->fleets * (self->wanted->years + (self->wanted->chooses_season ? MSE_MONTHS : 0));
    if (most > MSE_MAX_PATH_VARIABLES) {
        return mse_bad_input(
            errors,
            "there would be %zu efforts to choose, over the limit of %d; choose fewer years", most,
            MSE_MAX_PATH_VARIABLES);
    }
    for (size_t year = 0; year < self->wanted->years; year++) {
        MSE_EACH_FLEET (fleet, layout->commercial) {
            MSE_TRY(add_effort(self, year, fleet, usual_effort / (double)self->fleets, errors));
        }
    }
    MSE_EACH_FLEET (fleet, self->wanted->chooses_season ? layout->commercial : 0) {
        add_months(self, fleet);
    }
    return MSE_OK;
}

static void limit_changes(problem *self)
{
    for (size_t index = self->fleets; index < self->fleets * self->wanted->years; index++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double *coefficients = constrain(self, 0, false);
            if (coefficients != NULL) {
                coefficients[index] = sign;
                coefficients[index - self->fleets] = -sign - self->wanted->max_change;
            }
        }
    }
}

static mse_status add_constraints(problem *self, mse_errors *errors)
{
    if (isfinite(self->wanted->max_change)) {
        limit_changes(self);
    }
    double *shares = NULL;
    for (size_t index = self->fleets * self->wanted->years, fleet = MSE_NONE; index < self->count;
         index++) {
        if (self->variables[index].fleet != fleet) {
            fleet = self->variables[index].fleet;
            shares = constrain(self, 1, true);
        }
        if (shares != NULL) {
            shares[index] = 1;
        }
    }
    return self->arena.failed ? mse_out_of_memory(errors) : MSE_OK;
}

/* Effort heads for `level` as fast as it may, in the usual season. */
static void set_start(const problem *self, double level, double *x)
{
    const double *plan = self->trial->projection.season.plan;
    const size_t fleets = self->layout->fleets.count;
    for (size_t index = 0; index < self->count; index++) {
        const variable of = self->variables[index];
        const double planned = mse_fleet_total(self->layout, plan, of.fleet);
        x[index] = of.year != MSE_NONE ? level * planned * (double)self->fleets : 0;
        if (of.year != MSE_NONE && isnan(level)) {
            x[index] = mse_last_effort(self->trial, of.fleet) / of.scale;
        }
        if (of.year != MSE_NONE && of.year > 0 && isfinite(self->wanted->max_change)) {
            const double last = x[index - self->fleets];
            const double change = last * self->wanted->max_change;
            x[index] = fmin(fmax(x[index], last - change), last + change);
        }
        for (size_t step = 0; step < self->layout->calendar.steps && planned > 0; step++) {
            if (mse_calendar_month(self->layout->calendar, step) == of.month) {
                x[index] += plan[step * fleets + of.fleet] / planned;
            }
        }
        x[index] = fmin(fmax(x[index], self->lower[index]), self->upper[index]);
    }
}

/* SLSQP can stall where capacity or a collapse bends the surface, and a restart forgets the
 * curvature that misled it. Gives whether a restart at last found nothing better. */
static bool climb(problem *self, double *x, double *value)
{
    *value = -INFINITY;
    for (size_t restart = 0; restart < MAX_RESTARTS && !self->was_stopped; restart++) {
        const double before = *value;
        self->arena.failed |= nlopt_optimize(self->solver, x, value) == NLOPT_OUT_OF_MEMORY;
        if (*value - before < LEAST_GAIN) {
            return true;
        }
    }
    return false;
}

static void set_value_scale(problem *self, const double *x)
{
    const mse_batch *batch = &self->trial->batch;
    self->value_scale = 1;
    objective(0, x, NULL, self);
    const mse_outcome *first = mse_batch_outcome(batch, self->layout->history_years, 0);
    self->value_scale = fmax(first->revenue[0], fabs(first->profit[0])) + MSE_TINY;
}

static mse_status search(problem *self, mse_effort_path *best, mse_errors *errors)
{
    nlopt_set_lower_bounds(self->solver, self->lower);
    nlopt_set_upper_bounds(self->solver, self->upper);
    nlopt_set_max_objective(self->solver, objective, self);
    nlopt_set_ftol_abs(self->solver, LEAST_GAIN / 100);
    nlopt_set_maxeval(self->solver, MAX_TRIALS);
    double x[MSE_MAX_PATH_VARIABLES] = {0};
    set_start(self, 1, x);
    set_value_scale(self, x);
    double best_x[MSE_MAX_PATH_VARIABLES] = {0};
    double best_value = -INFINITY;
    bool has_settled = false;
    for (; self->searches_done < MSE_COUNT(STARTS) + self->wanted->chooses_season;
         self->searches_done++) {
        double value = NAN;
        if (self->searches_done < MSE_COUNT(STARTS)) {
            self->varied = self->fleets * self->wanted->years;
            set_start(self, STARTS[self->searches_done], x);
        } else {
            self->varied = self->count;
            memcpy(x, best_x, sizeof x);
        }
        const bool is_settled = climb(self, x, &value);
        if (value > best_value) {
            memcpy(best_x, x, sizeof x);
            best_value = value;
            has_settled = is_settled;
        }
    }
    for (size_t index = 0; index < self->count; index++) {
        set_variable(self, best, index,
                     best_x[index] - self->lower[index] < ON_BOUND ? self->lower[index]
                                                                   : best_x[index]);
    }
    if (self->arena.failed) {
        return mse_out_of_memory(errors);
    }
    if (self->was_stopped || !isfinite(best_value)) {
        return mse_fail(errors, self->was_stopped ? "stopped before the best path was found"
                                                  : "no path has a finite value");
    }
    if (!has_settled) {
        mse_warn(errors,
                 "the search was still improving when it ended, so a better path may exist");
    }
    mse_path_trial_run(self->trial, best, 1);
    if (shortfall(self)[0] > NEGLIGIBLE_SHORTFALL) {
        return mse_bad_input(errors,
                             "no path was found in which the vessels let every fleet make an "
                             "effort of %g; ease the minimum effort",
                             self->wanted->least_effort);
    }
    return MSE_OK;
}

static mse_effort_path new_path(const problem *self, mse_arena *arena)
{
    const size_t fleets = self->layout->fleets.count;
    return (mse_effort_path){
        self->wanted->years, MSE_NEW(arena, double, self->wanted->years *fleets),
        self->wanted->chooses_season ? MSE_NEW(arena, double, fleets *MSE_MONTHS) : NULL};
}

mse_status mse_optimise(mse_path_trial *trial, const mse_optimisation *wanted, double usual_effort,
                        mse_effort_path *best, mse_arena *arena, mse_errors *errors)
{
    if (!trial->batch.has_profit || !(usual_effort > 0)) {
        return mse_bad_input(errors, "there is no profit to maximise: that needs prices.csv, and a "
                                     "catchability for every fleet");
    }
    problem self = {.trial = trial, .layout = trial->batch.layout, .wanted = wanted};
    MSE_TRY(list_variables(&self, usual_effort, errors));
    *best = new_path(&self, arena);
    MSE_EACH_LANE (lane) {
        self.paths[lane] = new_path(&self, &self.arena);
    }
    self.solver = nlopt_create(NLOPT_LD_SLSQP, (unsigned)self.count);
    mse_status status = self.solver == NULL || arena->failed ? mse_out_of_memory(errors)
                                                             : add_constraints(&self, errors);
    if (status == MSE_OK) {
        status = search(&self, best, errors);
    }
    nlopt_destroy(self.solver);
    mse_arena_free(&self.arena);
    return status;
}
