// The address holds the scenario. Controls change it and results follow it, so links, reloads, Back
// and Forward all take one path.
/** @import { Values } from "./types.js" */
import { changed, keepingView } from "./query.js";

export class Address {
  #model;
  #browser;
  #follow;
  #asked; // the query that the page was last asked to show
  #written = false; // whether we put that in the address bar, and so may tidy it there
  /** The same query, tidied by the server once it has answered. */
  query;

  /**
   * @param {import("./query.js").Names} model
   * @param {{location: Pick<Location, "pathname" | "search">, history: Pick<History, "pushState" | "replaceState">}} browser
   * @param {(query: string) => void} follow Shows a query.
   */
  constructor(model, browser, follow) {
    this.#model = model;
    this.#browser = browser;
    this.#follow = follow;
    this.#asked = this.query = browser.location.search.slice(1);
  }

  /** After Back or Forward. */
  read() {
    this.#ask(this.#browser.location.search.slice(1));
    this.#written = false;
  }

  /**
   * @param {string} query
   * @param {{replace?: boolean}} [options]
   */
  visit(query, { replace = false } = {}) {
    this.#ask(query);
    this.#record(this.query, replace);
    this.#written = true;
  }

  /**
   * Makes an edit that leaves the open view open.
   * @param {string} query
   * @param {{replace?: boolean}} [options]
   */
  edit(query, options) {
    this.visit(keepingView(this.#model, query), options);
  }

  /**
   * @param {Values} values
   * @param {{replace?: boolean}} [options]
   */
  change(values, options) {
    this.edit(changed(this.#model, this.query, values), options);
  }

  /**
   * While a slider is dragged: redraws, but leaves the history alone.
   * @param {Values} values
   */
  preview(values) {
    this.#ask(keepingView(this.#model, changed(this.#model, this.query, values)));
  }

  /** @param {string} query The server's form of the one last asked for. */
  tidied(query) {
    this.query = query;
    if (this.#written) this.#record(query, true);
  }

  /** @param {string} query */
  #ask(query) {
    if (query === this.#asked) return;
    this.#asked = this.query = query;
    this.#written = false;
    this.#follow(query);
  }

  /**
   * @param {string} query
   * @param {boolean} replace
   */
  #record(query, replace) {
    const { location, history } = this.#browser;
    if (query === location.search.slice(1)) return;
    try {
      history[replace ? "replaceState" : "pushState"](null, "", location.pathname + (query && `?${query}`));
    } catch {
      // Safari limits how often this is done, and a sandbox may forbid it. The page still follows.
    }
  }
}
