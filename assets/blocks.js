// Asks for each block of the page, and puts its reply in place. A block's data-state tells the
// style sheet what to show, so a chart is never left standing under settings that are not its own.
/** @import { Link, PageData, Reply, Request } from "./types.js" */
import { all, element, one } from "./dom.js";
import { trouble } from "./requests.js";

const STILLNESS_MS = 100; // after the main result, before the slower blocks are asked for
const FOCUSABLE = "a[href], button, input, select, summary";

/**
 * @typedef {object} Hooks
 * @property {() => boolean} dragging
 * @property {(link: Link) => void} read The server has read the address.
 * @property {(state: string) => void} shown The main block has its reply.
 */

const parts = (/** @type {string} */ block) => all(`[data-block="${block}"]`);
const stateOf = (/** @type {string} */ block) => parts(block)[0]?.dataset.state ?? "";

export class Blocks {
  #page;
  #requests;
  #charts;
  #hooks;
  #query = location.search.slice(1);
  /** @type {string[]} The open view's panels. */
  #panels;
  #panelsDue = true;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #panelTimer;
  /** @type {Map<string, Request>} The request whose reply each block is waiting for. */
  #wanted = new Map();
  /** @type {Set<string>} */
  #opened = new Set();
  /** @type {WeakMap<Element, string>} */
  #lastHtml = new WeakMap();

  /**
   * @param {PageData} page
   * @param {import("./requests.js").Requests} requests
   * @param {import("./charts.js").Charts} charts
   * @param {Hooks} hooks
   */
  constructor(page, requests, charts, hooks) {
    this.#page = page;
    this.#requests = requests;
    this.#charts = charts;
    this.#hooks = hooks;
    this.#panels = page.blocks;
  }

  /** Takes up the reply that came with the document. */
  start() {
    const { reply } = this.#page;
    writeOrigin(document);
    if (!reply) return this.askForPanels();
    this.receive(this.#want("main"), reply);
    if (reply.state === "queued") this.ask("main");
  }

  /** @param {string} query */
  refresh(query) {
    this.#query = query;
    this.#wanted.clear();
    this.#requests.drop(() => true);
    clearTimeout(this.#panelTimer);
    this.#panels.forEach((block) => this.#markWaiting(block));
    this.#panelsDue = true;
    this.ask("main");
  }

  /**
   * @param {string} block
   * @param {boolean} [pressed]
   */
  ask(block, pressed = false) {
    this.#markWaiting(block);
    this.#requests.ask(this.#want(block, pressed));
  }

  askForPanels() {
    if (!this.#panelsDue || this.#hooks.dragging()) return;
    if (this.#page.reply && ["stale", "empty"].includes(stateOf("main"))) return;
    this.#panelsDue = false;
    for (const block of this.#panels) this.ask(block);
  }

  /**
   * A page runs one heavy panel at a time, so that one reader cannot fill the server's queue.
   * @param {string} block
   */
  mustQueue(block) {
    return block !== "main" && this.#panels.some((other) => other !== block && stateOf(other) === "working");
  }

  #resumeQueued() {
    const next = this.#panels.find((block) => stateOf(block) === "queued" && !this.mustQueue(block));
    if (next) this.ask(next, this.#wanted.get(next)?.pressed);
  }

  /**
   * The server stops a job that nobody asks for.
   * @param {string} block
   */
  cancel(block) {
    this.#wanted.delete(block);
    this.#requests.drop((request) => request.block === block);
    this.#setState(block, "idle");
    this.#fill(block, { notices: '<p class="notice">Cancelled.</p>' });
    this.#resumeQueued();
  }

  /**
   * @param {Request} request
   * @param {Reply} reply
   */
  async receive(request, reply) {
    const { block } = request;
    const isCurrent = () => this.#wanted.get(block) === request;
    // During a drag the newest reply is always a little behind the hand, and is still drawn.
    const trailing = this.#hooks.dragging() && block === "main" && reply.state === "ready";
    one("#trouble").replaceChildren();
    if (!isCurrent() && !trailing) return;
    this.#fill(block, reply.slots);
    if (reply.link && isCurrent()) this.#follow(reply.link);
    if (reply.state === "ready") {
      this.#opened.add(block);
      if (stateOf(block) !== "stale") this.#setState(block, "drawing");
      await this.#charts.draw(block, reply.figures);
      if (!isCurrent() && !trailing) return;
    }
    this.#setState(block, reply.state);
    if (reply.state === "working") showProgress(block, reply);
    if (reply.retry !== undefined) {
      // A busy server's callers spread out, so that a class does not retry in step.
      const wait = 1000 * reply.retry * (reply.state === "busy" ? 1 + Math.random() : 1);
      setTimeout(() => isCurrent() && this.#requests.ask(request), wait);
    }
    if (block !== "main") return this.#resumeQueued();
    this.#hooks.shown(reply.state);
    const moving = this.#panels.some((panel) => stateOf(panel) === "stale");
    clearTimeout(this.#panelTimer);
    this.#panelTimer = setTimeout(() => this.askForPanels(), moving ? STILLNESS_MS : 0);
  }

  /**
   * @param {Request} request
   * @param {number} status
   */
  unanswered(request, status) {
    const [banner, text] = [one("#trouble"), trouble(status)];
    if (banner.firstChild?.textContent !== text) {
      const reload = element("button", "Reload", { className: "button", onclick: () => location.reload() });
      banner.replaceChildren(element("span", text), reload);
    }
    for (const block of request.block === "main" ? ["main", ...this.#panels] : [request.block]) {
      if (["stale", "empty", "working", "busy"].includes(stateOf(block))) this.#setState(block, "unanswered");
    }
  }

  /**
   * @param {string} block
   * @param {boolean} [pressed]
   */
  #want(block, pressed = false) {
    const request = {
      page: this.#page.name,
      block,
      query: this.#query,
      pressed,
      opened: this.#opened.has(block),
    };
    this.#wanted.set(block, request);
    return request;
  }

  /** @param {Link} link */
  #follow(link) {
    for (const block of this.#panels) if (!link.blocks.includes(block)) this.#setState(block, "closed");
    for (const block of link.blocks) if (stateOf(block) === "closed") this.#setState(block, "empty");
    this.#panels = link.blocks;
    this.#hooks.read(link);
  }

  /** @param {string} block */
  #markWaiting(block) {
    this.#setState(block, ["ready", "stale"].includes(stateOf(block)) ? "stale" : "empty");
  }

  /**
   * @param {string} block
   * @param {string} state
   */
  #setState(block, state) {
    for (const part of parts(block)) part.dataset.state = state;
    const overall = document.getElementById("overall");
    if (!overall) return;
    const done = this.#panels.filter((each) => ["ready", "failed"].includes(stateOf(each))).length;
    one("progress", overall).setAttribute("value", String(done));
    one("span", overall).textContent = `${done} of ${this.#panels.length} sections computed`;
  }

  /**
   * The server escapes everything in these fragments (layouts/markup.py).
   * @param {string} block
   * @param {Record<string, string>} slots
   */
  #fill(block, slots) {
    for (const [name, html] of Object.entries(slots)) {
      const slot = document.getElementById(`${block}-${name}`);
      if (!slot || this.#lastHtml.get(slot) === html) continue;
      this.#lastHtml.set(slot, html);
      replaceKeepingPlace(slot, html);
      writeOrigin(slot);
    }
  }
}

/**
 * A reader keeps their place in a fragment: what they unfolded, the focus, and what they are typing.
 * @param {HTMLElement} slot
 * @param {string} html
 */
function replaceKeepingPlace(slot, html) {
  const active = document.activeElement;
  const place = slot.contains(active) ? all(FOCUSABLE, slot).findIndex((each) => each === active) : null;
  const heading = (/** @type {HTMLElement} */ fold) => fold.firstElementChild?.textContent;
  const folds = new Map(all("details", slot).map((fold) => [heading(fold), fold.hasAttribute("open")]));
  slot.innerHTML = html;
  for (const fold of all("details", slot)) {
    if (folds.has(heading(fold))) fold.toggleAttribute("open", folds.get(heading(fold)));
  }
  if (place === null) return;
  const same = (active?.id && document.getElementById(active.id)) || all(FOCUSABLE, slot)[place];
  if (active instanceof HTMLInputElement && same instanceof HTMLInputElement) same.value = active.value;
  (all("h2[tabindex='-1']", slot)[0] ?? same ?? slot).focus({ preventScroll: true });
}

/** @param {ParentNode} within */
function writeOrigin(within) {
  for (const span of all(".origin", within)) span.textContent = new URL(location.href).origin;
}

/**
 * @param {string} block
 * @param {Reply} reply
 */
function showProgress(block, { share, doing }) {
  const bar = one(`.status[data-block="${block}"] .progress`);
  one("progress", bar).setAttribute("value", String(share));
  one("span", bar).textContent = doing ?? "";
}
