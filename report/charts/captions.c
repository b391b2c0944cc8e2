#include "report/charts/captions.h"

#include "report/drawing/legend.h"
#include "report/drawing/rows.h"
#include "report/letters.h"
#include "report/wording.h"

enum { GAP_BEFORE_ADVICE = 14 };

void mse_chart_start(mse_figure *figure, const mse_selection *selection, double width)
{
    const mse_names scenarios = selection->scenarios.shown;
    const char *subtitle = mse_run_description(&selection->run, &figure->arena);
    if (scenarios.count == 1) {
        subtitle = mse_phrase(&figure->arena, "%s. Scenario: %s", subtitle, scenarios.items[0]);
    }
    mse_figure_start(figure, width, mse_subject(selection, &figure->arena), subtitle);
}

void mse_chart_add_advice(mse_figure *figure, const char *advice)
{
    mse_figure_take(figure, GAP_BEFORE_ADVICE);
    mse_figure_add_paragraph(figure, MSE_LABEL_FONT,
                             mse_phrase(&figure->arena, "How to read it: %s", advice));
}

void mse_chart_explain_procedures(mse_figure *figure, const mse_selection *selection)
{
    const mse_subset *procedures = &selection->procedures;
    mse_term *terms = MSE_NEW(&figure->arena, mse_term, procedures->shown.count);
    size_t count = 0;
    for (size_t shown = 0; terms != NULL && shown < procedures->shown.count; shown++) {
        const mse_term term = {procedures->shown.items[shown],
                               selection->descriptions[procedures->index[shown]]};
        if (*term.meaning != '\0' || mse_rows_shorten(term.name, &figure->arena)) {
            terms[count++] = term;
        }
    }
    mse_figure_add_glossary(figure, "Procedures", terms, count);
}

void mse_chart_explain_measures(mse_figure *figure, const mse_selection *selection,
                                const mse_measure *measures, size_t count)
{
    mse_term terms[MSE_MEASURES];
    for (size_t index = 0; index < count; index++) {
        const mse_measure_info *info = mse_measure_describe(measures[index]);
        terms[index] = (mse_term){info->label,
                                  mse_in_own_units(&selection->run, info->meaning, &figure->arena)};
    }
    mse_figure_add_glossary(figure, "Measures", terms, count);
}
