#include "report/html/inputs.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "operating_model/parameters.h"
#include "report/letters.h"
#include "report/wording.h"

enum { SOURCE, SCENARIO, PARAMETER, VALUE, DISTRIBUTION, STOCK, REGION, SEX, FLEET, COLUMNS };

static const mse_column KNOWN[COLUMNS] = {
    {"source", false}, {"scenario", false},     {"parameter", false},
    {"value", false},  {"distribution", false}, {"stock", false},
    {"region", false}, {"sex", false},          {"fleet", false}};

static bool starts_with(const char *text, const char *word)
{
    return strncasecmp(text, word, strlen(word)) == 0;
}

mse_basis mse_basis_of(const char *source)
{
    for (const char *at = source; *at != '\0'; at++) {
        const bool starts_word = at == source || !isalpha((unsigned char)at[-1]);
        if (starts_word && starts_with(at, "assumed")) {
            return MSE_ASSUMED;
        }
        if (starts_word && starts_with(at, "calibrated")) {
            return MSE_CALIBRATED;
        }
    }
    return *source == '\0' ? MSE_UNSOURCED : MSE_SOURCED;
}

mse_status mse_input_read(mse_table **table, const mse_file *file, mse_errors *errors)
{
    /* Any warnings were given when the run was made. */
    mse_errors own = {0};
    const mse_status status =
        mse_table_read(table, file, (mse_table_form){KNOWN, COLUMNS, true}, &own);
    mse_errors_free(&own);
    return status == MSE_FAILED ? mse_out_of_memory(errors) : MSE_OK;
}

mse_status mse_inputs_are_judged(const mse_folder *inputs, bool *are_judged, mse_errors *errors)
{
    *are_judged = false;
    for (size_t index = 0; index < inputs->count && !*are_judged; index++) {
        mse_table *table = NULL;
        MSE_TRY(mse_input_read(&table, &inputs->files[index], errors));
        for (size_t row = 0; row < mse_table_rows(table); row++) {
            *are_judged |= mse_basis_of(mse_input_source(table, row)) < MSE_UNSOURCED;
        }
        mse_table_free(table);
    }
    return MSE_OK;
}

static const char *text_at(const mse_table *table, size_t row, size_t column)
{
    return mse_cell_text((mse_cell){table, row, column, NULL});
}

const char *mse_input_source(const mse_table *table, size_t row)
{
    return text_at(table, row, SOURCE);
}

const char *mse_input_scenario(const mse_table *table, size_t row)
{
    return text_at(table, row, SCENARIO);
}

const char *mse_input_parameter(const mse_table *table, size_t row)
{
    return text_at(table, row, PARAMETER);
}

static const mse_parameter_info *describe(const mse_table *table, size_t row)
{
    static const mse_parameter_info unknown = {.unit = "", .meaning = ""};
    const char *items[MSE_PARAMETERS];
    const size_t found = mse_names_find(mse_parameter_names(items), text_at(table, row, PARAMETER));
    return found != MSE_NONE ? mse_parameter_describe((mse_parameter)found) : &unknown;
}

const char *mse_input_meaning(const mse_table *table, size_t row)
{
    return describe(table, row)->meaning;
}

static const char *own_unit(const char *unit, const mse_run_facts *run, mse_arena *arena)
{
    static const char *const units[][2] = {{"money", "{currency}"},
                                           {"money a year", "{currency} a year"},
                                           {"money per kg", "{currency} per kg"},
                                           {"money per unit of effort", "{currency} per {effort}"},
                                           {"per unit of effort", "per {effort}"},
                                           {"effort a year", "{effort}s a year"},
                                           {"effort a step", "{effort}s a step"},
                                           {"share", "as a share"},
                                           {"log scale", "on the log scale"},
                                           {"month", "as a month"},
                                           {"vessels", ""}};
    for (size_t index = 0; index < MSE_COUNT(units); index++) {
        if (strcmp(unit, units[index][0]) == 0) {
            return mse_in_own_units(run, units[index][1], arena);
        }
    }
    return unit;
}

const char *mse_input_setting(const mse_table *table, size_t row, const mse_run_facts *run,
                              mse_arena *arena)
{
    const char *where = "";
    for (size_t column = STOCK; column <= FLEET; column++) {
        const char *name = text_at(table, row, column);
        if (*name != '\0') {
            where = mse_phrase(arena, "%s%s%s", where, *where == '\0' ? " (" : ", ", name);
        }
    }
    const char *value = text_at(table, row, VALUE);
    const char *unit = own_unit(describe(table, row)->unit, run, arena);
    const bool is_drawn = *text_at(table, row, DISTRIBUTION) != '\0';
    return mse_phrase(arena, "%s%s%s%s%s%s%s%s", text_at(table, row, PARAMETER), where,
                      *where == '\0' ? "" : ")", *value == '\0' ? "" : " = ", value,
                      *value == '\0' || *unit == '\0' ? "" : " ", *value == '\0' ? "" : unit,
                      is_drawn ? ", with uncertainty" : "");
}
