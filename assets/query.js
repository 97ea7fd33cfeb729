// Edits to a link's query, as pure functions. Only the server validates and tidies one.
/** @import { Model, Scale, Values } from "./types.js" */
/** @typedef {Pick<Model, "parameters" | "firstView">} Names */

const BASELINE = "base.";
const MODES = ["embed", "present"];
const LESSON = ["lesson", "step", "guess"];

/**
 * @param {string} query
 * @param {(key: string) => boolean} keep
 */
const select = (query, keep) => [...new URLSearchParams(query)].filter(([key]) => keep(key));

/**
 * Whether a key is one of the scenario's settings, and not a choice of what a chart shows.
 * @param {Names} model
 * @param {string} key
 */
const isSetting = ({ parameters }, key) => Object.hasOwn(parameters, key) && !parameters[key].beside;

/**
 * The scenario's parameters in their declared order, then the baseline's, then the rest.
 * @param {Names} model
 * @param {Iterable<string[]>} pairs
 */
function write(model, pairs) {
  const names = Object.keys(model.parameters);
  const order = [...names, ...names.map((name) => BASELINE + name)];
  const rank = (/** @type {string} */ key) => (order.includes(key) ? order.indexOf(key) : order.length);
  return new URLSearchParams([...pairs].sort(([a], [b]) => rank(a) - rank(b))).toString();
}

/**
 * Null or "" removes a key. A default is kept, since what is default can depend on other settings.
 * @param {Names} model
 * @param {string} query
 * @param {Values} values
 */
export function changed(model, query, values) {
  const params = new URLSearchParams(query);
  for (const [name, value] of Object.entries(values)) {
    if (value === null || value === "") params.delete(name);
    else params.set(name, String(value));
  }
  return write(model, params);
}

/**
 * Names the first view only where the server would otherwise choose another (layouts/views.py).
 * @param {Names} model
 * @param {string} query
 */
export function keepingView(model, query) {
  const view = new URLSearchParams(query).get("view") ?? model.firstView;
  const suggestive = select(query, (key) => key === "lesson" || Boolean(model.parameters[key]?.beside));
  return changed(model, query, { view: view !== model.firstView || suggestive.length ? view : null });
}

/**
 * A preset replaces the settings. The title named the old ones, so it goes too.
 * @param {Names} model
 * @param {string} query
 * @param {string} preset
 */
export function withPreset(model, query, preset) {
  const kept = write(model, select(query, (key) => !isSetting(model, key) && key !== "title"));
  return changed(model, kept, Object.fromEntries(new URLSearchParams(preset)));
}

/**
 * @param {Names} model
 * @param {string} query
 */
export const settings = (model, query) => write(model, select(query, (key) => isSetting(model, key)));

/**
 * The scenario becomes the baseline, and takes its title with it.
 * @param {Names} model
 * @param {string} query
 */
export function pinned(model, query) {
  const carried = select(query, (key) => isSetting(model, key) || key === "title");
  const kept = select(query, (key) => !key.startsWith(BASELINE) && key !== "title");
  return write(model, [...kept, ...carried.map(([key, value]) => [BASELINE + key, value])]);
}

/** @param {string} query */
export const unpinned = (query) =>
  String(new URLSearchParams(select(query, (key) => !key.startsWith(BASELINE))));

/** @param {string} query */
export const reset = (query) =>
  String(new URLSearchParams(select(query, (key) => ["view", ...MODES].includes(key))));

/**
 * For downloads, and for leaving an embed: no lesson, and no display mode.
 * @param {string} query
 */
export const shared = (query) =>
  String(new URLSearchParams(select(query, (key) => ![...MODES, ...LESSON].includes(key))));

/**
 * Without the dust that scaling leaves: 12.4 / 100 is 0.124.
 * @param {number} number
 */
export const rounded = (number) => parseFloat(number.toPrecision(12));

/**
 * A typed value in the link's units, or null if the slider does not allow it. As in a link, a comma
 * groups thousands only where the range has thousands.
 * @param {string} text
 * @param {Scale} scale
 */
export function readNumber(text, { scale, low, high, whole }) {
  const digits = text.trim().replace("−", "-").replace(/\s*[%×x]$/, "");
  const grouped = high >= 1000 && /^[1-9]\d{0,2}(,\d{3})+$/.test(digits);
  const value = digits ? rounded(Number(digits.replaceAll(",", grouped ? "" : ".")) / scale) : NaN;
  return value >= low && value <= high && (!whole || Number.isInteger(value)) ? value : null;
}
