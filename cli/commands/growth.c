#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/field_data.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "conditioning/tagging/rows.h"

static const mse_option latitude_option = {
    .name = "latitude",
    .kind = MSE_OPTION_LIST,
    .value_name = "REGION=DEGREES",
    .help = "Fit a latitude effect, and give this region the growth_k of that latitude"};

static const mse_option no_season_option = {.name = "no-season",
                                            .help = "Fit a rate that is the same all year"};

static const mse_option days_option = {.name = "min-days",
                                       .kind = MSE_OPTION_WHOLE_NUMBER,
                                       .value_name = "N",
                                       .fallback = "14",
                                       .help = "Leave out animals at liberty for fewer days",
                                       .lowest = 1,
                                       .highest = 10000};

static const mse_option stock_option = {.name = "stock",
                                        .kind = MSE_OPTION_TEXT,
                                        .value_name = "NAME",
                                        .help = "The stock that the rows are for"};

static const mse_option correlations_option = {
    .name = "correlations",
    .kind = MSE_OPTION_PATH,
    .value_name = "FILE",
    .help = "Write the estimates' correlations, as rows for correlations.csv"};

static mse_status read_places(mse_call *call, mse_growth_request *request)
{
    const mse_names given = mse_call_option(call, &latitude_option).list;
    mse_growth_place *places = MSE_NEW(&call->arena, mse_growth_place, given.count);
    if (places == NULL) {
        return mse_out_of_memory(&call->errors);
    }
    for (size_t index = 0; index < given.count; index++) {
        const char *text = given.items[index];
        const char *equals = strchr(text, '=');
        mse_growth_place *place = &places[index];
        place->region =
            mse_arena_copy_span(&call->arena, text, equals != NULL ? (size_t)(equals - text) : 0);
        if (mse_number_parse(equals != NULL ? equals + 1 : text, MSE_PLAIN_NUMBERS,
                             &place->latitude) != MSE_NUMBER_READ ||
            fabs(place->latitude) > 90) {
            return mse_bad_input(&call->errors,
                                 "--latitude: expected a region and its degrees, as in north=23.5, "
                                 "found \"%s\"",
                                 text);
        }
        for (size_t earlier = 0; earlier < index; earlier++) {
            if (mse_same_name(places[earlier].region, place->region)) {
                return mse_bad_input(&call->errors, "--latitude: %s and %s are for the same region",
                                     given.items[earlier], text);
            }
        }
    }
    request->places = places;
    request->place_count = given.count;
    return MSE_OK;
}

static void tell(const mse_call *call, const mse_tags *tags, const mse_growth_estimates *sexes)
{
    for (size_t sex = 0; sex < tags->sex_count; sex++) {
        const mse_growth_fit *fit = &sexes[sex].fit;
        const char *name = tags->sexes[sex].sex;
        fprintf(stderr, "Fitted %zu %s%srecaptures.", tags->sexes[sex].count, name,
                name[0] != '\0' ? " " : "");
        if (fit->model.has_latitude) {
            fprintf(stderr, " A degree further from the equator adds %.3g to growth_k (SE %.2g).",
                    fit->curve.terms[MSE_CURVE_SLOPE],
                    sqrt(fit->covariance[MSE_CURVE_SLOPE][MSE_CURVE_SLOPE]));
        }
        fputc('\n', stderr);
    }
    if (tags->incomplete + tags->too_soon > 0) {
        fprintf(stderr, "Left out %zu incomplete row%s, and %zu under %s days at liberty.\n",
                tags->incomplete, mse_plural(tags->incomplete), tags->too_soon,
                mse_call_option(call, &days_option).text);
    }
    if (!mse_call_option(call, &correlations_option).is_given) {
        fputs("The estimates are correlated: a run that draws them needs --correlations too.\n",
              stderr);
    }
}

static mse_status growth(mse_call *call)
{
    mse_growth_request request = {.has_season = !mse_call_option(call, &no_season_option).is_given};
    MSE_TRY(read_places(call, &request));
    MSE_TRY(mse_spare_input(call, &correlations_option));
    MSE_TRY(mse_spare_tables(call, &correlations_option));
    const mse_tag_choices choices = {.headings = mse_call_option(call, &mse_column_option).list,
                                     .date_order = mse_chosen_date_order(call),
                                     .least_days = (int)mse_call_option(call, &days_option).number,
                                     .needs_latitude = request.place_count > 0};
    mse_file file;
    mse_tags tags;
    MSE_TRY(mse_file_read(&file, call->argument, &call->arena, &call->errors));
    MSE_TRY(mse_tags_read(&tags, &file, &choices, &call->arena, &call->errors));

    mse_growth_estimates sexes[MSE_COUNT(tags.sexes)];
    mse_status status = MSE_OK;
    for (size_t sex = 0; sex < tags.sex_count; sex++) {
        const mse_status fitted =
            mse_estimate_growth(&sexes[sex], &tags.sexes[sex], request, &call->errors);
        status = status != MSE_OK ? status : fitted;
    }
    MSE_TRY(status);

    const mse_growth_rows rows = {sexes, tags.sex_count, mse_call_option(call, &stock_option).text,
                                  file.name};
    mse_text text = {0};
    if (mse_call_option(call, &correlations_option).is_given) {
        mse_write_growth_correlations(rows, &text);
        MSE_TRY(mse_save_as(call, &correlations_option, &text));
    }
    mse_show_messages(&call->errors);
    if (!mse_call_option(call, &mse_quiet_option).is_given) {
        tell(call, &tags, sexes);
    }
    mse_write_growth_parameters(rows, &text);
    return mse_print(&text, &call->errors);
}

const mse_command mse_growth_command = {
    .name = "growth",
    .group = MSE_PREPARING,
    .summary = "Fit seasonal growth to tag recaptures",
    .description = "Fits seasonal von Bertalanffy growth for each sex, and prints rows for "
                   "parameters.csv with their standard errors. It exits 1, with no rows, if a fit "
                   "does not converge or the recaptures cannot inform it.",
    .argument =
        {"TAGS",
         "A CSV table of release_date, recapture_date, release_length and recapture_length; "
         "it may have sex, release_latitude and recapture_latitude"},
    .options =
        MSE_OPTIONS(&latitude_option, &no_season_option, &days_option, &stock_option,
                    &correlations_option, &mse_column_option, &mse_dates_option, &mse_quiet_option),
    .examples = MSE_EXAMPLES({"tags.csv --correlations pairs.csv > growth.csv",
                              "Rows for parameters.csv and for correlations.csv."},
                             {"tags.csv --latitude north=23 --latitude south=32",
                              "A growth rate for each of two regions."}),
    .perform = growth};
