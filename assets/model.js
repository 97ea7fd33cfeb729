// A model's page: joins the address, the controls, the views and the results.
/** @import { Link, Model } from "./types.js" */
import { modelActions } from "./actions.js";
import { Address } from "./address.js";
import { Controls } from "./controls.js";
import { all, closest, inView, one, say } from "./dom.js";
import { LifeTableDialog } from "./life_table.js";
import { showView, updateLinks } from "./views.js";

export class ModelPage {
  #address;
  #controls;
  #echoDue = false;
  actions;

  /**
   * @param {Model} model
   * @param {string} root The home page's path.
   * @param {import("./blocks.js").Blocks} blocks
   * @param {import("./charts.js").Charts} charts
   * @param {import("./dash.js").Dash} dash
   */
  constructor(model, root, blocks, charts, dash) {
    const address = this.#address = new Address(model, globalThis, (query) => {
      blocks.refresh(query);
      updateLinks(query);
    });
    this.#controls = new Controls(model, address, () => blocks.askForPanels());
    this.actions = modelActions(model, address, charts, () => (this.#echoDue = true));
    for (const box of all("#life-table")) {
      const dialog = new LifeTableDialog(box, root, charts, (mortality) => address.change({ mortality }));
      this.actions["life-table"] = () => dialog.open();
    }
    addEventListener("popstate", () => address.read());
    document.addEventListener("click", (event) => this.#followLink(event, charts));
    document.getElementById("method")?.addEventListener("toggle", () => dash.showMethod(model.method), {
      once: true,
    });
  }

  get dragging() {
    return this.#controls.dragging;
  }

  /** @param {Link} link */
  read(link) {
    this.#address.tidied(link.query);
    document.title = link.heading;
    updateLinks(link.query);
    showView(link);
    this.#controls.follow(link);
  }

  /**
   * A change made far from the headline would seem to do nothing.
   * @param {string} state
   */
  shown(state) {
    const [answer] = all(state === "ready" ? "#main-summary .headline" : "#main-notices");
    const text = answer?.textContent || "Solving…";
    one(".echo").textContent = text;
    if (this.#echoDue && answer && !inView(answer) && !one(".echo").offsetParent) say(text);
    this.#echoDue = false;
  }

  /**
   * A view, a lesson's step or any other link to this page opens without a reload.
   * @param {MouseEvent} event
   * @param {import("./charts.js").Charts} charts
   */
  #followLink(event, charts) {
    const link = closest(event.target, "a[href]:not([target], [download])");
    if (
      !(link instanceof HTMLAnchorElement) || link.hash ||
      link.href.split("?")[0] !== location.href.split(/[?#]/)[0]
    ) return;
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey || event.button) return;
    event.preventDefault();
    if (link.dataset.view) return this.#address.change({ view: link.dataset.view });
    // An answer is drawn on its question's axes, but a new step starts afresh.
    if (!new URLSearchParams(link.search).has("guess")) charts.releaseAxes();
    this.#address.visit(link.search.slice(1));
    scrollTo(0, 0);
  }
}
