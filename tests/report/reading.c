#include "tests/report/reading.h"

#include <stdlib.h>
#include <string.h>

#include "report/charts.h"

static bool starts(const char *text, const char *start)
{
    while (*start != '\0' && *text == *start) {
        text++;
        start++;
    }
    return *start == '\0';
}

/* Where the tag ends; NULL if it does not, or holds a value that is not a number. */
static const char *end_of_tag(const char *tag)
{
    bool is_quoted = false;
    for (const char *at = tag + 1; *at != '\0' && *at != '<'; at++) {
        is_quoted ^= *at == '"';
        if (is_quoted && (starts(at, "nan") || starts(at, "inf"))) {
            return NULL;
        }
        if (*at == '>' && !is_quoted) {
            return at;
        }
    }
    return NULL;
}

static bool is_well_formed(const char *svg)
{
    const char *open[16];
    size_t depth = 0;
    for (const char *at = svg; *at != '\0'; at++) {
        if (*at == '&' && !starts(at, "&amp;") && !starts(at, "&lt;") && !starts(at, "&gt;") &&
            !starts(at, "&quot;") && !starts(at, "&#39;")) {
            return false;
        }
        if (*at != '<') {
            continue;
        }
        const char *end = end_of_tag(at);
        if (end == NULL || depth == MSE_COUNT(open)) {
            return false;
        }
        if (at[1] == '/') {
            if (depth == 0 || strncmp(open[--depth], at + 2, (size_t)(end - at - 2)) != 0) {
                return false;
            }
        } else if (end[-1] != '/') {
            open[depth++] = at + 1;
        }
        at = end;
    }
    return depth == 0 && starts(svg, "<svg ");
}

const char *chart_text(const char *name, const mse_selection *selection)
{
    mse_text svg = {0};
    mse_errors errors = {0};
    REQUIRE_OK(mse_chart_draw(name, selection, &svg, &errors), &errors);
    const char *copy = test_format("%s", mse_text_string(&svg));
    mse_text_free(&svg);
    CU_ASSERT(is_well_formed(copy));
    return copy;
}

const char *after(const char *svg, const char *mark)
{
    const char *found = strstr(svg, mark);
    ASSERT_CONTAINS(svg, mark);
    return found == NULL ? "" : found + strlen(mark);
}

double attribute(const char *svg, const char *name)
{
    return strtod(after(svg, test_format(" %s=\"", name)), NULL);
}

size_t count_of(const char *svg, const char *mark)
{
    size_t count = 0;
    for (; *svg != '\0'; svg++) {
        count += starts(svg, mark);
    }
    return count;
}

static double label_after(const char *tick)
{
    char digits[32] = "";
    size_t length = 0;
    for (const char *at = after(after(tick, "<text"), ">"); *at != '<' && length < 31; at++) {
        if (*at != ',') {
            digits[length++] = *at;
        }
    }
    return strtod(digits, NULL);
}

/* By the first two ticks, each a grid line and then its label. */
static double read_axis(const char *axis, const char *coordinate, double place)
{
    const char *second = after(axis, "</text>");
    const double start = attribute(axis, coordinate);
    return label_after(axis) + (label_after(second) - label_after(axis)) * (place - start) /
                                   (attribute(second, coordinate) - start);
}

double value_at(const char *svg, double x)
{
    return read_axis(after(svg, "class=\"axis\""), "x1", x);
}

double height_at(const char *svg, double y)
{
    return read_axis(after(svg, "class=\"y-axis\""), "y1", y);
}

corner corner_of(const char *svg, size_t index)
{
    const char *at = after(svg, "points=\"");
    for (; index > 0; index--) {
        at = after(at, " ");
    }
    return (corner){strtod(at, NULL), strtod(after(at, ","), NULL)};
}
