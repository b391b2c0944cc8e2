/* Seeded random cells: formulas against a second evaluation, and whole rows against promises.h. */
#include <string.h>

#include "support/random.h"
#include "tests/management_procedures/office.h"
#include "tests/management_procedures/promises.h"

#define ONE_OF(...)                                                                                \
    one_of((const char *[]){__VA_ARGS__}, MSE_COUNT(((const char *[]){__VA_ARGS__})))

static mse_random randomness;
static gsl_rng *generator;

static size_t below(size_t count)
{
    return gsl_rng_uniform_int(generator, count);
}

static const char *one_of(const char *const *choices, size_t count)
{
    return choices[below(count)];
}

enum { CHOICE, EITHER, BOTH, COMPARISON, SUM, PRODUCT, SIGN, ATOM };

/* Made with its value, so that the value owes nothing to any parser. */
typedef struct {
    const char *text;
    double value;
    int binding;
} expression;

static const char *operand(expression part, int binding)
{
    const char *space = ONE_OF("", " ");
    return part.binding < binding || below(8) == 0 ? test_format("(%s%s)", space, part.text)
                                                   : test_format("%s%s", part.text, space);
}

static expression joined(expression left, const char *sign, expression right, double value,
                         int binding)
{
    const char *first = operand(left, binding);
    return (expression){test_format("%s%s%s", first, sign, operand(right, binding + 1)), value,
                        binding};
}

/* Every value is a short binary fraction, so that comparisons do not turn on rounding. */
static expression any_expression(int depth)
{
    static const expression atoms[] = {{"0", 0, ATOM},
                                       {"3", 3, ATOM},
                                       {"0.5", 0.5, ATOM},
                                       {"25%", 0.25, ATOM},
                                       {"1e1", 10, ATOM},
                                       {"year", 1, ATOM},
                                       {"MSY", 1000, ATOM},
                                       {"brown.last_catch", 75, ATOM},
                                       {"Catch_Rate(2)", 180, ATOM},
                                       {"survey(1, 3)", 40, ATOM}};
    if (depth == 0 || below(6) == 0) {
        return atoms[below(MSE_COUNT(atoms))];
    }
    const expression a = any_expression(depth - 1);
    const expression b = any_expression(depth - 1);
    const expression c = any_expression(depth - 1);
    switch (below(11)) {
    case 0:
        return joined(a, "+", b, a.value + b.value, SUM);
    case 1:
        return joined(a, "-", b, a.value - b.value, SUM);
    case 2:
        return joined(a, "*", b, a.value * b.value, PRODUCT);
    case 3:
        return joined(a, "/", (expression){"4", 4, ATOM}, a.value / 4, PRODUCT);
    case 4:
        return joined(a, "<", b, a.value < b.value, COMPARISON);
    case 5:
        return joined(a, "&&", b, a.value != 0 && b.value != 0, BOTH);
    case 6:
        return joined(a, "||", b, a.value != 0 || b.value != 0, EITHER);
    case 7:
        return (expression){test_format("-%s", operand(a, ATOM)), -a.value, SIGN};
    case 8:
        return (expression){test_format("max(%s, %s, %s)", a.text, b.text, c.text),
                            fmax(a.value, fmax(b.value, c.value)), ATOM};
    case 9:
        return (expression){test_format("abs(%s)", a.text), fabs(a.value), ATOM};
    default:
        return (expression){test_format("%s?%s:%s", operand(a, EITHER), b.text, c.text),
                            a.value != 0 ? b.value : c.value, CHOICE};
    }
}

static void any_formula_has_the_value_that_it_was_built_with(void)
{
    generator = mse_random_start(&randomness, 1, 0, 0);
    fresh_fishery();
    for (size_t trial = 0; trial < 600; trial++) {
        const expression formula = any_expression(3);
        const char *cell = test_format("%s%s(%s)", ONE_OF("", "nsw qld: "),
                                       formula.value < 0 ? "-" : "", formula.text);
        assert_close(first_decision(read_procedures(one_cell("tac", cell))), fabs(formula.value),
                     1e-12, cell, __FILE__, __LINE__);
    }
}

static const char *any_row(void)
{
    static const char *const prefixes[][3] = {{"", "nsw: ", "NSW South, reef:"},
                                              {"", "brown:", "qld tiger : "},
                                              {"Nov-Dec: ", "brown 3 nsw:", "Sep-Oct January:"}};
    const char *row = "";
    for (size_t column = 0; column < 4; column++) {
        const char *cell = "";
        for (size_t clauses = below(3); clauses > 0; clauses--) {
            const char *prefix = prefixes[column % 3][below(3)];
            cell = test_format("%s%syear + %s;", cell, prefix, any_expression(2).text);
        }
        row = test_format("%s\"%s\",", row, cell);
    }
    row = test_format("%s%s,", row, ONE_OF("", "none", "Jan", "qld 40%: Mar-May; nsw: 12"));
    return test_format("%s%s", row, ONE_OF(",,", "Jan-Mar,0.2,2", "none,15%,none"));
}

static bool keeps_promises(const char *row)
{
    const mse_file file = test_file(
        "p.csv",
        test_format(
            "name,like,effort,tac,catch_cap,close_below,closures,watch,max_change,interval\n"
            "first,,%s\nsecond,first,none\n",
            row));
    bool is_accepted = false;
    const char *broken = broken_promise(&file, &is_accepted);
    ASSERT_TEXT(broken == NULL ? "" : test_format("%s: %s", broken, row), "");
    return is_accepted;
}

static void any_row_reads_back_as_it_was_written(void)
{
    generator = mse_random_start(&randomness, 2, 0, 0);
    for (size_t trial = 0; trial < 60; trial++) {
        const char *row = any_row();
        ASSERT_TEXT(keeps_promises(row) ? "" : row, "");
    }
}

static void what_could_be_misread_once_written_is_not(void)
{
    CU_ASSERT(keeps_promises("\"nsw,south: 1\""));
    CU_ASSERT(keeps_promises("5,,,,\"11,\",,,"));
    const mse_file months =
        test_file("p.csv", "name;closures;watch;close_below;x\na;1,2;3,4;9;1,125\n");
    bool is_accepted = false;
    CU_ASSERT(broken_promise(&months, &is_accepted) == NULL && is_accepted);
}

static void a_damaged_row_is_refused_clearly_or_still_works(void)
{
    generator = mse_random_start(&randomness, 3, 0, 0);
    size_t accepted = 0;
    for (size_t trial = 0; trial < 300; trial++) {
        const char *row = any_row();
        const size_t at = below(strlen(row));
        const char *slip = ONE_OF("", "(", ")", ":", ";", "?", ".", ",", "-", " ", "^", "/0",
                                  "e999", "\u2013", "%");
        accepted +=
            keeps_promises(test_format("%.*s%s%s", (int)at, row, slip, row + at + below(2)));
    }
    CU_ASSERT(accepted > 0 && accepted < 300);
}

int main(void)
{
    return RUN_TESTS(TEST(any_formula_has_the_value_that_it_was_built_with),
                     TEST(any_row_reads_back_as_it_was_written),
                     TEST(what_could_be_misread_once_written_is_not),
                     TEST(a_damaged_row_is_refused_clearly_or_still_works));
}
