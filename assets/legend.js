// A chart's key, in HTML. Plotly's own wraps into columns, and on a phone takes a third of the chart.
/** @import { Plotted } from "./types.js" */
import { element } from "./dom.js";

/** @type {Record<string, string>} */
const MARKS = { star: "★", diamond: "◆", square: "■", x: "✕" };
/** @type {Record<string, string>} */
const BORDERS = { solid: "solid", dot: "dotted" };

const sameHue = (/** @type {string[]} */ ...colours) =>
  new Set(colours.map((each) => each?.replace(/[^,]*$/, ""))).size === 1;

/**
 * @param {string} name
 * @param {Plotted[]} data As it is drawn.
 * @param {number} index
 */
export function keyEntry(name, data, index) {
  const { type, fill, fillcolor, mode, meta, marker = {}, line = {} } = data[index];
  const swatch = element("i");
  if (type === "bar" || fill || fillcolor) {
    swatch.className = "area";
    // An inner band of a fan is seen through the outer ones.
    const under = data.slice(0, index).filter((each) =>
      meta && each.meta && sameHue(each.fillcolor, fillcolor)
    );
    swatch.style.backgroundColor = fillcolor ?? marker.color ?? line.color;
    swatch.style.backgroundImage = under.map((each) => `linear-gradient(${each.fillcolor} 0 0)`).join();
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
