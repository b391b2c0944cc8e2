#include "tests/operating_model/load_support.h"

#include <stdio.h>
#include <string.h>

static const char SETTINGS[] =
    "setting,value\nfirst_year,2001\nlast_year,2003\nprojection_years,5\n";

static const char PARAMETERS[] =
    "parameter,value,stock,region,sex,fleet,distribution,sd,lower,upper,id,estimate\n"
    "natural_mortality,2\nsteepness,0.7\nr0,1e6\nmin_length,10\nmax_length,19\nweight_a,0.002\n"
    "weight_b,2.7\nrecruit_length,12\nrecruit_length_sd,2\ngrowth_linf,18\ngrowth_k,1.5\n"
    "selectivity_l50,14\n";

mse_folder smallest_folder(void)
{
    mse_folder folder = test_folder_with((mse_folder){.path = "small"}, "fishery.csv", SETTINGS);
    folder = test_folder_with(folder, "stocks.csv", "stock\nprawn\n");
    folder = test_folder_with(folder, "fleets.csv", "fleet\ntrawl\n");
    return test_folder_with(folder, "parameters.csv",
                            test_format("%sselectivity_slope,1\n", PARAMETERS));
}

mse_folder mixed_with_settings(const char *rows)
{
    mse_folder folder = test_folder_with(smallest_folder(), "fishery.csv",
                                         test_format("%syear_starts,Nov\n%s", SETTINGS, rows));
    folder = test_folder_with(folder, "stocks.csv", "stock,recruitment\ntiger,ricker\nking,\n");
    return test_folder_with(folder, "fleets.csv",
                            "fleet,region,group,kind\nbig_north,north,big,\nbig_south,south,big,\n"
                            "small_south,south,small,commercial\nsurvey,north,,survey\n");
}

mse_folder mixed_folder(void)
{
    return mixed_with_settings("");
}

mse_folder mixed_with(const char *name, const char *content)
{
    return test_folder_with(mixed_folder(), name, content);
}

mse_folder mixed_with_parameters(const char *rows)
{
    return mixed_with("parameters.csv", test_format("%s%sselectivity_slope,1\n", PARAMETERS, rows));
}

/* The tests leave off a row's trailing commas, which would otherwise earn a warning. */
static void fill_out_rows(mse_file *file)
{
    mse_text text = {0};
    size_t wanted = 0;
    size_t commas = 0;
    for (const char *at = file->bytes; *at != '\0'; at++) {
        commas += *at == ',';
        if (*at == '\n') {
            for (wanted = wanted > 0 ? wanted : commas; commas < wanted; commas++) {
                mse_text_add(&text, ",");
            }
            commas = 0;
        }
        mse_text_add_span(&text, at, 1);
    }
    file->bytes = mse_arena_copy(test_arena(), mse_text_string(&text));
    file->size = text.length;
    mse_text_free(&text);
}

static mse_status load_filled_out(mse_fishery **fishery, mse_folder folder, mse_errors *errors)
{
    mse_file *files = MSE_NEW(test_arena(), mse_file, folder.count);
    for (size_t index = 0; index < folder.count; index++) {
        files[index] = folder.files[index];
        fill_out_rows(&files[index]);
    }
    folder.files = files;
    return mse_fishery_load(fishery, &folder, errors);
}

static void assert_messages(const mse_errors *errors, const char *const *parts, const char *file,
                            unsigned line)
{
    size_t count = 0;
    for (; parts[count] != NULL; count++) {
        assert_reported(errors, parts[count], file, line);
    }
    assert_close((double)errors->message_count, (double)count, 0, "messages", file, line);
    for (size_t index = 0; errors->message_count > count && index < errors->message_count;
         index++) {
        fprintf(stderr, "    %s\n", errors->messages[index].text);
    }
}

const mse_fishery *load_folder(mse_folder folder, const char *warning, const char *file,
                               unsigned line)
{
    static mse_fishery *latest;
    mse_fishery_free(latest);
    mse_errors errors = {0};
    require_ok(load_filled_out(&latest, folder, &errors), &errors, file, line);
    assert_messages(&errors, (const char *[]){warning, NULL}, file, line);
    mse_errors_free(&errors);
    return latest;
}

void assert_refused(mse_folder folder, const char *const *parts, const char *file, unsigned line)
{
    mse_errors errors = {0};
    mse_fishery *fishery = NULL;
    const mse_status status = load_filled_out(&fishery, folder, &errors);
    assert_close(status, MSE_BAD_INPUT, 0, "status", file, line);
    CU_ASSERT_PTR_NULL(fishery);
    assert_messages(&errors, parts, file, line);
    mse_fishery_free(fishery);
    mse_errors_free(&errors);
}

const char *numbered_rows(const char *header, const char *before, size_t count, const char *after)
{
    mse_text text = {0};
    mse_text_add(&text, header);
    for (size_t number = 1; number <= count; number++) {
        mse_text_printf(&text, "%s%zu%s", before, number, after);
    }
    const char *rows = mse_arena_copy(test_arena(), mse_text_string(&text));
    mse_text_free(&text);
    return rows;
}
