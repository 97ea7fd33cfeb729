// Buttons, by their data-action.
/** @import { Address } from "./address.js" */
/** @import { Model } from "./types.js" */
/** @typedef {Record<string, (button: HTMLButtonElement) => unknown>} Actions */
import { copy, copyTable } from "./clipboard.js";
import { reveal, unfold } from "./controls.js";
import { all, closest, inView, one, say } from "./dom.js";
import { isDark, isPresenting, setPresenting, setTheme } from "./modes.js";
import { pinned, reset, unpinned, withPreset } from "./query.js";

/**
 * @param {HTMLElement} button
 * @param {string} selector
 */
const around = (button, selector) => closest(button, selector) ?? button;

/**
 * Those of every page.
 * @param {import("./blocks.js").Blocks} blocks
 * @param {import("./charts.js").Charts} charts
 * @returns {Actions}
 */
export const pageActions = (blocks, charts) => ({
  run: (button) => blocks.ask(around(button, "[data-block]").dataset.block ?? "", true),
  cancel: (button) => blocks.cancel(around(button, "[data-block]").dataset.block ?? ""),
  table(button) {
    const card = around(button, ".chart");
    button.ariaExpanded = String(card.classList.toggle("with-table"));
    charts.fillTable(card);
  },
  image: (button) => charts.download(around(button, ".chart"), button.value),
  open(button) {
    const section = one(`#${CSS.escape(button.value)}`);
    if (section instanceof HTMLDetailsElement) section.open = true;
    one("summary, h2, h3", section).focus({ preventScroll: true });
    section.scrollIntoView();
  },
  "copy-text": (button) => copy(button.value, one("pre", around(button, ".copyable")).textContent),
  "copy-table": (button) =>
    copyTable(
      /** @type {HTMLElement} */ (button.previousElementSibling),
      closest(button, "dialog") ? [] : charts.notes,
    ),
  "close-dialog": (button) => button.closest("dialog")?.close(),
  menu: (button) => (button.ariaExpanded = String(button.ariaExpanded !== "true")),
  print: () => print(),
  skip: () => one("#content").focus(),
  dark: () => setTheme(!isDark()),
  present: () => setPresenting(!isPresenting()),
});

/**
 * On a phone the settings open over the foot of the page, with the first chart kept above them.
 * @param {boolean} open
 */
function showSettings(open) {
  const opener = one(".sheet-opener");
  if (getComputedStyle(opener).display === "none") return;
  if (opener.ariaExpanded === String(open)) return;
  opener.ariaExpanded = String(open);
  (open ? one(".sheet-head button") : opener).focus({ preventScroll: true });
  if (open) all(".parts .plot").find((plot) => plot.offsetParent)?.closest(".chart")?.scrollIntoView();
}

/**
 * Those of a model's page.
 * @param {Model} model
 * @param {Address} address
 * @param {import("./charts.js").Charts} charts
 * @param {() => void} echo Asks for the next headline to be said, if it is out of sight.
 * @returns {Actions}
 */
export const modelActions = (model, address, charts, echo) => ({
  use(button) {
    const values = JSON.parse(button.value);
    address.change(values);
    const names = Object.keys(values).filter((name) => name in model.parameters);
    const first = names.find((name) => values[name] !== null);
    if (first) reveal(first);
    if (!values.view) return names.length && echo();
    showSettings(false);
    const [views] = all(".views");
    if (views && (!inView(views) || getComputedStyle(one(".rail")).position === "fixed")) {
      views.scrollIntoView();
    }
  },
  edit(button) {
    const [group] = all(`.rail [data-group="${CSS.escape(button.value)}"]`);
    if (!group) return;
    showSettings(true);
    unfold(group);
    one("[type=range], select, [type=checkbox]", group).focus({ preventScroll: true });
  },
  preset(list) {
    charts.releaseAxes();
    address.edit(withPreset(model, address.query, model.presets[Number(list.value)]));
  },
  reset() {
    charts.releaseAxes();
    address.edit(reset(address.query));
  },
  "reset-one"(button) {
    const control = around(button, ".control");
    address.change({ [control.dataset.name ?? ""]: null });
    one("[type=range], select, [type=checkbox]", control).focus();
  },
  pin() {
    address.edit(pinned(model, address.query));
    say("Pinned as the baseline. Change a setting to compare with it.");
  },
  unpin: () => address.edit(unpinned(address.query)),
  "copy-link": () =>
    copy("Link", new URL(location.pathname + (address.query && `?${address.query}`), location.href).href),
  settings: () => showSettings(one(".sheet-opener").ariaExpanded !== "true"),
  present() {
    setPresenting(!isPresenting());
    address.change({ present: isPresenting() ? 1 : null }, { replace: true });
  },
});

/** @param {Element | null} [except] */
function closeMenus(except) {
  for (const menu of all("details.menu[open]")) if (menu !== except) menu.removeAttribute("open");
}

/** @param {Actions} actions */
export function listen(actions) {
  document.addEventListener("click", ({ target }) => {
    closeMenus(closest(target, "a, button") ? null : closest(target, ".menu"));
    const button = closest(target, "button[data-action]");
    if (button instanceof HTMLButtonElement) actions[button.dataset.action ?? ""]?.(button);
  });
  document.getElementById("preset")?.addEventListener("change", ({ target }) => {
    actions.preset(/** @type {HTMLButtonElement} */ (target));
  });
  document.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Escape") return;
    closest(target, "details.menu")?.querySelector("summary")?.focus();
    closeMenus();
    if (closest(target, ".rail")) showSettings(false);
  });
}
