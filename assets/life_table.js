// The life-table dialog (layouts/life_table.py). The file stays in the browser, and goes to
// POST /api/life-table afresh with each answer.
/** @import { Figure } from "./types.js" */
import { all, element, one } from "./dom.js";

/** @typedef {Record<string, any>} Reading The route's reply: see docs/life-tables.md. */

/** @type {Record<string, string>} */
const SEXES = { male: "Men", female: "Women", both: "Both sexes" };
const UNSENT = "The file could not be sent. Check the connection, then choose it again.";
const part = (/** @type {string} */ name) => one(`#life-table-${name}`);

/**
 * @param {string} text
 * @param {string} [className]
 */
const tell = (text, className = "") => part("status").replaceChildren(element("p", text, { className }));

export class LifeTableDialog {
  #dialog;
  #root;
  #charts;
  /** @type {{maxBytes: number, tooLarge: string, kinds: Record<string, string>, plot: Figure}} */
  #setup;
  /** @type {File | undefined} */
  #file;
  /** @type {Record<string, string>} */
  #answers = {};
  /** @type {Reading | undefined} */
  #reading;
  /** @type {AbortController | undefined} */
  #pending;

  /**
   * @param {HTMLElement} dialog
   * @param {string} root The home page's path.
   * @param {import("./charts.js").Charts} charts
   * @param {(mortality: string) => void} use
   */
  constructor(dialog, root, charts, use) {
    this.#dialog = /** @type {HTMLDialogElement} */ (dialog);
    this.#root = root;
    this.#charts = charts;
    this.#setup = JSON.parse(dialog.dataset.setup ?? "");
    dialog.addEventListener("change", ({ target }) => {
      if (target instanceof HTMLSelectElement) {
        this.#answers[target.name] = target.value;
        this.#read();
      } else if (target instanceof HTMLInputElement && target.files?.length) {
        this.#begin(target.files[0]);
        target.value = ""; // so that the same file can be chosen again
      }
    });
    dialog.addEventListener("dragover", (event) => event.preventDefault());
    dialog.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.#begin(event.dataTransfer.files[0]);
    });
    part("read").onclick = () =>
      this.#begin(new File([/** @type {HTMLTextAreaElement} */ (part("text")).value], "Pasted text"));
    part("use").onclick = () => {
      if (!this.#reading) return;
      this.#dialog.close();
      use(this.#reading.mortality);
    };
  }

  open() {
    this.#begin();
    this.#dialog.showModal();
  }

  /** @param {File} [file] */
  #begin(file) {
    this.#pending?.abort();
    this.#file = file;
    this.#answers = {};
    this.#reading = undefined;
    part("preview").hidden = true;
    part("status").replaceChildren();
    this.#offer({});
    if (file && file.size > this.#setup.maxBytes) tell(this.#setup.tooLarge, "notice error");
    else this.#read();
  }

  /** @param {Record<string, {options: string[], chosen: string | null}>} choices */
  #offer(choices) {
    /** @type {Record<string, Record<string, string>>} */
    const words = { sex: SEXES, kind: this.#setup.kinds };
    for (const question of all(".questions > div", this.#dialog)) {
      const list = /** @type {HTMLSelectElement} */ (one("select", question));
      const { options = [], chosen = null } = choices[list.name] ?? {};
      const listed = options.map((value) => element("option", words[list.name]?.[value] ?? value, { value }));
      list.replaceChildren(element("option", "Choose", { value: "", disabled: true }), ...listed);
      list.value = chosen ?? "";
      question.hidden = !options.length;
    }
  }

  /**
   * @param {File} file
   * @param {AbortSignal} signal
   * @returns {Promise<Reading>}
   */
  async #post(file, signal) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ ...this.#answers, file })) body.append(name, value);
    const response = await fetch(`${this.#root}api/life-table`, { method: "POST", body, signal }).catch(() =>
      null
    );
    const failure = { error: response?.status === 413 ? this.#setup.tooLarge : UNSENT };
    const reply = await response?.json().catch(() => null);
    return reply?.error || reply?.mortality ? reply : failure;
  }

  /** @returns {Promise<void>} */
  async #read() {
    const file = this.#file;
    if (!file) return;
    this.#pending?.abort();
    const { signal } = (this.#pending = new AbortController());
    this.#reading = undefined;
    tell(`Reading ${file.name}…`);
    const reply = await this.#post(file, signal);
    if (signal.aborted) return;
    // A year chosen for one country, say, may be missing for the next.
    if (Object.hasOwn(this.#answers, reply.field)) {
      delete this.#answers[reply.field];
      return this.#read();
    }
    if (reply.choices) this.#offer(reply.choices);
    part("preview").hidden = Boolean(reply.error);
    if (reply.field) tell(`${file.name}: ${reply.reason}`, "notice");
    else if (reply.error) tell(`${file.name}: ${reply.error}`, "notice error");
    else this.#preview(file, this.#reading = reply);
  }

  /**
   * @param {File} file
   * @param {Reading} table
   */
  #preview(file, table) {
    tell(`Life expectancy at 65 is ${table.life_expectancy_65.toFixed(2)} years.`, "headline");
    const facts = {
      File: file.name,
      Column: `${table.column} (${this.#setup.kinds[table.kind]})`,
      ...(table.country && { Country: table.country }),
      Year: table.year ?? "Not stated",
      Sex: SEXES[table.sex] ?? "Not stated",
      Ages: `${table.first_age} to ${table.last_age}`,
    };
    const terms = Object.entries(facts).flatMap((
      [name, text],
    ) => [element("dt", name), element("dd", String(text))]);
    one("dl", part("preview")).replaceChildren(...terms);
    one("ul", part("preview")).replaceChildren(
      ...table.notes.map((/** @type {string} */ note) => element("li", note)),
    );

    const plot = structuredClone(this.#setup.plot);
    /** @type {number[]} */
    const chances = table.death_probabilities;
    const inFile = (/** @type {number} */ age) => age >= table.first_age && age <= table.last_age;
    plot.data[1].y = chances.map((chance, age) => (inFile(age) ? chance : null));
    plot.data[2].y = chances.map((chance, age) => (inFile(age) ? null : chance));
    plot.data = plot.data.filter(({ y }) => y.some((/** @type {number | null} */ chance) => chance !== null));
    part("status").scrollIntoView();
    this.#charts.draw("life-table", { deaths: plot });
  }
}
