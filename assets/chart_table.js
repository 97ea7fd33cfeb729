// The numbers behind a chart, as a table.
/** @import { Figure, Plotted } from "./types.js" */
import { element } from "./dom.js";

const plain = (/** @type {string} */ text) => text.replaceAll("<br>", " ");

/**
 * @param {string | number | null | undefined} value
 * @param {Plotted} axis
 */
function written(value, { hoverformat = "" }) {
  if (typeof value !== "number") return value ?? "";
  if (hoverformat === "d") return String(value);
  const percent = hoverformat.endsWith("%");
  return (percent ? 100 * value : value).toLocaleString("en-US", { maximumSignificantDigits: 5 }) +
    (percent ? "%" : "");
}

/** @param {Figure} figure */
export function chartTable({ data, layout }) {
  const [across, up] = data.some((trace) => trace.orientation === "h") ? ["y", "x"] : ["x", "y"];
  const [keyAxis, valueAxis] = [layout[`${across}axis`], layout[`${up}axis`]];
  // The edges of a shaded gap only repeat the lines around it.
  const columns = data.filter((trace) => trace.meta || trace.line?.width !== 0).map((trace) => ({
    name: trace.meta ?? trace.name,
    cells: /** @type {Map<string | number, number>} */ (
      new Map(
        trace[across].map((
          /** @type {unknown} */ key,
          /** @type {number} */ index,
        ) => [key, trace[up][index]]),
      )
    ),
  }));
  const keys = [...new Set(columns.flatMap(({ cells }) => [...cells.keys()]))];
  if (keys.every((key) => typeof key === "number")) keys.sort((a, b) => a - b);

  const table = element("table");
  table.createCaption().textContent = plain(valueAxis.title.text);
  const headings = [keyAxis.title.text || "Item", ...columns.map(({ name }) => name)];
  table.createTHead().insertRow().append(
    ...headings.map((text) => element("th", plain(text), { scope: "col" })),
  );
  const body = table.createTBody();
  for (const key of keys) {
    const cells = columns.map(({ cells }) => element("td", written(cells.get(key), valueAxis)));
    body.insertRow().append(element("th", plain(written(key, keyAxis)), { scope: "row" }), ...cells);
  }
  return table;
}
