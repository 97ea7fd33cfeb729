// Draws the server's figures in their cards, those in view first.
/** @import { Figure, PageData } from "./types.js" */
import { holdAxis } from "./axes.js";
import { chartTable } from "./chart_table.js";
import { all, closest, element, inView, one } from "./dom.js";
import { keyEntry } from "./legend.js";
import { isDark, isPresenting } from "./modes.js";
import { downloadPicture } from "./picture.js";
import { CONFIG, laidOut, plotly, plotlyLoaded } from "./plotly.js";

const CATCH_UP_MS = 120;
const ROW_EMS = 2.6; // for each bar of a sideways chart

/** @typedef {{figure: Figure, described: string[], held?: import("./axes.js").Held, size?: string}} Shown */

const cardOf = (/** @type {HTMLElement} */ plot) => closest(plot, ".chart") ?? plot;
const sizeOf = (/** @type {HTMLElement} */ plot) => `${plot.clientWidth} ${plot.clientHeight}`;

function look() {
  const paper = document.documentElement.classList.contains("printing");
  const large = !paper && isPresenting();
  const family = getComputedStyle(document.body).fontFamily;
  return {
    dark: !paper && isDark(),
    size: large ? 18 : paper ? 9.5 : 12,
    thickness: large ? 2.2 : 1,
    family,
  };
}

export class Charts {
  #page;
  #dragging;
  #loaded;
  /** @type {Map<HTMLElement, Shown>} */
  #shown = new Map();
  /** @type {Set<HTMLElement>} Plots whose newest figure is not drawn yet. */
  #behind = new Set();
  /** @type {string[]} */
  #described = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #resized = new ResizeObserver((entries) => {
    for (const plot of entries.map(({ target }) => /** @type {HTMLElement} */ (target))) {
      if (!this.#behind.has(plot) && this.#shown.get(plot)?.size !== sizeOf(plot)) this.#paint(plot);
    }
  });

  /**
   * @param {PageData} page
   * @param {() => boolean} dragging
   */
  constructor(page, dragging) {
    this.#page = page;
    this.#dragging = dragging;
    this.#loaded = page.reply ? plotlyLoaded() : null;
  }

  /** What must go with any result that is taken from the page. */
  get notes() {
    return [...this.#described, this.#page.source ?? `Source: ${document.title}.`];
  }

  /** @param {string[]} lines The scenario in words, for pictures of what is drawn from now on. */
  describe(lines) {
    this.#described = lines;
  }

  /**
   * @param {string} block
   * @param {Record<string, Figure>} figures
   */
  async draw(block, figures) {
    const plots = Object.entries(figures).map(([key, figure]) => {
      const plot = one(`#${CSS.escape(`${block}-chart-${key}`)}`);
      const held = holdAxis(figure, this.#shown.get(plot)?.held);
      this.#shown.set(plot, { figure, held, described: this.#described });
      dress(plot, figure);
      return plot;
    });
    if (!plots.length) return;
    await this.#loaded;
    const visible = plots.filter(inView);
    for (const plot of plots) {
      this.#resized.observe(plot);
      if (visible.includes(plot)) this.#paint(plot);
      else this.#behind.add(plot);
      plot.classList.toggle("behind", this.#behind.has(plot));
    }
    this.#catchUp(CATCH_UP_MS);
  }

  repaint() {
    if (plotly()) { for (const plot of this.#shown.keys()) this.#paint(plot); }
  }

  /** Lets each axis fit its next figure. */
  releaseAxes() {
    for (const shown of this.#shown.values()) shown.held = undefined;
  }

  /** @param {HTMLElement} card */
  fillTable(card) {
    const shown = this.#shown.get(one(".plot", card));
    if (shown && card.classList.contains("with-table")) {
      one(".data", card).replaceChildren(chartTable(shown.figure));
    }
  }

  /**
   * @param {HTMLElement} card
   * @param {string} format
   */
  async download(card, format) {
    const plot = one(".plot", card);
    const shown = this.#shown.get(plot);
    if (!shown) return;
    await this.#loaded;
    const [title, caption] = [one("h2, h3", card).textContent, one(".caption", card).textContent];
    const words = { title, caption, described: shown.described, source: this.#page.source ?? "" };
    const filename = `pension-lab-${this.#page.name || "home"}-${card.dataset.key}.${format}`;
    await downloadPicture(
      shown.figure,
      { range: shown.held?.range, height: plot.clientHeight },
      words,
      filename,
    );
  }

  /** @param {HTMLElement} plot */
  #paint(plot) {
    this.#behind.delete(plot);
    plot.classList.remove("behind");
    const shown = this.#shown.get(plot);
    if (!shown || !plot.offsetParent) return;
    const { figure, held } = shown;
    const box = { width: plot.clientWidth, height: plot.clientHeight, range: held?.range };
    const { data, layout, keyed, unit } = laidOut(figure, look(), box);
    shown.size = sizeOf(plot);
    one(".key", cardOf(plot)).replaceChildren(
      ...(unit ? [element("li", unit, { className: "unit" })] : []),
      ...keyed.map((index) => keyEntry(figure.data[index].name, data, index)),
    );
    plotly().react(plot, data, layout, { ...CONFIG });
    this.fillTable(cardOf(plot));
  }

  /**
   * One chart at a time, so that the page answers between them.
   * @param {number} delay
   */
  #catchUp(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const [next] = this.#behind;
      if (!next) return;
      if (!this.#dragging()) this.#paint(next);
      this.#catchUp(this.#dragging() ? CATCH_UP_MS : 0);
    }, delay);
  }
}

/**
 * Fits a card to its figure: its title, and room for its rows or none for no data.
 * @param {HTMLElement} plot
 * @param {Figure} figure
 */
function dress(plot, { data, layout, title }) {
  const card = cardOf(plot);
  card.classList.toggle("no-data", !data.some((trace) => trace.x?.length));
  const bars = new Set(data.flatMap((trace) => (trace.orientation === "h" ? trace.y : []))).size;
  const [from, to] = layout.yaxis.range ?? [0, bars]; // which may leave rows empty
  const rows = bars && Math.abs(to - from);
  plot.classList.toggle("sideways", rows > 0);
  plot.style.minHeight = rows ? `${(rows * ROW_EMS + 5) * 0.75}rem` : "";
  const heading = one("h2, h3", card);
  if (!title || title === heading.textContent) return;
  for (const each of all("[aria-label]", card)) {
    each.ariaLabel = each.ariaLabel?.replace(heading.textContent, () => title) ?? null;
  }
  heading.textContent = title;
}
