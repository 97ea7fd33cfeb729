// Starts a page. docs/browser.md says how the parts fit together.
/** @import { PageData } from "./types.js" */
import { listen, pageActions } from "./actions.js";
import { Blocks } from "./blocks.js";
import { Charts } from "./charts.js";
import { Dash } from "./dash.js";
import { all, one } from "./dom.js";
import { ModelPage } from "./model.js";
import { isDark, isPresenting, watchModes } from "./modes.js";
import { Requests } from "./requests.js";

/** @type {PageData} */
const page = JSON.parse(one("#page-data").textContent);
/** @type {() => boolean} */
const dragging = () => Boolean(model?.dragging);
const charts = new Charts(page, dragging);
/** @type {Requests} */
const requests = new Requests({
  send: (lane, request) => dash.send(lane, { ...request, light_only: blocks.mustQueue(request.block) }),
  answered: (request, reply) => blocks.receive(request, reply),
  unanswered: (request, status) => blocks.unanswered(request, status),
});
const dash = new Dash(requests);
/** @type {Blocks} */
const blocks = new Blocks(page, requests, charts, {
  dragging,
  read(link) {
    charts.describe(link.described);
    model?.read(link);
  },
  shown: (state) => model?.shown(state),
});
const model = page.model && new ModelPage(page.model, page.root, blocks, charts, dash);

listen({ ...pageActions(blocks, charts), ...model?.actions });
watchModes(() => {
  one("[data-action=dark]").ariaPressed = String(isDark());
  one("[data-action=present]").ariaPressed = String(isPresenting());
  charts.repaint();
});
addEventListener("online", () => requests.retry());
document.addEventListener("visibilitychange", () => document.hidden || requests.retry());

// Paper is white and narrow whatever the screen is, and shows what a screen keeps folded.
addEventListener("beforeprint", () => {
  const folded = all(":is(#compare, #reuse, .report details):not([open])");
  const forPaper = (/** @type {boolean} */ on) => {
    for (const fold of folded) fold.toggleAttribute("open", on);
    document.documentElement.classList.toggle("printing", on);
    charts.repaint();
  };
  forPaper(true);
  addEventListener("afterprint", () => forPaper(false), { once: true });
});

blocks.start();
