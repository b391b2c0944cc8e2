// The form that changes a procedure. The server checks it, and puts it in words, as it is typed.
import { closuresText, drawGrid } from "./closures.js";
import { find, setOptions } from "./elements.js";
import { fieldsOf, sendOnSubmit, showMessages, suggestName } from "./forms.js";
import { ask } from "./server.js";

/** @import {Checked, State} from "./server.js" */

const TYPING_PAUSE_MILLISECONDS = 400;

const form = find("#rules", HTMLFormElement);
const like = find("#like", HTMLSelectElement);
const explanation = find("#explanation", HTMLElement);
const input = (/** @type {string} */ name) => find(`[name=${name}]`, HTMLInputElement, form);

/** @type {State} */
let state;
let pendingCheck = 0;

const startingPoint = () =>
    state.procedures.find(({ name }) => name === like.value) ?? state.procedures[0];

function dropCheck() {
    clearTimeout(pendingCheck);
    pendingCheck = 0;
}

/** @param {number[][]} closed */
function showGrid(closed) {
    drawGrid(find("#grid", HTMLTableElement), state, closed, (changed) => {
        input("closures").value = closuresText(state, changed);
        showGrid(changed);
        noteEdit();
    });
}

async function check() {
    const own = pendingCheck;
    const fields = fieldsOf(form);
    /** @type {Checked} */
    const reply = await ask("api/check", {
        ...fields,
        name: fields.name || input("name").defaultValue,
    });
    if (own === pendingCheck) {
        showMessages(form, reply);
        explanation.textContent = reply.explanation ?? "";
        if (reply.closed) {
            showGrid(reply.closed);
        }
    }
}

function markChanges() {
    for (const [name, value] of Object.entries(startingPoint().cells)) {
        input(name).classList.toggle("changed", input(name).value !== value);
    }
}

function noteEdit() {
    markChanges();
    dropCheck();
    pendingCheck = setTimeout(check, TYPING_PAUSE_MILLISECONDS);
}

function startAfresh() {
    const procedure = startingPoint();
    dropCheck();
    for (const [name, value] of Object.entries(procedure.cells)) {
        input(name).value = value;
    }
    input("description").value = "";
    explanation.textContent = procedure.explanation;
    markChanges();
    showGrid(procedure.closed);
    showMessages(form);
}

/** @param {State} latest */
export function updateRules(latest) {
    const started = like.value;
    state = latest;
    for (const unit of form.querySelectorAll(".effort-unit")) {
        unit.textContent = state.effort_unit;
    }
    setOptions(
        like,
        state.procedures.map(({ name }) => ({ name, title: name })),
    );
    suggestName(form, (attempt) => `Request ${attempt}`, state.procedures);
    if (like.value !== started) {
        startAfresh();
    }
}

/** @param {(state: State) => void} onRun */
export function setUpRules(onRun) {
    form.addEventListener("input", ({ target }) => (target === like ? startAfresh() : noteEdit()));
    form.addEventListener("submit", dropCheck);
    // The next question is most often a variation on the last.
    sendOnSubmit(form, "api/procedures", (latest) => {
        onRun(latest);
        like.value = latest.procedures[latest.procedures.length - 1].name;
        startAfresh();
    });
}
