// What the two forms share: sending one, and showing each mistake beside its field.
import { find, make } from "./elements.js";
import { ask, isState } from "./server.js";

/** @import {Entry, Message, Reply, State} from "./server.js" */

/** @param {HTMLFormElement} form */
export const fieldsOf = (form) =>
    Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));

/**
 * @param {HTMLFormElement} form
 * @param {Message} message
 * @param {boolean} isError
 */
function showMessage(form, message, isError) {
    const note = make("p", { className: isError ? "message error" : "message" }, message.text);
    const field = form.elements.namedItem(message.field);
    if (!(field instanceof HTMLElement)) {
        find(".finish", HTMLElement, form).append(note);
        return;
    }
    note.id = `${field.id}-message`;
    // Under a pair of fields it has the width of both.
    (field.closest(".pair > .field, .finish > .field") ?? field).after(note);
    field.setAttribute("aria-describedby", note.id);
    if (isError) {
        field.setAttribute("aria-invalid", "true");
        field.closest("details")?.setAttribute("open", "");
    }
}

/**
 * @param {HTMLFormElement} form
 * @param {Reply} [reply] none clears the messages
 */
export function showMessages(form, reply) {
    form.querySelectorAll(".message").forEach((note) => note.remove());
    for (const field of form.querySelectorAll("[aria-describedby]")) {
        field.removeAttribute("aria-describedby");
        field.removeAttribute("aria-invalid");
    }
    reply?.errors.forEach((message) => showMessage(form, message, true));
    reply?.warnings.forEach((message) => showMessage(form, message, false));
}

/**
 * Offers a name that is free, unless one has been typed.
 * @param {HTMLFormElement} form
 * @param {(attempt: number) => string} nameFor from 1
 * @param {Entry[]} entries
 */
export function suggestName(form, nameFor, entries) {
    const field = find("[name=name]", HTMLInputElement, form);
    const plain = (/** @type {string} */ name) => name.toLowerCase().replace(/[ .]/g, "_");
    const taken = new Set(entries.map(({ name }) => plain(name)));
    let attempt = 1;
    while (taken.has(plain(nameFor(attempt)))) {
        attempt++;
    }
    const isUntouched = field.value === field.defaultValue;
    field.defaultValue = nameFor(attempt);
    if (isUntouched) {
        field.value = field.defaultValue;
    }
}

/**
 * @param {HTMLFormElement} form
 * @param {string} path
 * @param {(state: State) => void} onRun told of a request that has been run
 */
export function sendOnSubmit(form, path, onRun) {
    const button = find("[type=submit]", HTMLButtonElement, form);
    const name = find("[name=name]", HTMLInputElement, form);
    name.addEventListener("focus", () => name.value === name.defaultValue && name.select());
    form.addEventListener("submit", async (event) => {
        event.preventDefault();
        button.disabled = true;
        button.textContent = "Running…";
        const reply = await ask(path, fieldsOf(form));
        button.disabled = false;
        button.textContent = "Run";
        if (isState(reply)) {
            showMessages(form);
            name.value = name.defaultValue;
            onRun(reply);
            return;
        }
        showMessages(form, reply);
        const mistaken = form.querySelector("[aria-invalid]");
        if (mistaken instanceof HTMLElement) {
            mistaken.focus();
            mistaken.scrollIntoView({ block: "center" });
        }
    });
}
