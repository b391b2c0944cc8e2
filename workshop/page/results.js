// The decision table and the charts. The server draws them, with the code that draws the report's.
import { find, make, redraw, setOptions } from "./elements.js";
import { askForMarkup } from "./server.js";

/** @import {State} from "./server.js" */

const TABLE = { name: "table", title: "Decision table", has_differences: false };
const ACROSS_SCENARIOS = "scenarios";

const view = find("#view", HTMLElement);
const choices = find("#choices", HTMLFormElement);
const scenarioChoice = find("#scenario-choice", HTMLElement);
const viewChoice = find("[name=view]", HTMLSelectElement);
const measure = find("[name=measure]", HTMLSelectElement);
const stock = find("[name=stock]", HTMLSelectElement);
const onlyRequests = find("[name=only_requests]", HTMLInputElement);
const againstBaseline = find("[name=against_baseline]", HTMLInputElement);

/** @type {State} */
let state;
let drawings = 0;

const shownScenarios = () =>
    state.scenarios.filter(({ hidden }) => !hidden).map(({ name }) => name);
const tickedScenarios = () => new FormData(choices).getAll("scenario").map(String);

const chosenView = () =>
    state.charts.find(({ name }) => name === viewChoice.value) ?? {
        ...TABLE,
        measures: state.measures,
    };
const shownRequests = () =>
    state.procedures.filter(({ requested, hidden }) => requested && !hidden);

/** The newest request comes straight after the baseline, where it is seen without scrolling. */
function proceduresInOrder() {
    const [baseline, ...others] = state.procedures;
    const requests = shownRequests().reverse();
    const own = others.filter(({ requested, hidden }) => !requested && !hidden);
    return requests.length === 0
        ? []
        : [baseline, ...requests, ...(onlyRequests.checked ? [] : own)];
}

function viewAddress() {
    const ticked = tickedScenarios();
    const needsSeveral = viewChoice.value === ACROSS_SCENARIOS && ticked.length < 2;
    const query = new URLSearchParams(needsSeveral ? [] : ticked.map((name) => ["scenario", name]));
    proceduresInOrder().forEach(({ name }) => query.append("procedure", name));
    if (measure.value !== "") {
        query.set("measure", measure.value);
    }
    if (stock.selectedIndex > 0) {
        query.set("stock", stock.value);
    }
    if (viewChoice.value === TABLE.name) {
        return `table.html?${query}`;
    }
    query.set("name", viewChoice.value);
    query.set("against_baseline", String(Number(againstBaseline.checked)));
    return `chart.svg?${query}`;
}

function markNewestRequest() {
    const newest = shownRequests().pop();
    for (const label of view.querySelectorAll("tbody th > span, svg text")) {
        (label.closest("tr") ?? label).classList.toggle(
            "newest",
            label.textContent === newest?.name,
        );
    }
}

async function draw() {
    const own = ++drawings;
    find("#baseline-choice", HTMLElement).hidden = !chosenView().has_differences;
    setOptions(measure, [{ name: "", title: "The usual ones" }, ...chosenView().measures]);
    find("#measure-choice", HTMLElement).hidden = chosenView().measures.length === 0;
    find("#requests-choice", HTMLElement).hidden = shownRequests().length === 0;
    view.ariaBusy = "true";
    const reply = await askForMarkup(viewAddress());
    if (own !== drawings) {
        return;
    }
    if (reply.markup === undefined) {
        view.replaceChildren(
            ...reply.errors.map(({ text }) => make("p", { className: "message" }, text)),
        );
    } else {
        // The server has escaped every name, and its policy lets no script in markup run.
        view.innerHTML = reply.markup;
        markNewestRequest();
    }
    view.ariaBusy = "false";
}

/** @param {string[]} wanted */
function offerScenarios(wanted) {
    const names = shownScenarios();
    const ticked = wanted.some((name) => names.includes(name)) ? wanted : names.slice(0, 1);
    const ticks = names.map((value) => {
        const checked = ticked.includes(value);
        return make(
            "label",
            {},
            make("input", { type: "checkbox", name: "scenario", value, checked }),
            value,
        );
    });
    redraw(scenarioChoice, ["Scenarios", ...ticks]);
    scenarioChoice.hidden = names.length < 2;
}

/**
 * @param {State} latest
 * @param {string} [newScenario] is set beside the first
 */
export function updateResults(latest, newScenario) {
    state = latest;
    setOptions(viewChoice, [...state.charts.slice(0, 1), TABLE, ...state.charts.slice(1)]);
    if (newScenario !== undefined && state.charts.some(({ name }) => name === ACROSS_SCENARIOS)) {
        viewChoice.value = ACROSS_SCENARIOS;
    }
    offerScenarios(
        newScenario === undefined ? tickedScenarios() : [shownScenarios()[0], newScenario],
    );
    setOptions(
        stock,
        state.stocks.map((name) => ({ name, title: name })),
    );
    find("#stock-choice", HTMLElement).hidden = state.stocks.length < 2;
    find("#baseline-choice span", HTMLElement).textContent =
        `Difference from ${state.procedures[0].name}`;
    draw();
}

choices.addEventListener("change", () => {
    offerScenarios(tickedScenarios());
    draw();
});
