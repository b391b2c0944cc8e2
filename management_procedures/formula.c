/* Goes through a formula before muParser does, to resolve names and numbers as a user spells them,
 * and to find each mistake at its place. */
#include "management_procedures/formula.h"

#include "management_procedures/vocabulary.h"
#include "support/characters.h"

static const char DIGITS[] = "0123456789";

typedef struct {
    const char *opened_at, *argument_at;
    const char *function; /* NULL for plain brackets */
    size_t wanted, arguments;
    size_t open_questions; /* each ? that awaits its : */
    int fewest_years;      /* 0 unless it holds a number of years */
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

static void emit(scanner *scan, const char *text)
{
    mse_text_add(&scan->written, text);
    mse_text_add(&scan->program, text);
}

/* A comma within a function's brackets parts its arguments, unless the file has decimal commas or
 * the formula parts them with semicolons. Elsewhere it can only be in a number. */
static bool takes_commas(const scanner *scan)
{
    const mse_passage *passage = scan->passage;
    return scan->brackets[scan->depth].wanted == 1 || passage->numbers.comma == MSE_MARK_DECIMAL ||
           memchr(passage->start, ';', (size_t)(passage->end - passage->start)) != NULL;
}

static bool starts_thousands(const char *mark)
{
    return strspn(mark + 1, DIGITS) == 3;
}

static const char *number_end(const scanner *scan)
{
    const char *end = scan->at;
    while (mse_is_digit(*end) || *end == '.' ||
           (*end == ',' && mse_is_digit(end[1]) && takes_commas(scan)) ||
           ((*end == ' ' || *end == '\'') && starts_thousands(end))) {
        end++;
    }
    if (mse_lower(*end) == 'e') {
        const char *digits = end + (end[1] == '+' || end[1] == '-' ? 2 : 1);
        end = mse_is_digit(*digits) ? digits + strspn(digits, DIGITS) : end;
    }
    return *end == '%' ? end + 1 : end;
}

/* Two slips that would otherwise run: min(1,950, x), and a mean over no years. */
static bool suits_bracket(const scanner *scan, const char *end, double value)
{
    const bracket *open = &scan->brackets[scan->depth];
    const size_t length = (size_t)(end - scan->at);
    if (open->wanted == 0 && *end == ',' && starts_thousands(end) && *scan->at != '0' &&
        length <= 3 && strspn(scan->at, DIGITS) == length) {
        return mse_passage_error(scan->passage, scan->at,
                                 "%.*s could be one number or two; leave out the thousands mark, "
                                 "or put a space after the comma",
                                 (int)length + 4, scan->at);
    }
    const char after = *mse_skip_spaces(end);
    if (open->fewest_years == 0 || (after != ')' && after != ',' && after != ';')) {
        return true;
    }
    const int fewest = open->arguments == 1 ? open->fewest_years : 0;
    const char *first = mse_skip_spaces(open->argument_at);
    const bool is_negated = mse_skip_dash(&first);
    return mse_skip_spaces(first) != scan->at ||
           (!is_negated && value >= fewest && value == floor(value)) ||
           mse_passage_error(scan->passage, mse_skip_spaces(open->argument_at),
                             "%s takes a whole number of years, %d or more", open->function,
                             fewest);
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
    if (!suits_bracket(scan, end, value)) {
        return false;
    }
    mse_text_add_exact(&scan->written, value);
    mse_text_add_exact(&scan->program, value);
    scan->at = end;
    scan->wants_value = false;
    return true;
}

static bool open_bracket(scanner *scan, const char *function, size_t wanted, int fewest_years)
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
    scan->brackets[++scan->depth] = (bracket){at, at + 1, function, wanted, 1, 0, fewest_years};
    scan->at = at + 1;
    emit(scan, "(");
    return true;
}

static bool scan_name(scanner *scan)
{
    const char *start = scan->at;
    mse_word word;
    if (!mse_word_read(&word, scan->passage, &scan->at, scan->scope, &scan->written)) {
        return false;
    }
    if (word.function != NULL) {
        mse_text_add(&scan->program, word.name);
        return open_bracket(scan, word.name, word.function->arguments, 0);
    }
    if (scan->term_count == MSE_MAX_TERMS) {
        return mse_passage_error(scan->passage, start, "expected at most %d names", MSE_MAX_TERMS);
    }
    mse_text_printf(&scan->program, "t%zu", scan->term_count);
    scan->terms[scan->term_count++] = word.term;
    if (mse_term_fewest_years(word.term.kind) > 0) {
        return open_bracket(scan, word.name, 2, mse_term_fewest_years(word.term.kind));
    }
    mse_text_add(&scan->program, "(0)");
    scan->wants_value = false;
    return *mse_skip_spaces(scan->at) != '(' ||
           mse_passage_error(scan->passage, scan->at,
                             "%s takes no brackets; to multiply, write * before them", word.name);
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
        return open_bracket(scan, NULL, 1, 0);
    }
    return mse_is_in_word(*scan->at)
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
    const bool skips_no_years = open->fewest_years > 0 && open->arguments == 1;
    if (open->wanted == 0 ? open->arguments < 2
                          : open->arguments != open->wanted && !skips_no_years) {
        static const char *const counts[] = {"two or more arguments", "one argument",
                                             "one or two arguments", "three arguments"};
        return mse_passage_error(scan->passage, open->opened_at, "%s takes %s, and has %zu",
                                 open->function, counts[open->wanted], open->arguments);
    }
    if (!end_argument(scan)) {
        return false;
    }
    scan->depth--;
    scan->at++;
    mse_text_add(&scan->program, skips_no_years ? ", 0" : "");
    emit(scan, ")");
    return true;
}

static const char *operator_meant(char found)
{
    switch (found) {
    case '=':
        return "== to compare two values";
    case '&':
    case '|':
        return "&& for \"and\", or || for \"or\"";
    case ',':
        return "\";\" between clauses";
    default:
        return "an operator such as * or +";
    }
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
        open->argument_at = scan->at + 1;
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
    if (mse_skip(&scan->at, "<>")) {
        emit(scan, " != ");
        return true;
    }
    for (size_t index = 0; index < MSE_COUNT(operators); index++) {
        if (mse_skip(&scan->at, operators[index])) {
            /* muParser cuts constants to integers when it folds && and ||, so that 0.5 is false.
             * It cannot fold a comparison with a variable. */
            mse_text_add(&scan->program, strchr("&|", *operators[index]) != NULL ? " != zero" : "");
            emit(scan, " ");
            emit(scan, operators[index]);
            emit(scan, " ");
            return true;
        }
    }
    return mse_passage_error(scan->passage, scan->at, "expected %s", operator_meant(*scan->at));
}

static bool refuse_length(const mse_passage *passage)
{
    return mse_passage_error(passage, passage->start,
                             "expected a formula of under %d characters, counting a space on each "
                             "side of an operator",
                             MSE_MAX_FORMULA_BYTES);
}

static bool scan_all(scanner *scan)
{
    const mse_passage *passage = scan->passage;
    if (passage->end - passage->start > MSE_MAX_FORMULA_BYTES) {
        return refuse_length(passage);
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
    /* What is written out must read back. */
    if (scan->written.length >= MSE_MAX_FORMULA_BYTES) {
        return refuse_length(passage);
    }
    return scan->depth == 0 ? end_argument(scan)
                            : mse_passage_error(passage, scan->brackets[scan->depth].opened_at,
                                                "this bracket is never closed");
}

bool mse_formula_read(mse_formula *formula, const mse_passage *passage, mse_scope scope)
{
    scanner scan = {
        .passage = passage, .scope = scope, .wants_value = true, .brackets = {{.wanted = 1}}};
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
