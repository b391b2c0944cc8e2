/* Reads a target as a user types it. */
#include <string.h>

#include "runner/target.h"
#include "support/numbers.h"

#define FORMS                                                                                      \
    "\"median(spawning_ratio) = 0.6\", \"P(profit < 0) <= 20%%\" or \"below_limit_any <= 10%%\""

enum { LONGEST_WORD = 63 };

typedef struct {
    const char *whole, *rest;
    char word[LONGEST_WORD + 1];
    mse_errors *errors;
} reader;

static mse_status refuse(const reader *text, const char *expected)
{
    return mse_bad_input(text->errors, "target \"%s\", character %zu: expected %s, as in " FORMS,
                         text->whole, (size_t)(text->rest - text->whole) + 1, expected);
}

static bool take(reader *text, const char *symbol)
{
    text->rest += strspn(text->rest, " ");
    const bool is_next = strncmp(text->rest, symbol, strlen(symbol)) == 0;
    text->rest += is_next ? strlen(symbol) : 0;
    return is_next;
}

static const char *take_word(reader *text)
{
    text->rest += strspn(text->rest, " ");
    const size_t length = strcspn(text->rest, " ()<>=");
    const size_t kept = length < LONGEST_WORD ? length : LONGEST_WORD;
    memcpy(text->word, text->rest, kept);
    text->word[kept] = '\0';
    text->rest += length;
    return text->word;
}

static mse_status read_condition(reader *text, mse_condition *condition)
{
    static const struct {
        const char *symbol;
        mse_relation relation;
    } relations[] = {{"<=", MSE_AT_MOST}, {">=", MSE_AT_LEAST}, {"==", MSE_EQUAL},
                     {"=", MSE_EQUAL},    {"<", MSE_UNDER},     {">", MSE_OVER}};
    for (size_t index = 0; index < MSE_COUNT(relations); index++) {
        if (take(text, relations[index].symbol)) {
            condition->relation = relations[index].relation;
            const reader before = *text;
            return mse_number_parse(take_word(text), MSE_PLAIN_NUMBERS, &condition->value) ==
                           MSE_NUMBER_READ
                       ? MSE_OK
                       : refuse(&before, "a number");
        }
    }
    return refuse(text, "=, <= or >=");
}

/* The word just taken names a measure or, where `may_be_risk`, a risk. */
static mse_status find_name(const reader *text, bool may_be_risk, mse_target *target)
{
    const char *items[MSE_MEASURES + MSE_RISKS];
    for (size_t index = 0; index < MSE_COUNT(items); index++) {
        items[index] = index < MSE_MEASURES
                           ? mse_measure_describe((mse_measure)index)->name
                           : mse_risk_describe((mse_risk)(index - MSE_MEASURES))->name;
    }
    const mse_names names = {items, may_be_risk ? MSE_COUNT(items) : MSE_MEASURES};
    const size_t found = mse_names_find(names, text->word);
    if (found == MSE_NONE) {
        mse_text hint = {0};
        mse_names_hint(names, text->word, &hint);
        const mse_status status =
            mse_bad_input(text->errors, "target \"%s\": unknown measure \"%s\"; %s", text->whole,
                          text->word, mse_text_string(&hint));
        mse_text_free(&hint);
        return status;
    }
    if (found < MSE_MEASURES) {
        target->measure = (mse_measure)found;
    } else {
        *target = (mse_target){.statistic = MSE_RISK, .risk = (mse_risk)(found - MSE_MEASURES)};
    }
    return MSE_OK;
}

static bool find_statistic(const char *word, mse_target *target)
{
    double percent = 0;
    if (mse_same_name(word, "mean") || mse_same_name(word, "P")) {
        target->statistic = mse_same_name(word, "P") ? MSE_CHANCE : MSE_MEAN;
        return true;
    }
    if ((word[0] == 'p' || word[0] == 'P') &&
        mse_number_parse(word + 1, MSE_PLAIN_NUMBERS, &percent) == MSE_NUMBER_READ) {
        target->probability = percent / 100;
        return percent > 0 && percent < 100;
    }
    return mse_same_name(word, "median");
}

mse_status mse_target_parse(mse_target *target, const char *text, mse_errors *errors)
{
    const reader start = {.whole = text, .rest = text, .errors = errors};
    reader at = start;
    *target = (mse_target){.statistic = MSE_QUANTILE, .probability = 0.5};
    take_word(&at);
    if (take(&at, "(")) {
        if (!find_statistic(at.word, target)) {
            return refuse(&start, "median, mean, a percentile such as p10, or P");
        }
        take_word(&at);
        MSE_TRY(find_name(&at, false, target));
        if (target->statistic == MSE_CHANCE) {
            MSE_TRY(read_condition(&at, &target->event));
        }
        if (!take(&at, ")")) {
            return refuse(&at, "a closing bracket");
        }
    } else {
        MSE_TRY(find_name(&at, true, target));
    }
    const reader before_value = at;
    MSE_TRY(read_condition(&at, &target->wanted));
    if (mse_target_is_share(target) && !mse_range_holds(MSE_SHARE, target->wanted.value)) {
        return refuse(&before_value, "a probability from 0 to 1, or a percentage with its % sign");
    }
    return at.rest[strspn(at.rest, " ")] == '\0' ? MSE_OK : refuse(&at, "nothing more");
}
