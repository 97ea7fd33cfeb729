// Shows the open view: its parts in order, with a lesson's chart first.
/** @import { Link } from "./types.js" */
import { all, closest, one } from "./dom.js";
import { shared } from "./query.js";

/** @param {Link} link */
export function showView({ view, parts: keys }) {
  const holder = one(".parts");
  const parts = all("[data-part]", holder);
  const cited = all(".lesson")[0]?.dataset.chart;
  for (const chart of all(".chart", holder)) {
    chart.classList.toggle("cited-chart", chart.dataset.key === cited);
  }
  const taught = closest(all(".cited-chart")[0], "[data-part]")?.dataset.part ?? "";
  const open = [...new Set(keys.includes(taught) ? [taught, ...keys] : keys)];
  const wanted = open.flatMap((key) => parts.filter((part) => part.dataset.part === key));
  for (const part of parts) {
    part.hidden = !wanted.includes(part);
    part.toggleAttribute("data-lead", part === wanted[0]);
  }
  // Moving an element takes the focus from it, so nothing moves that need not.
  if (parts.filter((part) => !part.hidden).some((part, index) => part !== wanted[index])) {
    holder.append(...wanted);
  }
  for (const tab of all("[data-view]")) {
    tab.ariaCurrent = tab.dataset.view === view ? "true" : null;
    if (tab.ariaCurrent) centre(tab);
  }
}

/**
 * On a phone the row of views scrolls sideways.
 * @param {HTMLElement} tab
 */
function centre(tab) {
  const row = one(".views");
  if (innerWidth < 900) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

/**
 * Links follow the address at once, so that none keeps an old scenario while the server is away.
 * @param {string} query
 */
export function updateLinks(query) {
  const search = shared(query);
  for (const link of all("a[data-shared]")) {
    link.setAttribute("href", link.dataset.shared + (search && `?${search}`));
  }
  const params = new URLSearchParams(query);
  for (const tab of all("a[data-view]")) {
    params.set("view", tab.dataset.view ?? "");
    tab.setAttribute("href", `?${params}`);
  }
}
