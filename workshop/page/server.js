// What the server says, and how to ask it.

/**
 * @typedef {{field: string, text: string}} Message
 * @typedef {{errors: Message[], warnings: Message[]}} Reply
 * @typedef {{name: string, title: string}} Titled
 * @typedef {Titled & {measures: Titled[], has_differences: boolean}} Chart
 * @typedef {{name: string, group: string}} Fleet
 * @typedef {{name: string, requested: boolean, hidden: boolean}} Entry
 * @typedef {Entry & {description: string, explanation: string, cells: Record<string, string>,
 *     closed: number[][]}} Procedure
 * @typedef {Entry & {price_change?: number, cost_change?: number, recruitment_change?: number}}
 *     Scenario
 * @typedef {Reply & {fishery: string, effort_unit: string, has_prices: boolean, run: number,
 *     replicates: number, first_year: number, last_year: number, fleets: Fleet[],
 *     periods: string[], stocks: string[], procedures: Procedure[], scenarios: Scenario[],
 *     charts: Chart[], measures: Titled[]}} State
 * @typedef {Reply & {explanation?: string, closed?: number[][]}} Checked
 */

const NO_ANSWER = "The server does not answer. Is trawlmse serve still running?";

/** @returns {Reply} */
const unanswered = () => ({ errors: [{ field: "", text: NO_ANSWER }], warnings: [] });

/**
 * Never throws: a lost server is an error like any other.
 * @param {string} path
 * @param {Record<string, string>} [fields] posted, if given
 * @returns {Promise<Reply>}
 */
export async function ask(path, fields) {
    const posting = {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(fields),
    };
    try {
        return await (await fetch(path, fields && posting)).json();
    } catch {
        return unanswered();
    }
}

/**
 * A chart or a table.
 * @param {string} address
 * @returns {Promise<Reply & {markup?: string}>}
 */
export async function askForMarkup(address) {
    try {
        const response = await fetch(address);
        return response.ok
            ? { markup: await response.text(), errors: [], warnings: [] }
            : await response.json();
    } catch {
        return unanswered();
    }
}

/**
 * @param {Reply} reply from a route that gives the state when it succeeds
 * @returns {reply is State}
 */
export const isState = (reply) => reply.errors.length === 0;
