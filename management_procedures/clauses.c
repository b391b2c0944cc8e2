#include "management_procedures/clauses.h"

#include "management_procedures/vocabulary.h"
#include "support/characters.h"

enum { MOST_WORDS_IN_NAME = 8 };

static const char SEPARATORS[] = " \t\r\n,";

static const char *clause_end(const char *at)
{
    for (size_t depth = 0; *at != '\0' && (*at != ';' || depth > 0); at++) {
        depth += *at == '(';
        depth -= *at == ')' && depth > 0;
    }
    return at;
}

/* A colon that no "?" stands before can only end a prefix. */
static const char *find_colon(const mse_passage *passage)
{
    const char *at = passage->start + strcspn(passage->start, ":?(");
    return at < passage->end && *at == ':' ? at : NULL;
}

static const char *word_end(const char *word, const char *colon)
{
    const char *end = word + strcspn(word, SEPARATORS);
    return end < colon ? end : colon;
}

static bool takes_stocks(mse_procedure_cell which)
{
    return which == MSE_CELL_TAC || which == MSE_CELL_CATCH_CAP;
}

static bool takes_months(mse_procedure_cell which)
{
    return which == MSE_CELL_CATCH_CAP || which == MSE_CELL_CLOSE_BELOW;
}

/* A name may be typed with spaces, so the longest run of words that is a name wins. NULL if none
 * is. */
static const char *take_name(const mse_passage *passage, const char *words, const char *colon,
                             mse_procedure_cell which, mse_scope *named)
{
    const char *name_end = NULL;
    const char *end = word_end(words, colon);
    for (size_t count = 0; count < MOST_WORDS_IN_NAME; count++) {
        const char *name = mse_arena_copy_span(passage->arena, words, (size_t)(end - words));
        /* A fleet may be named after its stock. */
        mse_scope scope = {MSE_ALL,
                           takes_stocks(which) ? 0 : mse_layout_fleets(passage->layout, name)};
        if (scope.fleets != 0 || mse_scope_narrow(&scope, passage->layout, name)) {
            *named = scope;
            name_end = end;
        }
        if (*end != ' ') {
            break;
        }
        end = word_end(end + 1, colon);
    }
    return name_end;
}

static bool add_name(mse_clause *clause, const mse_passage *passage, const char *at,
                     mse_scope named, mse_procedure_cell which)
{
    if (named.stock == MSE_ALL) {
        clause->scope.fleets |= named.fleets & passage->layout->commercial;
        return (named.fleets & passage->layout->commercial) != 0 ||
               mse_passage_error(passage, at, "expected commercial fleets; a survey takes nothing");
    }
    if (!takes_stocks(which)) {
        return mse_passage_error(passage, at,
                                 "%s is set by fleet, group or region, and not by stock",
                                 mse_procedure_cell_name(which));
    }
    if (clause->scope.stock != MSE_ALL) {
        return mse_passage_error(passage, at,
                                 "expected one stock in a clause; part clauses with \";\"");
    }
    clause->scope.stock = named.stock;
    return true;
}

static bool is_suggestion(const mse_text *hint)
{
    return strstr(mse_text_string(hint), "did you mean") != NULL;
}

/* Replaces a complaint about months where the word at fault is likelier to be a misspelt name. */
static void suspect_name(const mse_passage *passage, const char *words, mse_procedure_cell which,
                         mse_text *why)
{
    const char *word = NULL;
    mse_text hint = {0};
    mse_months months = 0;
    do {
        word = mse_arena_copy_span(passage->arena, words, strcspn(words, " "));
        words = mse_skip_spaces(words + strcspn(words, " "));
    } while (*words != '\0' && mse_months_parse(word, &months, &hint));
    mse_text_clear(&hint);
    mse_layout_hint(passage->layout, word, takes_stocks(which), &hint);
    const bool is_like_months =
        takes_months(which) && (is_suggestion(why) || strchr(word, '-') != NULL);
    if (is_suggestion(&hint) || !is_like_months) {
        mse_text_clear(why);
        mse_text_add(why, takes_months(which) ? "unknown name or month " : "unknown name ");
        mse_text_add_quoted(why, word);
        mse_text_printf(why, "; %s", mse_text_string(&hint));
    }
    mse_text_free(&hint);
}

/* The words that are no name must be months. */
static bool read_months(mse_clause *clause, const mse_passage *passage, const char *at,
                        const char *words, mse_procedure_cell which)
{
    mse_text why = {0};
    bool is_sound = mse_months_parse(words, &clause->months, &why);
    if (!is_sound) {
        suspect_name(passage, words, which, &why);
    } else if (is_sound && !takes_months(which) && *words != '\0') {
        mse_text_add(&why,
                     "this limit is for the whole year; a limit on some months goes in catch_cap");
        is_sound = false;
    }
    is_sound = is_sound &&
               mse_calendar_steps(passage->layout->calendar, clause->months, &clause->steps, &why);
    if (!is_sound) {
        mse_passage_error(passage, at, "%s", mse_text_string(&why));
    }
    mse_text_free(&why);
    return is_sound;
}

static bool read_prefix(mse_clause *clause, const mse_passage *passage, const char *colon,
                        mse_procedure_cell which)
{
    mse_text who = {0};
    mse_text months = {0};
    const char *first_month = passage->start;
    bool is_sound = true;
    for (const char *at = passage->start + strspn(passage->start, SEPARATORS);
         is_sound && at < colon; at += strspn(at, SEPARATORS)) {
        mse_scope named = {MSE_ALL, 0};
        const char *name_end = take_name(passage, at, colon, which, &named);
        const char *end = name_end != NULL ? name_end : word_end(at, colon);
        mse_text *words = name_end != NULL ? &who : &months;
        first_month = name_end == NULL && months.length == 0 ? at : first_month;
        is_sound = name_end == NULL || add_name(clause, passage, at, named, which);
        /* With only a space between them, two names could read back as one. */
        mse_text_add(words, words->length == 0 ? "" : (name_end != NULL ? ", " : " "));
        mse_text_add_span(words, at, (size_t)(end - at));
        at = end;
    }
    is_sound =
        is_sound && read_months(clause, passage, first_month, mse_text_string(&months), which);
    clause->who = mse_arena_copy(passage->arena, mse_text_string(&who));
    passage->arena->failed |= who.failed || months.failed;
    mse_text_free(&who);
    mse_text_free(&months);
    return is_sound;
}

/* A formula of numbers alone can be judged now. A plain negative number can only be a slip. */
static bool check_fixed_amount(const mse_formula *amount, const mse_passage *passage)
{
    mse_evaluator *evaluator = amount->term_count == 0 ? mse_evaluator_create(amount, NULL) : NULL;
    const double value = evaluator == NULL ? 0 : mse_evaluate(evaluator);
    mse_evaluator_free(evaluator);
    const char *number = mse_skip_spaces(passage->start);
    double typed = 0;
    if (mse_number_parse(amount->written, MSE_PLAIN_NUMBERS, &typed) == MSE_NUMBER_READ &&
        value < 0) {
        return mse_passage_error(passage, number, "expected an amount of 0 or more");
    }
    const char *sign = mse_skip_spaces(number + strspn(number, "0123456789.,"));
    if (*sign == '%' && mse_skip_spaces(sign + 1) >= passage->end) {
        return mse_passage_error(
            passage, number, "expected an amount, or a percentage of one, as in 80%% * last_limit");
    }
    if (!(value >= 0)) {
        mse_cell_warn(passage->cell, "%s is %s", amount->written,
                      isnan(value) ? "not a number, and so keeps the last limit"
                                   : "negative, and so counts as 0");
    }
    return true;
}

static bool read_clause(mse_clause *clause, mse_passage passage, mse_procedure_cell which)
{
    const char *colon = find_colon(&passage);
    *clause = (mse_clause){.scope = {MSE_ALL, 0}};
    if (!read_prefix(clause, &passage, colon != NULL ? colon : passage.start, which)) {
        return false;
    }
    clause->scope.fleets =
        clause->scope.fleets != 0 ? clause->scope.fleets : passage.layout->commercial;
    passage.start = colon != NULL ? colon + 1 : passage.start;
    return mse_formula_read(&clause->amount, &passage, clause->scope) &&
           check_fixed_amount(&clause->amount, &passage);
}

static void write_clause(const mse_clause *clause, mse_calendar calendar, mse_text *plain)
{
    const bool has_months = clause->months != MSE_EVERY_MONTH;
    mse_text_printf(plain, "%s%s", plain->length > 0 ? "; " : "", clause->who);
    if (has_months) {
        mse_text_add(plain, *clause->who != '\0' ? " " : "");
        mse_months_write(calendar, clause->months, plain);
    }
    mse_text_printf(plain, "%s%s", has_months || *clause->who != '\0' ? ": " : "",
                    clause->amount.written);
}

bool mse_clauses_read(mse_clauses *clauses, const mse_passage *passage, mse_procedure_cell which,
                      mse_text *plain)
{
    mse_clause items[MSE_MAX_CLAUSES];
    size_t count = 0;
    mse_passage part = *passage;
    for (; part.start < passage->end; part.start = part.end + 1) {
        part.end = clause_end(part.start);
        if (mse_skip_spaces(part.start) >= part.end) {
            continue;
        }
        if (count == MSE_MAX_CLAUSES) {
            return mse_passage_error(&part, part.start, "expected at most %d clauses",
                                     MSE_MAX_CLAUSES);
        }
        if (!read_clause(&items[count], part, which)) {
            return false;
        }
        write_clause(&items[count++], passage->layout->calendar, plain);
    }
    mse_clause *kept = MSE_NEW(passage->arena, mse_clause, count);
    if (kept != NULL) {
        memcpy(kept, items, count * sizeof *kept);
        *clauses = (mse_clauses){kept, count};
    }
    return kept != NULL;
}
