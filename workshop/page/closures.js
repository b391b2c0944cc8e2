// The fleet-by-month grid. It writes the closures field, and the server reads that field back.
import { make, redraw } from "./elements.js";

/**
 * @import {Fleet} from "./server.js"
 * @typedef {{fleets: Fleet[], periods: string[]}} Layout
 */

/** @param {number} share */
const percent = (share) => `${Number((100 * share).toPrecision(12))}%`;

/**
 * "Nov-Dec Mar"
 * @param {string[]} year each period is a month, or a range of them
 * @param {boolean[]} closedInYear
 */
function monthsText(year, closedInYear) {
    // A closure that runs over the end of the year is one range.
    const start = closedInYear[year.length - 1] ? Math.max(0, closedInYear.indexOf(false)) : 0;
    const periods = [...year.slice(start), ...year.slice(0, start)];
    const isClosed = [...closedInYear.slice(start), ...closedInYear.slice(0, start)];
    const ranges = [];
    for (let first = 0; first < periods.length; first++) {
        if (isClosed[first] && !isClosed[first - 1]) {
            const after = isClosed.indexOf(false, first);
            const months = periods
                .slice(first, after < 0 ? undefined : after)
                .join("-")
                .split("-");
            ranges.push(
                months.length > 1 ? `${months[0]}-${months[months.length - 1]}` : months[0],
            );
        }
    }
    return ranges.join(" ");
}

/**
 * Whole groups go by the group's name, and the whole fishery by none.
 * @param {Fleet[]} all
 * @param {Fleet[]} some
 */
function fleetNames(all, some) {
    const isWhole = (/** @type {string} */ group) =>
        group !== "" && all.every((fleet) => fleet.group !== group || some.includes(fleet));
    const names = some.map(({ name, group }) => (isWhole(group) ? group : name));
    return some.length === all.length ? [] : [...new Set(names)];
}

/**
 * The grid as procedures.csv has it: "Jan; qld 40%: Mar".
 * @param {Layout} layout
 * @param {number[][]} closed shares of the stock, by fleet and period
 */
export function closuresText({ fleets, periods }, closed) {
    /** @type {Map<string, boolean[]>} */
    const clauses = new Map();
    periods.forEach((_, period) => {
        for (const share of new Set(closed.map((row) => row[period]).filter(Boolean))) {
            const names = fleetNames(
                fleets,
                fleets.filter((_, at) => closed[at][period] === share),
            );
            const prefix = [...names, ...(share < 1 ? [percent(share)] : [])].join(" ");
            const isClosed = clauses.get(prefix) ?? periods.map(() => false);
            isClosed[period] = true;
            clauses.set(prefix, isClosed);
        }
    });
    return [...clauses]
        .map(([prefix, isClosed]) => (prefix && `${prefix}: `) + monthsText(periods, isClosed))
        .join("; ");
}

/**
 * @param {HTMLTableElement} table
 * @param {Layout} layout
 * @param {number[][]} closed
 * @param {(closed: number[][]) => void} onChange
 */
export function drawGrid(table, layout, closed, onChange) {
    /**
     * Closes its squares, or opens them if all are closed.
     * @param {string} text
     * @param {string} label
     * @param {(fleet: number, period: number) => boolean} covers
     */
    const toggle = (text, label, covers) => {
        const isShut = closed.every((row, fleet) =>
            row.every((share, period) => share === 1 || !covers(fleet, period)),
        );
        const toggled = () =>
            closed.map((row, fleet) =>
                row.map((share, period) => (covers(fleet, period) ? Number(!isShut) : share)),
            );
        const onclick = () => onChange(toggled());
        return make("button", { type: "button", ariaLabel: label, title: label, onclick }, text);
    };
    const months = layout.periods.map((month, column) =>
        make(
            "th",
            {},
            toggle(month, `Close all in ${month}`, (_, period) => period === column),
        ),
    );
    const rows = layout.fleets.map(({ name }, row) => {
        const squares = closed[row].map((share, column) => {
            const isPart = share > 0 && share < 1;
            const square = toggle(
                isPart ? `${Math.round(100 * share)}%` : "✕".repeat(share),
                `Close ${name} in ${layout.periods[column]}`,
                (fleet, period) => fleet === row && period === column,
            );
            square.ariaPressed = isPart ? "mixed" : String(share === 1);
            return make("td", {}, square);
        });
        const heading = toggle(name, `Close ${name} all year`, (fleet) => fleet === row);
        return make("tr", {}, make("th", {}, heading), ...squares);
    });
    redraw(table, [
        make("thead", {}, make("tr", {}, make("td", {}), ...months)),
        make("tbody", {}, ...rows),
    ]);
}
