#include "tests/cli/program.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void expect_exit(program_result result, int wanted, bool is_fatal, const char *file,
                        unsigned line)
{
    const char *complaint =
        test_format("exit %d, not %d: %s", result.exit_code, wanted, result.messages);
    CU_assertImplementation(result.exit_code == wanted, line, complaint, file, "", is_fatal);
}

program_result succeeded(program_result result, const char *file, unsigned line)
{
    expect_exit(result, MSE_OK, true, file, line);
    return result;
}

void assert_refused(program_result result, const char *part, const char *file, unsigned line)
{
    expect_exit(result, MSE_BAD_INPUT, false, file, line);
    assert_contains(result.messages, part, file, line);
    assert_text(result.output, "", file, line);
}

mse_folder small_fishery(void)
{
    static const char *const files[][2] = {
        {"fishery.csv", "setting,value\nname,Small bay\nregions,bay\nfirst_year,2001\n"
                        "last_year,2003\nprojection_years,4\neffort_unit,night\ncurrency,AUD\n"},
        {"stocks.csv", "stock,model\nprawn,length\n"},
        {"fleets.csv", "fleet,region\ntrawl,bay\n"},
        {"history.csv", "year,fleet,catch_t\n2001,trawl,50\n2002,trawl,80\n2003,trawl,60\n"},
        {"prices.csv", "from_length,price\n0,10\n35,20\n"},
        {"parameters.csv", "parameter,value,distribution,sd,id\n"
                           "natural_mortality,1.5,lognormal,0.05,mortality\n"
                           "steepness,0.6,normal,0.02,steepness\n"
                           "r0,5e7,lognormal,0.1,recruits\n"
                           "min_length,10,,,\nmax_length,55,,,\nlength_step,5,,,\n"
                           "recruitment_peak,3,,,\nrecruitment_concentration,1,,,\n"
                           "recruitment_sd,0.2,,,\nrecruit_length,20,,,\nrecruit_length_sd,4,,,\n"
                           "growth_linf,52,,,\ngrowth_k,1.5,,,\ngrowth_cv,0.3,,,\n"
                           "weight_a,0.0015,,,\nweight_b,2.7,,,\nfecundity_power,3,,,\n"
                           "maturity_l50,36,,,\nmaturity_slope,0.3,,,\n"
                           "selectivity_l50,32,,,\nselectivity_slope,0.3,,,\n"
                           "catchability,0.001,,,\nfuel_cost,2000,,,\nvessels,10,,,\n"
                           "interest_rate,0.05,,,\n"},
        {"scenarios.csv", "scenario,parameter,value\ndear_fuel,fuel_cost,4000\n"},
        {"procedures.csv", "name,like,effort,tac,closures\nsteady,,300,,\nrest,steady,,,Mar\n"}};
    return test_folder_of("bay", files, MSE_COUNT(files));
}

void save_bay(mse_folder folder)
{
    test_save_folder(folder, "bay");
}

bool file_exists(const char *name)
{
    return access(test_path(name), F_OK) == 0;
}

mse_file read_file(const char *path)
{
    mse_file file = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_file_read(&file, path, test_arena(), &errors), &errors);
    return file;
}

csv_table parse_csv(const char *csv)
{
    /* The reader finds the header by a column that it knows. */
    const char *first = mse_arena_copy_span(test_arena(), csv, strcspn(csv, ",\n"));
    const mse_table_form form = {&(mse_column){first, true}, 1, .keeps_others = true};
    const mse_file file = test_file("table.csv", csv);
    mse_errors errors = {0};
    mse_table *table = NULL;
    REQUIRE_OK(mse_table_read(&table, &file, form, &errors), &errors);
    const size_t rows = mse_table_rows(table);
    const size_t columns = mse_table_columns(table);
    const char **names = MSE_NEW(test_arena(), const char *, columns);
    const char **cells = MSE_NEW(test_arena(), const char *, (rows * columns));
    for (size_t column = 0; column < columns; column++) {
        names[column] = mse_arena_copy(test_arena(), mse_table_column_name(table, column));
        for (size_t row = 0; row < rows; row++) {
            const mse_cell cell = {table, row, column, &errors};
            cells[row * columns + column] = mse_arena_copy(test_arena(), mse_cell_text(cell));
        }
    }
    mse_table_free(table);
    mse_errors_free(&errors);
    return (csv_table){{names, columns}, cells, rows};
}

const char *csv_cell(csv_table table, size_t row, const char *column)
{
    const size_t index = mse_names_find(table.columns, column);
    CU_ASSERT_FATAL(index != MSE_NONE && row < table.rows);
    return table.cells[row * table.columns.count + index];
}

double csv_number(csv_table table, const char *column, const char *const *pairs)
{
    for (size_t row = 0; row < table.rows; row++) {
        const char *const *pair = pairs;
        while (*pair != NULL && strcmp(csv_cell(table, row, pair[0]), pair[1]) == 0) {
            pair += 2;
        }
        if (*pair == NULL) {
            const char *text = csv_cell(table, row, column);
            return text[0] == '\0' ? NAN : strtod(text, NULL);
        }
    }
    return NAN;
}
