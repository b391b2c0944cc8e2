// Small helpers for the document. Users' words only ever go in as text.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
    const found = within.querySelector(selector);
    if (!(found instanceof type)) {
        throw new Error(`the page has no ${selector}`);
    }
    return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/**
 * Keeps what was chosen, if it is still there.
 * @param {HTMLSelectElement} select
 * @param {import("./server.js").Titled[]} options
 */
export function setOptions(select, options) {
    const chosen = select.value;
    select.replaceChildren(
        ...options.map(({ name, title }) => new Option(title, name, false, name === chosen)),
    );
}

/**
 * Draws part of the page afresh, and leaves the keyboard where it was.
 * @param {Element} parent
 * @param {(Node | string)[]} children
 */
export function redraw(parent, children) {
    const controls = () => [...parent.querySelectorAll("button, input")];
    const place = controls().findIndex((control) => control === document.activeElement);
    parent.replaceChildren(...children);
    const successor = controls()[place];
    if (successor instanceof HTMLElement) {
        successor.focus({ preventScroll: true });
    }
}
