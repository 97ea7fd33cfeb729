// Keeps each control and the address in step. A parameter may have more than one control.
/** @import { Link, Model, Scale, Value } from "./types.js" */
import { all, closest, element, one } from "./dom.js";
import { readNumber, rounded, settings } from "./query.js";

const SLOP_PX = 8; // that a finger must move sideways before it is taken to mean the slider
const SCROLL_MS = 200; // after a finger last moved the page
const MATCHES_SHOWN = 8;

/**
 * A press on a slider. A finger's is `undecided` until it moves sideways.
 * @typedef {{name: string, x: number, y: number, undecided: boolean, moved: boolean}} Press
 */

const boxes = (/** @type {string} */ name) => all(`.control[data-name="${name}"]`);
const inputs = (
  /** @type {ParentNode} */ box,
  /** @type {string} */ selector,
) => /** @type {HTMLInputElement[]} */ (all(selector, box));

export class Controls {
  #model;
  #address;
  #released;
  /** @type {Record<string, Value>} What is shown, in the link's units. */
  #values = {};
  /** @type {Press | null} */
  #press = null;
  #scrolledAt = -Infinity;

  /**
   * @param {Model} model
   * @param {import("./address.js").Address} address
   * @param {() => void} released Called when a drag ends.
   */
  constructor(model, address, released) {
    this.#model = model;
    this.#address = address;
    this.#released = released;
    document.addEventListener("input", ({ target }) => this.#input(/** @type {HTMLInputElement} */ (target)));
    document.addEventListener(
      "change",
      ({ target }) => this.#change(/** @type {HTMLInputElement} */ (target)),
    );
    document.addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter" && closest(target, "[type=search]")) {
        all(".matches button", closest(target, ".control") ?? document)[0]?.click();
      }
    });
    document.addEventListener("pointerdown", (event) => this.#down(event), true);
    addEventListener("pointermove", (event) => this.#move(event), true);
    addEventListener("pointerup", () => this.#up());
    addEventListener("pointercancel", () => this.#up());
    addEventListener("touchmove", () => this.#press || (this.#scrolledAt = Date.now()), { passive: true });
  }

  get dragging() {
    return Boolean(this.#press?.moved);
  }

  /**
   * The server has read the address: shows what it found there.
   * @param {Link} link
   */
  follow(link) {
    const params = new URLSearchParams(link.query);
    const started = Object.keys(this.#values).length > 0;
    for (const [name, value] of Object.entries(link.values)) {
      if (
        params.has("guess") && params.get(name) !== params.get(`base.${name}`) && value !== this.#values[name]
      ) reveal(name);
      if (!started) this.#values[name] = value;
      else if (value !== this.#values[name] && !(this.dragging && this.#press?.name === name)) {
        this.#show(name, value, link.unlisted[name]);
      }
    }
    for (const box of all(".control")) box.classList.toggle("changed", params.has(box.dataset.name ?? ""));
    for (const box of inputs(document, "input[data-option]")) {
      if (box !== document.activeElement) box.value = params.get(box.dataset.option ?? "") ?? "";
    }
    const own = settings(this.#model, link.query);
    const preset = this.#model.presets.findIndex((query) => settings(this.#model, query) === own);
    for (const list of inputs(document, "#preset")) list.value = preset < 0 ? "" : String(preset);
  }

  /**
   * @param {string} name
   * @param {Value} value
   * @param {string} [unlisted] The label of a choice that is not in its list.
   */
  #show(name, value, unlisted) {
    this.#values[name] = value;
    const { number } = this.#model.parameters[name];
    for (const box of boxes(name)) {
      if (number) showNumber(box, Number(value), number);
      for (const tick of inputs(box, "[type=checkbox]")) tick.checked = Boolean(value);
      for (const list of inputs(box, "select")) {
        if (unlisted) {
          all(".unlisted", list)[0]?.remove();
          list.prepend(element("option", unlisted, { value: String(value), className: "unlisted" }));
        }
        list.value = String(value);
      }
    }
  }

  /** @param {string} name */
  #setting(name) {
    return { [name]: this.#values[name], ...this.#model.switchesOn[name] };
  }

  /** @param {HTMLInputElement} target */
  #input(target) {
    const box = closest(target, ".control");
    const name = box?.dataset.name ?? "";
    if (box && target.type === "search") return search(box, target.value);
    const number = this.#model.parameters[name]?.number;
    if (!number || target.type !== "range") return;
    const press = this.#press;
    // The browser may move the thumb under a finger that is only scrolling.
    if (press ? press.undecided : Date.now() - this.#scrolledAt < SCROLL_MS) {
      return this.#show(name, this.#values[name]);
    }
    this.#show(name, rounded(Number(target.value) / number.scale));
    if (!press) return this.#address.change(this.#setting(name));
    press.moved = true;
    if (this.#model.live) this.#address.preview(this.#setting(name));
  }

  /** @param {HTMLInputElement} target */
  #change(target) {
    if (target.dataset.option) return this.#address.change({ [target.dataset.option]: target.value.trim() });
    const box = closest(target, ".control");
    if (!box || ["range", "search"].includes(target.type)) return;
    const name = box.dataset.name ?? "";
    const { number } = this.#model.parameters[name];
    const value = number
      ? readNumber(target.value, number)
      : target.type === "checkbox"
      ? target.checked
      : target.value;
    if (value === null) return refuse(box, target.dataset.allowed);
    this.#show(name, value);
    this.#address.change(this.#setting(name));
  }

  /** @param {PointerEvent} event */
  #down({ target, pointerType, clientX: x, clientY: y, button }) {
    const name = closest(closest(target, "[type=range]"), ".control")?.dataset.name;
    this.#scrolledAt = -Infinity;
    this.#press = name && !button ? { name, x, y, undecided: pointerType !== "mouse", moved: false } : null;
  }

  /** @param {PointerEvent} event */
  #move({ clientX, clientY }) {
    const press = this.#press;
    if (!press?.undecided) return;
    const [across, down] = [Math.abs(clientX - press.x), Math.abs(clientY - press.y)];
    press.undecided = !(across > SLOP_PX && across > 1.5 * down);
  }

  /** One press makes one entry in the history. */
  #up() {
    const press = this.#press;
    this.#press = null;
    if (!press?.moved) return;
    this.#address.change(this.#setting(press.name));
    this.#released();
  }
}

/**
 * @param {HTMLElement} box
 * @param {number} value
 * @param {Scale} scale
 */
function showNumber(box, value, { scale, suffix, high }) {
  const [typed, slider] = inputs(box, "input");
  slider.value = String(rounded(value * scale));
  const digits = { maximumSignificantDigits: 12, useGrouping: high >= 10_000 }; // not for a year
  typed.value = (rounded(value * scale) + 0).toLocaleString("en-US", digits) + suffix;
  slider.setAttribute("aria-valuetext", typed.value);
  refuse(box, "");
}

/**
 * @param {HTMLElement} box
 * @param {string} [reason] Empty to take a refusal back.
 */
function refuse(box, reason = "") {
  one(".refusal", box).textContent = reason;
  one(".typed", box).setAttribute("aria-invalid", String(Boolean(reason)));
}

/**
 * Lists the options that have every word of the text.
 * @param {HTMLElement} box
 * @param {string} text
 */
function search(box, text) {
  const words = text.toLowerCase().split(/[\s,]+/).filter(Boolean);
  const [list] = inputs(box, "select");
  const found = inputs(list, "option").filter(({ textContent, value }) => {
    const own = `${textContent} ${value}`.toLowerCase().split(/[\s,()-]+/);
    return words.length && words.every((word) => own.some((each) => each.startsWith(word)));
  });
  const choose = (/** @type {string} */ value) => {
    inputs(box, "[type=search]")[0].value = "";
    search(box, "");
    list.value = value;
    list.focus();
    list.dispatchEvent(new Event("change", { bubbles: true }));
  };
  const buttons = found.slice(0, MATCHES_SHOWN).map(({ textContent, value }) =>
    element("button", textContent, { onclick: () => choose(value) })
  );
  const more = found.length - buttons.length;
  const note = more ? `And ${more} more.` : words.length && !found.length ? "Nothing matches." : "";
  one(".matches", box).replaceChildren(...buttons, note);
}

/**
 * Unfolds a group or a control in the rail, and scrolls the rail to it.
 * @param {HTMLElement} target
 */
export function unfold(target) {
  for (let fold = closest(target, "details"); fold; fold = closest(fold.parentElement, "details")) {
    fold.toggleAttribute("open", true);
  }
  const rail = one(".rail");
  const [box, { top, bottom }] = [rail.getBoundingClientRect(), target.getBoundingClientRect()];
  const stuck = all(".sheet-head, .package-box", rail).filter((each) =>
    getComputedStyle(each).position === "sticky"
  );
  const roomAbove = top - box.top - stuck.reduce((sum, each) => sum + each.offsetHeight, 0);
  rail.scrollTop += Math.min(roomAbove, Math.max(0, bottom + 16 - Math.min(box.bottom, innerHeight)));
}

/**
 * Something else has moved this control, and the reader should see it move.
 * @param {string} name
 */
export function reveal(name) {
  const [box] = all(`.rail .control[data-name="${CSS.escape(name)}"]`);
  if (box) unfold(box);
}
