// Text and tables, for pasting elsewhere.
import { all, element, say } from "./dom.js";

/**
 * Not through navigator.clipboard, which needs HTTPS: a classroom's server may not have it.
 * @param {string} what
 * @param {string} text
 * @param {string} [html]
 */
export function copy(what, text, html) {
  const fill = (/** @type {ClipboardEvent} */ event) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
    if (html) event.clipboardData?.setData("text/html", html);
  };
  const box = element("textarea", text, { className: "unseen", readOnly: true });
  const focused = document.activeElement;
  (document.querySelector("dialog[open]") ?? document.body).append(box);
  box.style.position = "fixed";
  box.style.top = "0";
  box.select();
  box.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  box.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  if (copied) say(`${what} copied.`);
  else prompt("Copy this:", text);
}

/**
 * A spreadsheet reads no "−" as a sign, and would run a name that starts like a formula.
 * @param {string} text
 */
export function asCell(text) {
  const cell = text.replace(/\s+/g, " ").trim().replace(/^−(?=[$\d])/, "-");
  return /^["=@+-]/.test(cell) && !/^[+-]\$?[\d,.]+%?( [a-z ]+)?$/.test(cell) ? `'${cell}` : cell;
}

/**
 * As a table for a word processor, and as tab-separated text for anything else.
 * @param {HTMLElement} box
 * @param {string[]} notes The scenario and the source.
 */
export function copyTable(box, notes) {
  const title = [box.ariaLabel, all("caption", box)[0]?.textContent].filter(Boolean)
    .join(". ");
  const table = element("table");
  const lines = all("tr", box).map((row) => {
    const cells = all("th, td", row).map((cell) =>
      element(cell.closest("thead") ? "th" : "td", asCell(cell.innerText))
    );
    table.insertRow().append(...cells);
    return cells.map(({ textContent }) => textContent).join("\t");
  });
  const html = [element("b", title), table, ...notes.map((note) => element("p", note))].map((each) =>
    each.outerHTML
  );
  copy("Table", [title, ...lines, ...notes].join("\n"), html.join(""));
}
