#include "report/drawing/labels.h"

#include <math.h>

enum { POINT_RADIUS = 8, NEAREST = 10, RING_PITCH = 14, RINGS = 16, DIRECTIONS = 16 };
enum { CROWD_RADIUS = 24, RING_FOR_CROWDS = 2, WORD_GAP = 8 };

static bool overlap(mse_area first, mse_area second)
{
    return first.x < second.x + second.width && second.x < first.x + first.width &&
           first.y < second.y + second.height && second.y < first.y + first.height;
}

static double distance(mse_xy first, mse_xy second)
{
    return hypot(first.x - second.x, first.y - second.y);
}

static mse_xy nearest_edge(mse_area place, mse_xy point)
{
    return (mse_xy){fmin(fmax(point.x, place.x), place.x + place.width),
                    fmin(fmax(point.y, place.y), place.y + place.height)};
}

/* Whether the line from a point to its label passes through an area. */
static bool leader_crosses(const mse_label *label, mse_area area)
{
    enum { SAMPLES = 32 };
    const mse_xy from = label->point;
    const mse_xy to = nearest_edge(label->place, from);
    for (int sample = 1; sample < SAMPLES; sample++) {
        const double along = (double)sample / SAMPLES;
        if (overlap((mse_area){.x = from.x + along * (to.x - from.x),
                               .y = from.y + along * (to.y - from.y)},
                    area)) {
            return true;
        }
    }
    return false;
}

/* Against every point, and the labels before this one. */
static bool is_free(const mse_label *labels, size_t count, size_t own, mse_area area)
{
    const mse_area place = labels[own].place;
    const mse_area spaced = {place.x - WORD_GAP, place.y, place.width + 2 * WORD_GAP, place.height};
    bool is_clear = place.x >= area.x && place.x + place.width <= area.x + area.width &&
                    place.y >= area.y && place.y + place.height <= area.y + area.height;
    for (size_t index = 0; is_clear && index < count; index++) {
        const mse_label *other = &labels[index];
        /* A label right beside a distant point would seem to be that point's. */
        const double apart = distance(other->point, labels[own].point);
        const double berth = apart > CROWD_RADIUS ? 2 * POINT_RADIUS : POINT_RADIUS;
        const mse_area point = {other->point.x - berth, other->point.y - berth, 2 * berth,
                                2 * berth};
        const bool meets_label =
            index < own && (overlap(spaced, other->place) || leader_crosses(other, place) ||
                            leader_crosses(&labels[own], other->place));
        const mse_area core = {other->point.x - POINT_RADIUS / 2.0,
                               other->point.y - POINT_RADIUS / 2.0, POINT_RADIUS, POINT_RADIUS};
        const bool meets_point =
            overlap(place, point) || (apart > POINT_RADIUS && leader_crosses(&labels[own], core));
        is_clear = other->text == NULL || !(meets_point || meets_label);
    }
    return is_clear;
}

/* Ring by ring outwards; in each, the right, left, top and bottom before the slants. */
static mse_area candidate(const mse_label *label, int attempt)
{
    static const int turns[DIRECTIONS] = {0, 8, 12, 4, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5};
    const int ring = attempt / DIRECTIONS;
    const double angle = 2 * M_PI * turns[attempt % DIRECTIONS] / DIRECTIONS;
    const double reach = NEAREST + RING_PITCH * ring;
    const double width = mse_type_width(MSE_LABEL_FONT, label->text);
    const double height = mse_line_height(MSE_LABEL_FONT) - 2;
    return (mse_area){
        label->point.x + reach * cos(angle) + (round(1.4 * cos(angle)) - 1) * width / 2,
        label->point.y + reach * sin(angle) + (round(sin(angle)) - 1) * height / 2, width, height};
}

/* A point in a crowd needs a line to its label, and must leave its neighbours a way out. */
static int first_ring(const mse_label *labels, size_t count, size_t own)
{
    for (size_t index = 0; index < count; index++) {
        if (index != own && labels[index].text != NULL &&
            distance(labels[index].point, labels[own].point) <= CROWD_RADIUS) {
            return RING_FOR_CROWDS;
        }
    }
    return 0;
}

bool mse_labels_place(mse_label *labels, size_t count, mse_area area)
{
    bool all_fit = true;
    for (size_t index = 0; index < count; index++) {
        mse_label *label = &labels[index];
        bool fits = label->text == NULL;
        const int first = first_ring(labels, count, index) * DIRECTIONS;
        for (int attempt = 0; !fits && attempt < RINGS * DIRECTIONS; attempt++) {
            label->place = candidate(label, (first + attempt) % (RINGS * DIRECTIONS));
            fits = is_free(labels, count, index, area);
        }
        if (!fits) {
            label->place = candidate(label, 0);
        }
        all_fit &= fits;
    }
    return all_fit;
}

void mse_labels_draw(mse_text *svg, const mse_label *labels, size_t count)
{
    for (const mse_label *label = labels; label < labels + count; label++) {
        if (label->text == NULL) {
            continue;
        }
        const mse_area place = label->place;
        const mse_xy edge = nearest_edge(place, label->point);
        if (distance(edge, label->point) > NEAREST + 1) {
            mse_svg_line(svg, label->point, edge,
                         (mse_stroke){.colour = MSE_AXIS_GREY, .width = 1});
        }
        /* The width is an estimate, so the text is held to the side nearest its point. */
        const mse_anchor anchor = edge.x == place.x                 ? MSE_FROM_LEFT
                                  : edge.x == place.x + place.width ? MSE_FROM_RIGHT
                                                                    : MSE_CENTRED;
        const mse_xy at = {anchor == MSE_CENTRED ? place.x + place.width / 2 : edge.x,
                           place.y + place.height / 2};
        mse_svg_outlined_text(svg, at, anchor,
                              (mse_font){MSE_LABEL_FONT.size, false, label->colour}, label->text);
    }
}
