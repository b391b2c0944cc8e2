#include "report/charts/sheet.h"

#include <string.h>

#include "report/drawing/rows.h"

static const char *subtitle_of(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    const mse_subset *scenarios = &selection->scenarios;
    mse_arena *arena = &sheet->figure.arena;
    const char *words = mse_run_description(&selection->run, arena);

    if (scenarios->shown.count == 1) {
        words = mse_phrase(arena, "%s. Scenario: %s", words, scenarios->shown.items[0]);
    }
    if (scenarios->shown.count < scenarios->all.count && !scenarios->was_chosen) {
        words = mse_phrase(arena, "%s, the first of %zu", words, scenarios->all.count);
    }
    if (sheet->replicates > 0 && sheet->replicates < selection->run.replicates) {
        words = mse_phrase(arena, "%s. Drawn from the first %s replicates", words,
                           mse_rounded((double)sheet->replicates, 0).text);
    }
    if (selection->against_baseline) {
        words = mse_phrase(arena, "%s. Changes from the baseline, %s, with the same luck", words,
                           selection->procedures.all.items[0]);
    }
    return words;
}

void mse_sheet_start(mse_sheet *sheet, double width)
{
    mse_figure *figure = &sheet->figure;
    if (sheet->selection->is_captioned) {
        figure->width = width;
        figure->title = sheet->title;
    } else {
        mse_figure_start(figure, width, sheet->title,
                         mse_subject(sheet->selection, &figure->arena));
    }
    mse_figure_add_paragraph(figure, MSE_NOTE_FONT, subtitle_of(sheet));
}

void mse_sheet_add_scenario(mse_sheet *sheet, size_t scenario)
{
    const mse_subset *scenarios = &sheet->selection->scenarios;
    mse_figure *figure = &sheet->figure;
    mse_figure_take(figure, MSE_SECTION_GAP);
    if (scenarios->shown.count > 1) {
        mse_figure_add_banner(
            figure, mse_series_colour(scenarios->index[scenario]).fill,
            mse_phrase(&figure->arena, "Scenario: %s", scenarios->shown.items[scenario]));
    }
}

void mse_sheet_head_panel(mse_sheet *sheet, mse_area area, const char *label, const char *unit)
{
    const double top = area.y - MSE_PANEL_HEADING_HEIGHT;
    mse_figure_label(&sheet->figure, (mse_area){area.x, top, area.width, 24}, MSE_FROM_LEFT,
                     MSE_HEADING_FONT, label);
    mse_figure_label(&sheet->figure, (mse_area){area.x, top + 24, area.width, 20}, MSE_FROM_LEFT,
                     MSE_NOTE_FONT, unit);
}

double mse_sheet_name_height(const mse_sheet *sheet, double width)
{
    const double widest = mse_widest(MSE_HEADING_FONT, sheet->selection->procedures.shown);
    return fmin(3, ceil(widest / width)) * mse_line_height(MSE_HEADING_FONT) + 2;
}

mse_area mse_sheet_name_panel(mse_sheet *sheet, size_t procedure, mse_area area)
{
    const double height = mse_sheet_name_height(sheet, area.width);
    mse_figure_label(&sheet->figure, (mse_area){area.x, area.y, area.width, height}, MSE_FROM_LEFT,
                     MSE_HEADING_FONT, sheet->selection->procedures.shown.items[procedure]);
    return (mse_area){area.x, area.y + height, area.width, area.height - height};
}

void mse_sheet_add_advice(mse_sheet *sheet, const char *advice)
{
    mse_figure *figure = &sheet->figure;
    mse_figure_take(figure, MSE_SECTION_GAP);
    mse_figure_add_paragraph(figure, MSE_LABEL_FONT,
                             mse_phrase(&figure->arena, "How to read it: %s", advice));
}

void mse_sheet_explain_procedures(mse_sheet *sheet)
{
    const mse_selection *selection = sheet->selection;
    const mse_subset *procedures = &selection->procedures;
    mse_figure *figure = &sheet->figure;
    mse_term *terms = MSE_NEW(&figure->arena, mse_term, procedures->shown.count);
    size_t count = 0;
    for (size_t shown = 0; terms != NULL && shown < procedures->shown.count; shown++) {
        const mse_term term = {procedures->shown.items[shown],
                               selection->descriptions[procedures->index[shown]]};
        if ((*term.meaning != '\0' && !selection->is_captioned) ||
            mse_rows_shorten(term.name, &figure->arena)) {
            terms[count++] = term;
        }
    }
    mse_figure_add_glossary(figure, "Procedures", terms, count);
}

void mse_sheet_explain_measures(mse_sheet *sheet, const mse_measure *measures, size_t count)
{
    mse_term terms[MSE_MEASURES];
    for (size_t index = 0; index < count; index++) {
        const mse_measure_info *info = mse_measure_describe(measures[index]);
        terms[index] =
            (mse_term){info->label, mse_in_own_units(&sheet->selection->run, info->meaning,
                                                     &sheet->figure.arena)};
    }
    mse_figure_add_glossary(&sheet->figure, "Measures", terms, count);
}

mse_notation mse_sheet_notation(mse_sheet *sheet, const char *unit, mse_extent values)
{
    mse_arena *arena = &sheet->figure.arena;
    mse_notation notation = mse_notation_for(&sheet->selection->run, unit, values, arena);
    if (sheet->selection->against_baseline) {
        notation.unit = mse_phrase(arena, "change in %s", notation.unit);
    }
    return notation;
}

const char *mse_sheet_axis_title(mse_sheet *sheet, const char *label, mse_notation notation)
{
    return mse_phrase(&sheet->figure.arena, "%s (%s)", label, notation.unit);
}

mse_case_key mse_case_shown(const mse_selection *selection, size_t scenario, size_t procedure)
{
    return (mse_case_key){selection->run.number, selection->scenarios.shown.items[scenario],
                          procedure == MSE_NONE ? NULL
                                                : selection->procedures.shown.items[procedure],
                          mse_selection_stock(selection)};
}

const mse_summary_row *mse_summary_shown(const mse_selection *selection, size_t scenario,
                                         size_t procedure, mse_measure measure)
{
    return mse_selection_summary(selection,
                                 (mse_summary_key){selection->scenarios.index[scenario],
                                                   selection->procedures.index[procedure],
                                                   mse_selection_stock(selection), measure});
}

double mse_risk_among(const mse_selection *selection, const mse_risk_row *rows, size_t count,
                      mse_case_key key, mse_risk risk)
{
    for (size_t index = 0; index < count; index++) {
        const mse_risk_row *row = &rows[index];
        if (strcmp(row->procedure, key.procedure) == 0 &&
            strcmp(row->scenario, key.scenario) == 0 &&
            strcmp(row->stock, selection->stocks.all.items[key.stock]) == 0 &&
            strcmp(row->risk, mse_risk_describe(risk)->name) == 0) {
            return row->probability;
        }
    }
    return NAN;
}

mse_status mse_sheet_levels(mse_sheet *sheet, size_t scenario, mse_spawning_levels *levels)
{
    const mse_selection *selection = sheet->selection;
    if (selection->stocks.all.count > 1 && mse_selection_stock(selection) != 1) {
        *levels = (mse_spawning_levels){NAN, NAN};
        return MSE_OK;
    }
    return mse_query_spawning_levels(
        selection->database, mse_case_shown(selection, scenario, MSE_NONE), levels, sheet->errors);
}

mse_numeral mse_percentage(double probability)
{
    /* A sum of shares may miss 1 by a rounding error. */
    if (probability > 0.99 && probability < 1 - 1e-9) {
        return (mse_numeral){">99"};
    }
    return probability > 0 && probability < 0.01 ? (mse_numeral){"<1"}
                                                 : mse_rounded(100 * probability, 0);
}
