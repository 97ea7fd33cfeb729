// Where the scripts meet Dash. A request is put in a store, and the callback that listens to it
// (callbacks/browser.py) returns the reply.
/** @import { Reply } from "./types.js" */
import { one } from "./dom.js";

const GRACE_MS = 500; // for a reply that has arrived to be read
const START_MS = 10_000;
const browser = /** @type {any} */ (globalThis);

export class Dash {
  /** @type {Map<string, object> | null} What was set before Dash started; null once it has. */
  #early = new Map();
  #unread = 0;
  #startedAt = Infinity;

  /** @param {{receive: (reply: Reply) => void, lost: (status: number) => void}} listener */
  constructor(listener) {
    const started = () => {
      const early = this.#early;
      this.#early = null;
      setTimeout(() => early?.forEach((props, id) => this.#set(id, props)));
      return browser.dash_clientside.no_update;
    };
    const request_post = (/** @type {unknown} */ _, /** @type {Record<string, {data: Reply}>} */ outputs) => {
      this.#unread -= 1;
      for (const { data } of Object.values(outputs ?? {})) listener.receive(data);
    };
    document.addEventListener("DOMContentLoaded", () => {
      this.#startedAt = Date.now();
      (browser.dash_clientside ??= {}).pensionlab = { started };
      if (browser.DashRenderer) new browser.DashRenderer({ request_post });
    });

    // Dash only logs a failed request, or hangs on a sign-in page. The browser's own record of
    // requests shows one that ended and brought no reply.
    new PerformanceObserver((list) => {
      for (const entry of /** @type {PerformanceResourceTiming[]} */ (list.getEntries())) {
        if (!entry.name.includes("_dash-update-component")) continue;
        if (++this.#unread <= 0) continue;
        setTimeout(() => {
          if (this.#unread <= 0) return;
          this.#unread = 0;
          listener.lost(entry.responseStatus ?? 0);
        }, GRACE_MS);
      }
    }).observe({ type: "resource" });
  }

  /**
   * @param {string} lane
   * @param {object} request
   */
  send(lane, request) {
    this.#set(`${lane}-request`, { data: request });
    if (this.#early && Date.now() - this.#startedAt > START_MS) reloadIfServed();
  }

  /**
   * MathJax is slow to load, so the method is drawn only when it is asked for.
   * @param {string} markdown
   */
  showMethod(markdown) {
    const props = { children: markdown, mathjax: true };
    this.#set("method-text", { children: { namespace: "dash_core_components", type: "Markdown", props } });
  }

  /**
   * @param {string} id
   * @param {object} props
   */
  #set(id, props) {
    if (this.#early) this.#early.set(id, props);
    else browser.dash_clientside.set_props(id, props);
  }
}

/** Dash could not fetch its own parts, and starts only with the page. The address loses nothing. */
async function reloadIfServed() {
  const root = JSON.parse(one("#_dash-config").textContent).requests_pathname_prefix;
  const response = await fetch(`${root}_dash-layout`, { redirect: "error" }).catch(() => null);
  if (response?.ok && response.headers.get("Content-Type")?.includes("json")) location.reload();
}
