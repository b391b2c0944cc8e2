/* Memory, text, names and messages. */
#include <string.h>

#include "support/input_limits.h"
#include "support/lanes.h"
#include "support/names.h"
#include "tests/harness.h"

static void arena_memory_is_zeroed_and_aligned(void)
{
    mse_arena arena = {0};
    for (size_t count = 0; count < 20; count++) {
        const double *values = MSE_NEW(&arena, double, count);
        CU_ASSERT(values != NULL && (uintptr_t)values % MSE_ALIGNMENT == 0);
        CU_ASSERT(count == 0 || (values != NULL && values[count - 1] == 0));
    }
    CU_ASSERT_PTR_NULL(MSE_NEW(&arena, double, SIZE_MAX / 4));
    ASSERT_TEXT(mse_arena_copy_span(&arena, "prawns", 5), "prawn");
    CU_ASSERT_TRUE(arena.failed);
    mse_arena_free(&arena);
}

static void text_grows(void)
{
    mse_text text = {0};
    ASSERT_TEXT(mse_text_string(&text), "");
    for (int width = 1; width <= 100; width++) {
        mse_text_printf(&text, "%*d", width, 7);
    }
    CU_ASSERT(text.length == 5050 && strlen(text.data) == 5050 && text.data[5049] == '7');
    mse_text_free(&text);
}

static void exact_numbers_are_short(void)
{
    static const double values[] = {0.1, 0.1 + 0.2, 30000, -1.5e-7, 5e-324};
    mse_text text = {0};
    for (size_t index = 0; index < MSE_COUNT(values); index++) {
        mse_text_add_exact(&text, values[index]);
        mse_text_add(&text, " ");
    }
    ASSERT_TEXT(text.data, "0.1 0.30000000000000004 30000 -1.5e-07 5e-324 ");
    mse_text_free(&text);
}

static void csv_fields_stay_text(void)
{
    static const char *const fields[][2] = {
        {"plain", "plain"}, {"a,\"b\"", "\"a,\"\"b\"\"\""}, {"=1+1", "'=1+1"}, {"@a", "'@a"},
        {"-1+2", "'-1+2"},  {"-1.5e-07", "-1.5e-07"},       {"#1", "\"#1\""},  {"", ""}};
    mse_text text = {0};
    for (size_t index = 0; index < MSE_COUNT(fields); index++) {
        mse_text_clear(&text);
        mse_text_add_csv(&text, fields[index][0]);
        ASSERT_TEXT(text.data, fields[index][1]);
    }
    mse_text_free(&text);
}

static void a_long_quotation_ends_on_a_whole_character(void)
{
    mse_text text = {0};
    mse_text_add_quoted(&text, test_format("%059dé and more", 0));
    ASSERT_TEXT(text.data, test_format("\"%059d...\"", 0));
    mse_text_free(&text);
}

static void names_match_as_typed(void)
{
    CU_ASSERT_TRUE(mse_same_name("Île Nord.2", "île_nord_2"));
    CU_ASSERT_FALSE(mse_same_name("qld", "qld_north"));
    CU_ASSERT_EQUAL(mse_name_hash(1, "Qld North"), mse_name_hash(1, "qld_north"));
    CU_ASSERT_NOT_EQUAL(mse_name_hash(mse_name_hash(0, "ab"), "c"),
                        mse_name_hash(mse_name_hash(0, "a"), "bc"));
    /* FNV-1a's published value for "a" and a NUL. Random streams, and so results, rest on it. */
    CU_ASSERT_EQUAL(mse_name_hash(0, "a"), UINT64_C(0x089BE207B544F1E4));
}

static void a_slip_gets_a_hint(void)
{
    static const char *const items[] = {"steepness", "natural_mortality", "r0"};
    const mse_names names = {items, MSE_COUNT(items)};
    CU_ASSERT_EQUAL(mse_names_nearest(names, "Stepeness"), 0);
    CU_ASSERT_EQUAL(mse_names_nearest(names, "mortality"), 1);
    CU_ASSERT_EQUAL(mse_names_nearest(names, "q"), MSE_NONE);
    mse_text hint = {0};
    mse_names_hint(names, "price", &hint);
    ASSERT_TEXT(hint.data, "expected one of steepness, natural_mortality, r0");
    mse_text_free(&hint);
}

static void errors_outlast_a_flood_of_warnings(void)
{
    mse_errors errors = {0};
    for (int index = 0; index < MSE_MAX_MESSAGES + 5; index++) {
        mse_warn(&errors, "warning %d", index);
    }
    CU_ASSERT_EQUAL(errors.status, MSE_OK);
    mse_errors later = {0};
    CU_ASSERT_EQUAL(mse_bad_input(&later, "bad\x1B[0m"), MSE_BAD_INPUT);
    CU_ASSERT_EQUAL(mse_out_of_memory(&later), MSE_FAILED);
    mse_errors_take(&errors, &later);
    CU_ASSERT(errors.status == MSE_BAD_INPUT && errors.error_count == 2);
    CU_ASSERT(errors.message_count == MSE_MAX_MESSAGES && errors.omitted == 7);
    ASSERT_REPORTED(&errors, "bad [0m\nout of memory");
    CU_ASSERT(later.status == MSE_OK && later.message_count == 0);
    mse_errors_free(&errors);
}

int main(void)
{
    return RUN_TESTS(TEST(arena_memory_is_zeroed_and_aligned), TEST(text_grows),
                     TEST(exact_numbers_are_short), TEST(csv_fields_stay_text),
                     TEST(a_long_quotation_ends_on_a_whole_character), TEST(names_match_as_typed),
                     TEST(a_slip_gets_a_hint), TEST(errors_outlast_a_flood_of_warnings));
}
