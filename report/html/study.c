/* What was simulated, and the words in which the results are given. */
#include <string.h>

#include "report/drawing/svg.h"
#include "report/html/inputs.h"
#include "report/html/ranking.h"
#include "report/html/sections.h"
#include "report/letters.h"

static void add_introduction(mse_html_page *page, const mse_dossier *dossier)
{
    const mse_selection *selection = dossier->selection;
    const mse_run_facts *run = &selection->run;
    const size_t count = selection->procedures.shown.count;
    mse_html_paragraph(
        page, mse_phrase(&page->arena,
                         "A procedure is a set of rules for managing the fishery. %s tried on a "
                         "computer model of the fishery, from %d to %d.%s",
                         count == 1 ? "One was" : mse_phrase(&page->arena, "Here %zu were", count),
                         run->first_projection_year, run->last_projection_year,
                         count == 1 ? "" : " The results compare them, and are not a forecast."));
    if (run->replicates > 1) {
        mse_html_paragraph(
            page, mse_phrase(&page->arena,
                             "Nobody knows the stock exactly, or which years will be good, so the "
                             "future was played out %s times. Each of those is called a "
                             "replicate.%s",
                             mse_rounded((double)run->replicates, 0).text,
                             count == 1 ? "" : " Every procedure met the same good and bad luck."));
    } else {
        mse_html_notice(page, "The future was played out only once, so this report says nothing "
                              "of uncertainty, and each chance in it is all or nothing. Do not "
                              "judge risk from it.");
    }
    size_t undefined = 0;
    for (size_t shown = 0; shown < selection->scenarios.shown.count; shown++) {
        undefined +=
            dossier->background.scenarios[selection->scenarios.index[shown]].undefined_amounts;
    }
    if (undefined > 0) {
        mse_html_notice(page, mse_phrase(&page->arena,
                                         "In %s of this run's decisions a procedure's formula "
                                         "gave no number, and the limit before it was kept.",
                                         mse_rounded((double)undefined, 0).text));
    }
}

static void add_procedures(mse_html_page *page, const mse_dossier *dossier)
{
    const mse_subset *procedures = &dossier->selection->procedures;
    mse_html_open_entries(page);
    for (size_t shown = 0; shown < procedures->shown.count; shown++) {
        const size_t procedure = procedures->index[shown];
        const char *description = dossier->selection->descriptions[procedure];
        const char *explanation = dossier->background.explanations.items[procedure];
        const bool is_baseline = procedure == 0 && procedures->all.count > 1;
        mse_html_add_entry(page,
                           (mse_html_entry){procedures->all.items[procedure],
                                            is_baseline ? "the baseline for comparisons" : NULL,
                                            *description != '\0' ? description : explanation,
                                            *description != '\0' ? explanation : NULL});
    }
    mse_html_close_entries(page);
}

static void add_scenario(mse_html_page *page, const mse_run_facts *run, const mse_table *changes,
                         const char *name)
{
    mse_text_add(&page->body, "<dt>");
    mse_add_markup_text(&page->body, name);
    mse_text_add(&page->body, "</dt><dd>");
    size_t count = 0;
    for (size_t row = 0; row < mse_table_rows(changes); row++) {
        if (mse_same_name(mse_input_scenario(changes, row), name)) {
            mse_html_paragraph(page, mse_input_setting(changes, row, run, &page->arena));
            mse_html_note(page, mse_input_meaning(changes, row));
            count++;
        }
    }
    mse_html_paragraph(page, count == 0 ? "The fishery as its tables describe it." : NULL);
    mse_text_add(&page->body, "</dd>\n");
}

mse_status mse_html_add_study(mse_html_page *page, const mse_dossier *dossier, mse_errors *errors)
{
    const mse_names scenarios = dossier->selection->scenarios.shown;
    mse_html_section(page, "What was tested");
    add_introduction(page, dossier);
    bool are_judged = false;
    MSE_TRY(mse_inputs_are_judged(&dossier->inputs, &are_judged, errors));
    if (are_judged) {
        mse_html_notice(page, "Some inputs were assumed or calibrated, and not measured. The last "
                              "section lists them.");
    }
    mse_html_heading(page, "The procedures");
    add_procedures(page, dossier);
    const mse_file *file = mse_folder_find(&dossier->inputs, "scenarios.csv");
    if (file == NULL || (scenarios.count == 1 && strcmp(scenarios.items[0], "base") == 0)) {
        return MSE_OK;
    }
    mse_table *changes = NULL;
    MSE_TRY(mse_input_read(&changes, file, errors));
    mse_html_heading(page, "The scenarios");
    mse_html_paragraph(page, "A scenario asks what would happen if something about the fishery "
                             "were different. Every procedure was tried in each.");
    mse_html_open_entries(page);
    for (size_t shown = 0; shown < scenarios.count; shown++) {
        add_scenario(page, &dossier->selection->run, changes, scenarios.items[shown]);
    }
    mse_html_close_entries(page);
    mse_table_free(changes);
    return MSE_OK;
}

/* The database holds the first stock's limit, so a figure is given only where it is the one. */
static const char *limit_in_words(const mse_dossier *dossier, mse_arena *arena)
{
    const mse_subset *scenarios = &dossier->selection->scenarios;
    const mse_scenario_facts *facts = dossier->background.scenarios;
    const double limit = facts[scenarios->index[0]].limit_spawning_ratio;
    bool is_shared = dossier->selection->stocks.all.count == 1;
    for (size_t shown = 0; shown < scenarios->shown.count; shown++) {
        is_shared &= facts[scenarios->index[shown]].limit_spawning_ratio == limit;
    }
    return is_shared
               ? mse_phrase(arena, "The limit is %.3g%% of the spawning of an unfished stock.",
                            100 * limit)
               : "The limit is the input limit_spawning_ratio, a share of the spawning of an "
                 "unfished stock.";
}

void mse_html_add_glossary(mse_html_page *page, const mse_dossier *dossier)
{
    mse_measure measures[MSE_MEASURES];
    const size_t count = mse_decision_measures(dossier->selection, measures);
    mse_html_heading(page, "What the columns mean");
    mse_html_open_entries(page);
    for (size_t index = 0; index < count; index++) {
        const mse_measure_info *info = mse_measure_describe(measures[index]);
        mse_html_add_entry(page, (mse_html_entry){.term = info->label, .meaning = info->meaning});
    }
    for (size_t index = 0; index < MSE_DECISION_RISKS; index++) {
        const mse_decision_risk risk = mse_decision_risks[index];
        const char *detail = risk.risk == MSE_BELOW_LIMIT_ANY
                                 ? limit_in_words(dossier, &page->arena)
                                 : "In the green zone, spawning is no lower and fishing is no "
                                   "harder than at the largest catch that can be kept up (maximum "
                                   "sustainable yield, or MSY).";
        mse_html_add_entry(page, (mse_html_entry){risk.label, NULL,
                                                  mse_risk_describe(risk.risk)->meaning, detail});
    }
    if (dossier->selection->stocks.all.count > 1) {
        mse_html_add_entry(
            page,
            (mse_html_entry){
                .term = "Stock: all",
                .meaning =
                    "The whole fishery. Its spawning is that of the lowest stock. It is under the "
                    "limit if any stock is, and in the green zone only if all are."});
    }
    mse_html_close_entries(page);
}
