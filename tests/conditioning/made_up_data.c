#include "tests/conditioning/made_up_data.h"

#include <gsl/gsl_randist.h>

#include "operating_model/length/population.h"
#include "support/random.h"

enum { TRAWL, SURVEY, FIRST_YEAR = 2001 };

typedef struct {
    made_up truth;
    gsl_rng *generator;
    mse_text indices, lengths;
} sampler;

static void measure(sampler *self, const mse_stock *stock, size_t year)
{
    const mse_stock_description *description = stock->description;
    mse_lanes *selected = MSE_NEW(test_arena(), mse_lanes, description->classes);
    double shares[MSE_MAX_CLASSES];
    unsigned counts[MSE_MAX_CLASSES];
    mse_population_add_selected(stock, TRAWL, MSE_ALL, 1, selected);
    for (size_t bin = 0; bin < description->classes; bin++) {
        shares[bin] = selected[bin][0];
    }
    gsl_ran_multinomial(self->generator, description->classes, self->truth.measured, shares,
                        counts);
    for (size_t bin = 0; bin < description->classes; bin++) {
        const double from =
            description->first_length + ((double)bin - 0.5) * description->length_step;
        mse_text_printf(&self->lengths, "%zu,1,%g,%u\n", FIRST_YEAR + year, from, counts[bin]);
    }
}

static void observe(void *context, const mse_stock *stock, size_t year, size_t step)
{
    sampler *self = context;
    const double error = exp(self->truth.index_sd * mse_random_normal(self->generator));
    mse_text_printf(&self->indices, "%zu,%zu,survey,%.12g\n", FIRST_YEAR + year, step + 1,
                    0.01 * stock->exposed[SURVEY].kg[0] * error);
    if (self->truth.measured > 0 && step == 0) {
        measure(self, stock, year);
    }
}

static mse_folder without_data(made_up truth)
{
    mse_folder folder = test_folder_with(
        (mse_folder){.path = "made_up"}, "fishery.csv",
        test_format(
            "setting,value\nfirst_year,%d\nlast_year,%d\nsteps_per_year,%d\nprojection_years,3\n",
            FIRST_YEAR, FIRST_YEAR + truth.years - 1, truth.steps));
    folder =
        test_folder_with(folder, "stocks.csv", test_format("stock,model\nprawn,%s\n", truth.model));
    folder =
        test_folder_with(folder, "fleets.csv", "fleet,kind\ntrawl,commercial\nsurvey,survey\n");
    const char *history = "year,catch_t\n";
    for (int year = 0; year < truth.years; year++) {
        const double rise = pow(sin(M_PI * fmin((year + 1) / (0.8 * truth.years), 0.9)), 2);
        history = test_format("%s%d,%g\n", history, FIRST_YEAR + year, truth.peak_catch_t * rise);
    }
    folder = test_folder_with(folder, "history.csv", history);
    return test_folder_with(
        folder, "parameters.csv",
        test_format("parameter,value,estimate,distribution,sd,lower,upper\n%s", truth.rows));
}

mse_folder made_up_fishery(made_up truth, uint64_t seed)
{
    mse_random random;
    sampler self = {truth, mse_random_start(&random, seed, 0, 0), {0}, {0}};
    const char *deviations = "year,deviation\n";
    for (int year = 0; year < truth.years; year++) {
        deviations = test_format("%s%d,%g\n", deviations, FIRST_YEAR + year,
                                 truth.deviation_sd * mse_random_normal(self.generator));
    }
    mse_folder folder = without_data(truth);
    const mse_folder real = test_folder_with(folder, "recruitment.csv", deviations);
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_batch batch = {0};
    REQUIRE_OK(mse_fishery_load(&fishery, &real, &errors), &errors);
    REQUIRE_OK(mse_batch_init(&batch, fishery, &errors), &errors);
    batch.witness = (mse_witness){observe, &self};
    REQUIRE_OK(
        mse_batch_prepare(&batch, 0, (mse_replicates){.count = 1, .deterministic = true}, &errors),
        &errors);
    folder = test_folder_with(
        folder, "indices.csv",
        test_format("year,step,fleet,value\n%s", mse_text_keep(&self.indices, test_arena())));
    if (truth.measured > 0) {
        folder = test_folder_with(folder, "lengths.csv",
                                  test_format("year,step,from_length,count\n%s",
                                              mse_text_keep(&self.lengths, test_arena())));
    }
    mse_batch_free(&batch);
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
    return folder;
}

mse_fit *fit_folder(mse_folder folder, mse_fit_options options)
{
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    mse_fit *fit = MSE_NEW(test_arena(), mse_fit, 1);
    REQUIRE_OK(mse_fishery_load(&fishery, &folder, &errors), &errors);
    REQUIRE_OK(mse_fit_fishery(fit, fishery, &folder, options, &errors), &errors);
    mse_errors_free(&errors);
    return fit;
}

void forget_fit(mse_fit *fit)
{
    mse_fishery *given = (mse_fishery *)fit->problem.given;
    mse_fit_free(fit);
    mse_fishery_free(given);
}

const mse_fitted *fitted_named(const mse_fit *fit, const char *id)
{
    size_t index = 0;
    while (index < fit->count && !mse_same_name(fit->fitted[index].id, id)) {
        index++;
    }
    CU_ASSERT_FATAL(index < fit->count);
    return &fit->fitted[index];
}

const char *all_findings(const mse_fit *fit)
{
    const char *all = "";
    for (size_t index = 0; index < fit->finding_count; index++) {
        all = test_format("%s%s\n", all, fit->findings[index]);
    }
    return all;
}
