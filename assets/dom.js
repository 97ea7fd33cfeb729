// Small helpers for the document.

/**
 * An element that the page is known to have.
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export function one(selector, within = document) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return /** @type {HTMLElement} */ (found);
}

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export const all = (
  selector,
  within = document,
) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * @param {EventTarget | null} target
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export const closest = (target, selector) => (target instanceof Element ? target.closest(selector) : null);

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {string} [text]
 * @param {Partial<HTMLElementTagNameMap[Name]>} [properties]
 */
export function element(name, text = "", properties = {}) {
  const made = document.createElement(name);
  Object.assign(made, { textContent: text }, properties);
  return made;
}

/** @param {Element} target */
export function inView(target) {
  const { top, bottom } = target.getBoundingClientRect();
  return top < innerHeight && bottom > 0;
}

/**
 * Shows a message until it can have been read, or the reader goes on to something else.
 * @param {string} text
 */
export function say(text) {
  const message = element("p", text);
  one("#toast").replaceChildren(message);
  setTimeout(() => message.remove(), 3000 + 40 * text.length);
  addEventListener("pointerdown", () => message.remove(), { once: true });
}
