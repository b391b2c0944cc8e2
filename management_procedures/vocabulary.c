#include "management_procedures/vocabulary.h"

#include "support/characters.h"

enum {
    POINTS = MSE_GOALS * MSE_POINT_ASPECTS,
    FIRST_FUNCTION = MSE_NAMED_TERMS + POINTS,
    NAMES = FIRST_FUNCTION + MSE_FUNCTIONS,
    MOST_PARTS = 8
};

/* What the names before a word's dots have picked out. */
typedef struct {
    const char *stock_at, *fleets_at; /* NULL where none was named */
} qualifiers;

bool mse_is_in_word(char byte)
{
    const char lower = mse_lower(byte);
    return (lower >= 'a' && lower <= 'z') || mse_is_digit(byte) || byte == '_' ||
           !mse_is_ascii(byte);
}

bool mse_scope_narrow(mse_scope *scope, const mse_layout *layout, const char *name)
{
    const size_t stock = mse_names_find(layout->stocks, name);
    const mse_fleets fleets = mse_layout_fleets(layout, name);
    if (stock != MSE_NONE) {
        scope->stock = stock;
    } else if (fleets != 0) {
        scope->fleets = fleets;
    }
    return stock != MSE_NONE || fleets != 0;
}

static mse_word word_at(size_t index, mse_scope scope)
{
    if (index < MSE_NAMED_TERMS) {
        const mse_term_kind kind = (mse_term_kind)index;
        return (mse_word){mse_term_name(kind), NULL, {.kind = kind, .scope = scope}};
    }
    if (index >= FIRST_FUNCTION) {
        const mse_function *function = &mse_functions[index - FIRST_FUNCTION];
        return (mse_word){.name = function->name, .function = function};
    }
    const mse_goal goal = (mse_goal)((index - MSE_NAMED_TERMS) / MSE_POINT_ASPECTS);
    const mse_point_aspect aspect =
        (mse_point_aspect)((index - MSE_NAMED_TERMS) % MSE_POINT_ASPECTS);
    return (mse_word){mse_point_name(goal, aspect), NULL, {MSE_TERM_POINT, scope, goal, aspect}};
}

static const char *part_end(const char *at)
{
    while (mse_is_in_word(*at)) {
        at++;
    }
    return at;
}

static bool has_next_part(const char *end, const char *joints)
{
    return *end != '\0' && strchr(joints, *end) != NULL && mse_is_in_word(end[1]);
}

/* A dot or a space may stand for an underscore, so the longest run of parts that is known wins:
 * one of `words`, or else a part of the fishery with a dot after it. NULL if none is. */
static const char *longest_known(const mse_passage *passage, const char *start, mse_names words)
{
    const char *known_end = NULL;
    const char *end = part_end(start);
    for (size_t parts = 0; parts < MOST_PARTS; parts++) {
        const char *name = mse_arena_copy_span(passage->arena, start, (size_t)(end - start));
        mse_scope unused = {0};
        if (has_next_part(end, ".") ? mse_scope_narrow(&unused, passage->layout, name)
                                    : mse_names_find(words, name) != MSE_NONE) {
            known_end = end;
        }
        if (!has_next_part(end, ". ")) {
            break;
        }
        end = part_end(end + 1);
    }
    return known_end;
}

static bool refuse_name(const mse_passage *passage, const char *start, mse_names words)
{
    const char *end = part_end(start);
    const char *name = mse_arena_copy_span(passage->arena, start, (size_t)(end - start));
    mse_scope unused = {0};
    mse_text complaint = {0};
    mse_text_add(&complaint, "unknown name ");
    mse_text_add_quoted(&complaint, name);
    mse_text_add(&complaint, "; ");
    if (has_next_part(end, ".")) {
        mse_layout_hint(passage->layout, name, true, &complaint);
    } else if (mse_same_name(name, "if") || mse_same_name(name, "ifelse")) {
        mse_text_add(&complaint, "write a choice as year < 3 ? 260 : 300");
    } else if (mse_scope_narrow(&unused, passage->layout, name)) {
        mse_text_printf(&complaint, "an amount for it alone follows a colon, as in %s: 100", name);
    } else if (mse_names_nearest(words, name) != MSE_NONE) {
        mse_names_hint(words, name, &complaint);
    } else {
        mse_text_add(&complaint, "expected a number, a reference point such as E_MSY, or an "
                                 "observation such as status(1)");
    }
    mse_passage_error(passage, start, "%s", mse_text_string(&complaint));
    mse_text_free(&complaint);
    return false;
}

/* A qualifier that would be ignored, or a word that could never have a value, is refused. */
static bool check_word(const mse_word *word, const mse_passage *passage, const char *at,
                       qualifiers named)
{
    const mse_layout *layout = passage->layout;
    const mse_term_kind kind = word->term.kind;
    const bool is_seen = word->function == NULL && kind > MSE_TERM_LAST_LIMIT;
    const bool is_by_fleet = is_seen && kind != MSE_TERM_STATUS && kind != MSE_TERM_POINT;
    const bool is_of_survey = kind >= MSE_TERM_LAST_SURVEY && kind <= MSE_TERM_SURVEY_SLOPE;
    if (named.fleets_at != NULL && !is_by_fleet) {
        return mse_passage_error(passage, named.fleets_at,
                                 "%s has no value of its own for a fleet, group or region",
                                 word->name);
    }
    if (named.stock_at != NULL && (!is_seen || kind == MSE_TERM_LAST_EFFORT)) {
        return mse_passage_error(passage, named.stock_at, "%s has no value of its own for a stock",
                                 word->name);
    }
    if (is_of_survey && (size_t)__builtin_popcountll(layout->commercial) == layout->fleets.count) {
        return mse_passage_error(passage, at, "%s needs a fleet of kind survey in fleets.csv",
                                 word->name);
    }
    if (named.fleets_at != NULL && !is_of_survey &&
        (word->term.scope.fleets & layout->commercial) == 0) {
        return mse_passage_error(passage, named.fleets_at,
                                 "%s is of commercial fleets; a survey has survey(n)", word->name);
    }
    return true;
}

bool mse_word_read(mse_word *word, const mse_passage *passage, const char **at, mse_scope scope,
                   mse_text *written)
{
    const char *items[NAMES];
    for (size_t index = 0; index < NAMES; index++) {
        items[index] = word_at(index, scope).name;
    }
    const mse_names words = {items, NAMES};
    qualifiers named = {0};
    for (const char *start = *at;; start = *at + 1) {
        *at = longest_known(passage, start, words);
        if (*at == NULL) {
            return refuse_name(passage, start, words);
        }
        const char *name = mse_arena_copy_span(passage->arena, start, (size_t)(*at - start));
        if (passage->arena->failed) {
            return false;
        }
        if (!has_next_part(*at, ".")) {
            *word = word_at(mse_names_find(words, name), scope);
            mse_text_add(written, word->name);
            return check_word(word, passage, start, named);
        }
        const bool is_stock = mse_names_find(passage->layout->stocks, name) != MSE_NONE;
        *(is_stock ? &named.stock_at : &named.fleets_at) = start;
        mse_scope_narrow(&scope, passage->layout, name);
        mse_text_printf(written, "%s.", name);
    }
}
