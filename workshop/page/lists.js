// Every procedure and scenario, with a tick for those that are shown.
import { find, make, redraw } from "./elements.js";

/** @import {Entry, Scenario, State} from "./server.js" */

/** @param {Scenario} scenario */
export function changesInWords(scenario) {
    const changes = {
        price: scenario.price_change,
        "running costs": scenario.cost_change,
        recruitment: scenario.recruitment_change,
    };
    return Object.entries(changes)
        .flatMap(([what, by]) => (by ? `${what} ${by > 0 ? "up" : "down"} ${Math.abs(by)}%` : []))
        .join(", ");
}

/**
 * @param {State} state
 * @param {(path: string, fields: Record<string, string>) => void} send
 */
export function updateLists(state, send) {
    /**
     * @template {Entry} T
     * @param {"procedure" | "scenario"} kind
     * @param {T[]} entries
     * @param {(entry: T) => string} describe
     */
    const list = (kind, entries, describe) => {
        const items = entries.map((entry, index) => {
            const tick = make("input", {
                type: "checkbox",
                checked: !entry.hidden,
                disabled: index === 0,
                onchange: () =>
                    send(tick.checked ? "api/show" : "api/hide", { [kind]: entry.name }),
            });
            const note = index === 0 ? "The others are compared with this one." : describe(entry);
            const words = make("span", {}, make("b", {}, entry.name), make("small", {}, note));
            return make("li", {}, make("label", {}, tick, words));
        });
        redraw(find(`#${kind}-list`, HTMLElement), items);
    };
    list("procedure", state.procedures, (entry) => entry.description || entry.explanation);
    list("scenario", state.scenarios, changesInWords);
}
