// Joins the parts of the page, and keeps them in step with the server.
import { find } from "./elements.js";
import { fieldsOf, sendOnSubmit, suggestName } from "./forms.js";
import { changesInWords, updateLists } from "./lists.js";
import { updateResults } from "./results.js";
import { setUpRules, updateRules } from "./rules.js";
import { ask, isState } from "./server.js";

/** @import {Reply, State} from "./server.js" */

const WATCH_MILLISECONDS = 2000;
const LONGEST_SUGGESTION = 60;

const scenarioForm = find("#scenario", HTMLFormElement);
const trouble = find("#trouble", HTMLElement);

/** @type {State | undefined} */
let shown;

/** @param {State} state */
function describeStudy(state) {
    const futures =
        state.replicates === 1
            ? "one future"
            : `the same ${state.replicates.toLocaleString("en")} possible futures`;
    document.title = `${state.fishery}: workshop`;
    find("#fishery", HTMLElement).textContent = state.fishery;
    find("#about", HTMLElement).textContent =
        `Every procedure is tried in ${futures}, ${state.first_year} to ${state.last_year}.`;
    for (const field of scenarioForm.querySelectorAll(".needs-prices")) {
        field.toggleAttribute("hidden", !state.has_prices);
    }
}

function nameScenario() {
    const typed = Object.entries(fieldsOf(scenarioForm)).map(([name, by]) => [
        name,
        parseFloat(by),
    ]);
    const words = changesInWords(Object.fromEntries(typed)).slice(0, LONGEST_SUGGESTION);
    const nameFor = (/** @type {number} */ attempt) =>
        attempt > 1 ? `${words} ${attempt}` : words;
    suggestName(scenarioForm, nameFor, shown?.scenarios ?? []);
}

/**
 * A request that is new to this page is announced, wherever it was typed.
 * @param {State} state
 */
function show(state) {
    const newest = (/** @type {"procedures" | "scenarios"} */ list) =>
        shown && state[list].length > shown[list].length ? state[list].length - 1 : -1;
    const procedure = state.procedures[newest("procedures")];
    const scenario = state.scenarios[newest("scenarios")];
    const news = [
        procedure && `New: ${procedure.name}. ${procedure.explanation}`,
        scenario && `New scenario: ${changesInWords(scenario)}.`,
        ...state.warnings.map(({ text }) => `Take care: ${text}.`),
    ];
    find("#news", HTMLElement).textContent = news.filter(Boolean).join(" ");
    shown = state;
    describeStudy(state);
    updateRules(state);
    nameScenario();
    updateLists(state, changeList);
    updateResults(state, scenario?.name);
}

/** @param {Reply} reply */
function showTrouble(reply) {
    trouble.hidden = reply.errors.length === 0;
    trouble.textContent = reply.errors.map(({ text }) => text).join(" ");
}

/**
 * @param {string} path
 * @param {Record<string, string>} fields
 */
async function changeList(path, fields) {
    const reply = await ask(path, fields);
    showTrouble(reply);
    if (isState(reply)) {
        show(reply);
    } else if (shown) {
        updateLists(shown, changeList);
    }
}

/** @param {State} state */
function showRun(state) {
    if (state.run !== shown?.run) {
        show(state);
    }
    find("#results", HTMLElement).scrollIntoView({ block: "start" });
}

// So the projector follows a request from a phone, and a server that has been started again.
async function watch() {
    const before = shown;
    const reply = await ask("api/state");
    const wasLost = !trouble.hidden;
    showTrouble(reply);
    if (isState(reply) && shown === before && (wasLost || reply.run !== shown?.run)) {
        show(reply);
    }
    setTimeout(watch, WATCH_MILLISECONDS);
}

function setUpPanels() {
    const tabs = find("#panels", HTMLElement).querySelectorAll("button");
    for (const chosen of tabs) {
        chosen.addEventListener("click", () => {
            for (const tab of tabs) {
                tab.ariaPressed = String(tab === chosen);
                find(`#${tab.getAttribute("aria-controls")}`, HTMLElement).hidden = tab !== chosen;
            }
        });
    }
    const widen = find("#widen", HTMLElement);
    widen.addEventListener("click", () => {
        widen.ariaPressed = String(document.body.classList.toggle("results-only"));
    });
    const downloads = find("#downloads", HTMLDetailsElement);
    find("div", HTMLElement, downloads).addEventListener("click", () => (downloads.open = false));
}

// The token is in a cookie by now, and need not be on the projector.
history.replaceState(null, "", location.pathname);
setUpPanels();
setUpRules(showRun);
sendOnSubmit(scenarioForm, "api/scenarios", (state) => {
    scenarioForm.reset();
    nameScenario();
    showRun(state);
});
scenarioForm.addEventListener("input", nameScenario);
watch();
