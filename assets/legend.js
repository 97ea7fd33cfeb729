// A chart's key, in HTML. Plotly's own wraps into columns, and on a phone takes a third of the chart.
/** @import { Plotted } from "./types.js" */
import { element } from "./dom.js";

/** @type {Record<string, string>} */
const MARKS = { star: "★", diamond: "◆", square: "■", x: "✕" };
/** @type {Record<string, string>} */
const BORDERS = { solid: "solid", dot: "dotted" };

/**
 * @param {string} name
 * @param {Plotted} trace As it is drawn.
 */
export function keyEntry(name, { type, fill, fillcolor, mode, marker = {}, line = {} }) {
  const swatch = element("i");
  if (type === "bar" || fill || fillcolor) {
    swatch.className = "area";
    swatch.style.background = fillcolor ?? marker.color ?? line.color;
  } else if (mode === "markers") {
    swatch.textContent = MARKS[marker.symbol] ?? "●";
    swatch.style.color = marker.color;
  } else {
    swatch.className = "line";
    swatch.style.borderTopStyle = BORDERS[line.dash ?? "solid"] ?? "dashed";
    swatch.style.borderTopColor = line.color;
  }
  const item = element("li");
  item.append(swatch, name);
  return item;
}
