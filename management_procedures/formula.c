/* Goes through a formula before muParser does, to resolve names and numbers as a user spells them,
 * and to find each mistake at its place. */
#include "management_procedures/formula.h"

#include <stdarg.h>

#include "management_procedures/functions.h"
#include "support/characters.h"

enum { POINTS = MSE_GOALS * MSE_POINT_ASPECTS, NAMES = MSE_NAMED_TERMS + POINTS + MSE_FUNCTIONS };

typedef struct {
    const char *opened_at;
    const char *function; /* NULL for plain brackets */
    size_t wanted, arguments;
    size_t open_questions; /* each ? that awaits its : */
} bracket;

typedef struct {
    const mse_passage *passage;
    const char *at;
    mse_scope scope;
    bool wants_value;
    mse_text written, program;
    mse_term terms[MSE_MAX_TERMS];
    size_t term_count;
    bracket brackets[MSE_MAX_NESTING + 1]; /* the first is the formula itself */
    size_t depth;
} scanner;

bool mse_passage_error(const mse_passage *passage, const char *at, const char *format, ...)
{
    size_t character = 1;
    for (const char *byte = mse_cell_text(passage->cell); byte < at; byte++) {
        character += !mse_continues_character(*byte);
    }
    mse_text message = {0};
    va_list arguments;
    va_start(arguments, format);
    mse_text_vprintf(&message, format, arguments);
    va_end(arguments);
    mse_text_printf(&message, " (character %zu, at ", character);
    if (*at == '\0') {
        mse_text_add(&message, "the end");
    } else {
        mse_text_add_quoted(&message, at);
    }
    mse_cell_error(passage->cell, "%s)", mse_text_string(&message));
    mse_text_free(&message);
    return false;
}

bool mse_scope_narrow(mse_scope *scope, const mse_layout *layout, const char *name)
{
    const size_t stock = mse_names_find(layout->stocks, name);
    const mse_fleets fleets = mse_layout_fleets(layout, name);
    if (stock != MSE_NONE) {
        scope->stock = stock;
    } else {
        scope->fleets = fleets != 0 ? fleets : scope->fleets;
    }
    return stock != MSE_NONE || fleets != 0;
}

static void emit(scanner *scan, const char *text)
{
    mse_text_add(&scan->written, text);
    mse_text_add(&scan->program, text);
}

static bool is_in_name(char byte)
{
    const char lower = mse_lower(byte);
    return (lower >= 'a' && lower <= 'z') || mse_is_digit(byte) || byte == '_' ||
           !mse_is_ascii(byte);
}

/* A comma within a function's brackets parts its arguments, unless the file has decimal commas or
 * the formula parts them with semicolons. Elsewhere it can only be in a number. */
static const char *number_end(const scanner *scan)
{
    const mse_passage *passage = scan->passage;
    const bool takes_commas =
        scan->brackets[scan->depth].function == NULL ||
        passage->numbers.comma == MSE_MARK_DECIMAL ||
        memchr(passage->start, ';', (size_t)(passage->end - passage->start)) != NULL;
    const char *end = scan->at;
    while (mse_is_digit(*end) || *end == '.' ||
           (takes_commas && *end == ',' && mse_is_digit(end[1]))) {
        end++;
    }
    if (mse_lower(*end) == 'e') {
        const char *digits = end + (end[1] == '+' || end[1] == '-' ? 2 : 1);
        end = mse_is_digit(*digits) ? digits + strspn(digits, "0123456789") : end;
    }
    return *end == '%' ? end + 1 : end;
}

static bool scan_number(scanner *scan)
{
    const char *end = number_end(scan);
    const char *text =
        mse_arena_copy_span(scan->passage->arena, scan->at, (size_t)(end - scan->at));
    double value = 0;
    const mse_number_outcome outcome = mse_number_parse(text, scan->passage->numbers, &value);
    if (outcome == MSE_NUMBER_AMBIGUOUS) {
        return mse_passage_error(scan->passage, scan->at,
                                 "%s could be a decimal or thousands; write it with a decimal "
                                 "point and no thousands mark",
                                 text);
    }
    if (outcome != MSE_NUMBER_READ) {
        return mse_passage_error(scan->passage, scan->at, "expected a number, found \"%s\"", text);
    }
    mse_text_add_exact(&scan->written, value);
    mse_text_add_exact(&scan->program, value);
    scan->at = end;
    scan->wants_value = false;
    return true;
}

static bool open_bracket(scanner *scan, const char *function, size_t wanted)
{
    const char *at = mse_skip_spaces(scan->at);
    if (*at != '(') {
        return mse_passage_error(scan->passage, at, "expected \"(\" after %s, as in %s(3)",
                                 function, function);
    }
    if (scan->depth == MSE_MAX_NESTING) {
        return mse_passage_error(scan->passage, at, "expected brackets at most %d deep",
                                 MSE_MAX_NESTING);
    }
    scan->brackets[++scan->depth] = (bracket){at, function, wanted, 1, 0};
    scan->at = at + 1;
    emit(scan, "(");
    return true;
}

static bool add_term(scanner *scan, const char *start, const char *name, mse_term term)
{
    const mse_layout *layout = scan->passage->layout;
    const bool needs_survey =
        term.kind >= MSE_TERM_LAST_SURVEY && term.kind <= MSE_TERM_SURVEY_SLOPE;
    if (needs_survey && (size_t)__builtin_popcountll(layout->commercial) == layout->fleets.count) {
        return mse_passage_error(scan->passage, start,
                                 "%s needs a fleet of kind survey in fleets.csv", name);
    }
    if (scan->term_count == MSE_MAX_TERMS) {
        return mse_passage_error(scan->passage, start, "expected at most %d names", MSE_MAX_TERMS);
    }
    mse_text_printf(&scan->program, "t%zu", scan->term_count);
    scan->terms[scan->term_count++] = term;
    if (term.kind >= MSE_TERM_SURVEY && term.kind != MSE_TERM_POINT) {
        return open_bracket(scan, name, 1);
    }
    mse_text_add(&scan->program, "(0)");
    scan->wants_value = false;
    return true;
}

static const char *take_word(scanner *scan)
{
    const char *start = scan->at;
    while (is_in_name(*scan->at)) {
        scan->at++;
    }
    return mse_arena_copy_span(scan->passage->arena, start, (size_t)(scan->at - start));
}

static mse_names list_names(const char *items[NAMES])
{
    size_t count = 0;
    for (mse_term_kind kind = 0; kind < MSE_NAMED_TERMS; kind++) {
        items[count++] = mse_term_name(kind);
    }
    for (size_t point = 0; point < POINTS; point++) {
        items[count++] = mse_point_name((mse_goal)(point / MSE_POINT_ASPECTS),
                                        (mse_point_aspect)(point % MSE_POINT_ASPECTS));
    }
    for (size_t function = 0; function < MSE_FUNCTIONS; function++) {
        items[count++] = mse_functions[function].name;
    }
    return (mse_names){items, count};
}

static bool refuse_name(const scanner *scan, const char *start, const char *word, mse_names known)
{
    mse_text hint = {0};
    if (known.count == 0) {
        mse_layout_hint(scan->passage->layout, word, true, &hint);
    } else if (mse_names_nearest(known, word) != MSE_NONE) {
        mse_names_hint(known, word, &hint);
    } else {
        mse_text_add(&hint, "expected a number, a reference point such as E_MSY, or an observation "
                            "such as status(1)");
    }
    mse_passage_error(scan->passage, start, "unknown name \"%s\"; %s", word,
                      mse_text_string(&hint));
    mse_text_free(&hint);
    return false;
}

/* brown.status(1) and nsw.catch_rate(3) look at a part of the fishery other than the clause's. */
static bool scan_name(scanner *scan)
{
    mse_term term = {.scope = scan->scope};
    const char *start = scan->at;
    const char *word = take_word(scan);
    for (; scan->at[0] == '.' && is_in_name(scan->at[1]); word = take_word(scan)) {
        if (!mse_scope_narrow(&term.scope, scan->passage->layout, word)) {
            return refuse_name(scan, start, word, (mse_names){0});
        }
        mse_text_printf(&scan->written, "%s.", word);
        start = ++scan->at;
    }
    const char *items[NAMES];
    const mse_names known = list_names(items);
    const size_t found = mse_names_find(known, word);
    if (found == MSE_NONE) {
        return refuse_name(scan, start, word, known);
    }
    if (found >= MSE_NAMED_TERMS + POINTS) {
        emit(scan, items[found]);
        return open_bracket(scan, items[found],
                            mse_functions[found - MSE_NAMED_TERMS - POINTS].arguments);
    }
    term.kind = found < MSE_NAMED_TERMS ? (mse_term_kind)found : MSE_TERM_POINT;
    if (term.kind == MSE_TERM_POINT) {
        term.goal = (mse_goal)((found - MSE_NAMED_TERMS) / MSE_POINT_ASPECTS);
        term.aspect = (mse_point_aspect)((found - MSE_NAMED_TERMS) % MSE_POINT_ASPECTS);
    }
    mse_text_add(&scan->written, items[found]);
    return add_term(scan, start, items[found], term);
}

static bool scan_value(scanner *scan)
{
    if (mse_skip_dash(&scan->at)) {
        scan->at = mse_skip_spaces(scan->at);
        emit(scan, "-");
    }
    if (mse_is_digit(*scan->at) || *scan->at == '.') {
        return scan_number(scan);
    }
    if (*scan->at == '(') {
        return open_bracket(scan, NULL, 1);
    }
    return is_in_name(*scan->at)
               ? scan_name(scan)
               : mse_passage_error(scan->passage, scan->at, "expected a number or a name");
}

static bool end_argument(const scanner *scan)
{
    return scan->brackets[scan->depth].open_questions == 0 ||
           mse_passage_error(
               scan->passage, scan->at,
               "expected \":\" and the amount to use otherwise, as in year < 3 ? 260 : 300");
}

static bool close_bracket(scanner *scan)
{
    const bracket *open = &scan->brackets[scan->depth];
    if (scan->depth == 0) {
        return mse_passage_error(scan->passage, scan->at, "this bracket was never opened");
    }
    if (open->wanted == 0 ? open->arguments < 2 : open->arguments != open->wanted) {
        static const char *const counts[] = {"two or more arguments", "one argument",
                                             "two arguments", "three arguments"};
        return mse_passage_error(scan->passage, open->opened_at, "%s takes %s, and has %zu",
                                 open->function, counts[open->wanted], open->arguments);
    }
    if (!end_argument(scan)) {
        return false;
    }
    scan->depth--;
    scan->at++;
    emit(scan, ")");
    return true;
}

static bool scan_operator(scanner *scan)
{
    static const char *const operators[] = {"<=", ">=", "==", "!=", "&&", "||", "<",
                                            ">",  "+",  "*",  "/",  "^",  "?",  ":"};
    bracket *open = &scan->brackets[scan->depth];
    if (*scan->at == ')') {
        return close_bracket(scan);
    }
    scan->wants_value = true;
    if ((*scan->at == ',' || *scan->at == ';') && open->function != NULL) {
        emit(scan, ", ");
        open->arguments++;
        return end_argument(scan) && scan->at++;
    }
    if (mse_skip_dash(&scan->at)) {
        emit(scan, " - ");
        return true;
    }
    if (*scan->at == ':' && open->open_questions-- == 0) {
        return mse_passage_error(scan->passage, scan->at,
                                 "this \":\" follows no \"?\"; part clauses with \";\"");
    }
    open->open_questions += *scan->at == '?';
    for (size_t index = 0; index < MSE_COUNT(operators); index++) {
        if (mse_skip(&scan->at, operators[index])) {
            emit(scan, " ");
            emit(scan, operators[index]);
            emit(scan, " ");
            return true;
        }
    }
    return mse_passage_error(scan->passage, scan->at, "expected %s",
                             *scan->at == '=' ? "== to compare two values"
                                              : "an operator such as * or +");
}

static bool scan_all(scanner *scan)
{
    const mse_passage *passage = scan->passage;
    if (passage->end - passage->start > MSE_MAX_FORMULA_BYTES) {
        return mse_passage_error(passage, passage->start,
                                 "expected a formula of at most %d characters",
                                 MSE_MAX_FORMULA_BYTES);
    }
    /* As in a spreadsheet, a formula may begin with = or +. */
    scan->at = mse_skip_spaces(passage->start);
    scan->at += *scan->at == '=' || *scan->at == '+';
    for (scan->at = mse_skip_spaces(scan->at); scan->wants_value || scan->at < passage->end;
         scan->at = mse_skip_spaces(scan->at)) {
        if (!(scan->wants_value ? scan_value(scan) : scan_operator(scan))) {
            return false;
        }
    }
    return scan->depth == 0 ? end_argument(scan)
                            : mse_passage_error(passage, scan->brackets[scan->depth].opened_at,
                                                "this bracket is never closed");
}

bool mse_formula_read(mse_formula *formula, const mse_passage *passage, mse_scope scope)
{
    scanner scan = {.passage = passage, .scope = scope, .wants_value = true};
    const bool is_sound = scan_all(&scan);
    mse_term *terms = MSE_NEW(passage->arena, mse_term, scan.term_count);
    if (terms != NULL) {
        memcpy(terms, scan.terms, scan.term_count * sizeof *terms);
    }
    *formula = (mse_formula){
        .written = mse_arena_copy(passage->arena, mse_text_string(&scan.written)),
        .program = mse_arena_copy(passage->arena, mse_text_string(&scan.program)),
        .terms = terms,
        .term_count = scan.term_count,
    };
    passage->arena->failed |= scan.written.failed || scan.program.failed;
    mse_text_free(&scan.written);
    mse_text_free(&scan.program);
    return is_sound && !passage->arena->failed;
}
