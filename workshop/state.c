#include "workshop/state.h"

#include "report/charts.h"

/* Takes over both. A failure frees the list, and stays NULL. */
static json_t *with_item(json_t *list, json_t *item)
{
    if (json_array_append_new(list, item) != 0) {
        json_decref(list);
        return NULL;
    }
    return list;
}

static json_t *with_member(json_t *object, const char *name, json_t *value)
{
    if (json_object_set_new(object, name, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

static json_t *text_json(mse_text *text)
{
    json_t *string = text->failed ? NULL : json_string(mse_text_string(text));
    mse_text_free(text);
    return string;
}

/* A closure is made of whole months and whole steps, so a period is the longer of the two. */
static bool starts_period(mse_calendar calendar, size_t step)
{
    return step == 0 ||
           mse_calendar_months(calendar, step) != mse_calendar_months(calendar, step - 1);
}

static json_t *periods_json(mse_calendar calendar)
{
    json_t *periods = json_array();
    for (size_t step = 0; step < calendar.steps; step++) {
        if (starts_period(calendar, step)) {
            mse_text months = {0};
            mse_months_write(calendar, mse_calendar_months(calendar, step), &months);
            periods = with_item(periods, text_json(&months));
        }
    }
    return periods;
}

json_t *mse_closures_json(const mse_layout *layout, const double *closed_share)
{
    json_t *rows = json_array();
    MSE_EACH_FLEET (fleet, layout->commercial) {
        json_t *row = json_array();
        for (size_t step = 0; step < layout->calendar.steps; step++) {
            if (starts_period(layout->calendar, step)) {
                row = with_item(row, json_real(closed_share[step * layout->fleets.count + fleet]));
            }
        }
        rows = with_item(rows, row);
    }
    return rows;
}

/* A group is given only if a closure can name it, which it cannot if a fleet has its name. */
static json_t *fleets_json(const mse_layout *layout)
{
    json_t *fleets = json_array();
    MSE_EACH_FLEET (fleet, layout->commercial) {
        const size_t group = layout->fleet_group[fleet];
        const char *name = group == MSE_NONE ? "" : layout->groups.items[group];
        const bool is_usable = mse_names_find(layout->fleets, name) == MSE_NONE;
        fleets = with_item(fleets, json_pack("{ss ss}", "name", layout->fleets.items[fleet],
                                             "group", is_usable ? name : ""));
    }
    return fleets;
}

static json_t *with_procedure(json_t *object, const mse_session *session,
                              const mse_procedure *procedure)
{
    json_t *cells = json_object();
    for (mse_procedure_cell cell = 0; cell < MSE_PROCEDURE_CELLS; cell++) {
        cells =
            with_member(cells, mse_procedure_cell_name(cell), json_string(procedure->cells[cell]));
    }
    mse_text explanation = {0};
    mse_session_explain(session, procedure, &explanation);
    object = with_member(object, "description", json_string(procedure->description));
    object = with_member(object, "explanation", text_json(&explanation));
    object = with_member(object, "cells", cells);
    return with_member(
        object, "closed",
        mse_closures_json(&session->study.fishery->layout, procedure->regulations.closed_share));
}

static json_t *entries_json(const mse_session *session, mse_request_kind kind)
{
    const mse_entries entries = session->entries[kind];
    json_t *list = json_array();
    for (const mse_entry *entry = entries.items; entry < entries.items + entries.count; entry++) {
        json_t *object = json_pack("{ss sb sb}", "name", entry->request.name, "requested",
                                   entry->is_requested, "hidden", entry->is_hidden);
        if (kind == MSE_PROCEDURE_REQUEST) {
            object = with_procedure(object, session, entry->procedure);
        } else if (entry->is_requested) {
            for (mse_change change = 0; change < MSE_CHANGES; change++) {
                object = with_member(object, mse_change_name(change),
                                     json_real(entry->request.changes[change]));
            }
        }
        list = with_item(list, object);
    }
    return list;
}

/* Those that can be chosen for a chart, or for the decision table if it is NULL. */
static json_t *measures_json(const mse_selection *selection, const mse_chart *chart)
{
    json_t *measures = json_array();
    for (size_t measure = 0; measure < MSE_MEASURES; measure++) {
        const mse_measure_info *info = mse_measure_describe((mse_measure)measure);
        mse_selection alone = *selection;
        alone.measures = (mse_subset){selection->measures.all, {&info->name, 1}, &measure, true};
        if (mse_selection_has(selection, (mse_measure)measure) &&
            (chart == NULL || (chart->has_measures && mse_chart_applies(chart->name, &alone)))) {
            measures =
                with_item(measures, json_pack("{ss ss}", "name", info->name, "title", info->label));
        }
    }
    return measures;
}

static json_t *charts_json(const mse_selection *selection)
{
    json_t *charts = json_array();
    for (size_t index = 0; index < mse_chart_count(); index++) {
        const mse_chart *chart = mse_chart_at(index);
        if (mse_chart_applies(chart->name, selection)) {
            charts =
                with_item(charts, json_pack("{ss ss sb so}", "name", chart->name, "title",
                                            chart->title, "has_differences", chart->has_differences,
                                            "measures", measures_json(selection, chart)));
        }
    }
    return charts;
}

static json_t *names_json(mse_names names)
{
    json_t *list = json_array();
    for (size_t index = 0; index < names.count; index++) {
        list = with_item(list, json_string(names.items[index]));
    }
    return list;
}

json_t *mse_state_json(const mse_session *session, const mse_selection *selection)
{
    const mse_fishery *fishery = session->study.fishery;
    const mse_run_facts *run = &selection->run;
    json_t *state =
        json_pack("{ss ss sb sI sI si si}", "fishery", fishery->name, "effort_unit",
                  fishery->effort_unit, "has_prices", fishery->has_prices, "run",
                  (json_int_t)run->number, "replicates", (json_int_t)run->replicates, "first_year",
                  run->first_projection_year, "last_year", run->last_projection_year);
    state = with_member(state, "fleets", fleets_json(&fishery->layout));
    state = with_member(state, "periods", periods_json(fishery->layout.calendar));
    state = with_member(state, "stocks", names_json(selection->stocks.all));
    state = with_member(state, "procedures", entries_json(session, MSE_PROCEDURE_REQUEST));
    state = with_member(state, "scenarios", entries_json(session, MSE_SCENARIO_REQUEST));
    state = with_member(state, "charts", charts_json(selection));
    return with_member(state, "measures", measures_json(selection, NULL));
}

json_t *mse_messages_json(const mse_errors *errors, bool are_warnings)
{
    json_t *list = json_array();
    mse_arena arena = {0};
    for (size_t index = 0; index < errors->message_count; index++) {
        if (errors->messages[index].is_warning == are_warnings) {
            const mse_field_message said =
                mse_field_message_of(errors->messages[index].text, &arena);
            /* A message may quote a part of the address, which can be any bytes. */
            json_t *text = json_string(said.text);
            list = with_item(list, json_pack("{ss so}", "field", said.field, "text",
                                             text != NULL ? text : json_string("expected UTF-8")));
        }
    }
    mse_arena_free(&arena);
    return list;
}
