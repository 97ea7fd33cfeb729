// A figure from the server, dressed for the screen, a projector or paper.
/** @import { Figure, Plotted } from "./types.js" */
/** @typedef {{dark: boolean, size: number, thickness: number, family: string}} Look */

/**
 * Plotly reads some HTML and TeX in text, and a name may be a user's own.
 * @param {string} text
 */
export const literal = (text) => text.replace(/[&<>$]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/**
 * @param {string} colour As #rrggbb or rgba(). Any other is left alone.
 * @param {number} share Of the way to white, or to black if it is negative.
 * @param {(opacity: number) => number} [opacity]
 */
export function shaded(colour, share, opacity = (own) => own) {
  const parts = /^#\w{6}$/.test(colour)
    ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    : colour.match(/^rgba?\((.*)\)$/)?.[1].split(",").map(Number);
  if (!parts) return colour;
  const mixed = parts.slice(0, 3).map((part) => Math.round(part + (share > 0 ? 255 - part : part) * share));
  return `rgba(${mixed},${opacity(parts[3] ?? 1)})`;
}

/**
 * @param {Figure} figure
 * @param {Look} look
 * @returns {Figure}
 */
export function themed(figure, { dark, size, thickness, family }) {
  const [ink, grid, card] = dark ? ["#d5d8dc", "#3a3e45", "#25282d"] : ["#33383f", "#e7e9ec", "#ffffff"];
  const sideways = figure.data.some((trace) => trace.orientation === "h");
  const axis = {
    gridcolor: grid,
    linecolor: grid,
    zerolinecolor: dark ? "#767c85" : "#a9aeb6",
    automargin: true,
    fixedrange: true,
    ticklabelstandoff: 4,
    title: { standoff: 8, font: { size } },
  };
  // A note may fall on a line, and must still be read.
  const annotations = figure.layout.annotations?.map((/** @type {object} */ note) => ({
    bgcolor: shaded(card, 0, () => 0.75),
    ...note,
  }));
  const layout = {
    font: { family, size, color: ink },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    hovermode: sideways ? "y unified" : "x unified",
    hoverlabel: { bgcolor: card, bordercolor: grid, font: { color: ink }, namelength: -1 },
    xaxis: { ...axis, showgrid: sideways, showline: true },
    yaxis: { ...axis, showgrid: !sideways },
  };
  const data = figure.data.map((own, index) => {
    /** @type {Plotted} */
    const trace = { ...own, name: literal(own.name ?? "") };
    // A wash that shows on white all but vanishes on dark grey.
    if (dark && own.fillcolor) {
      trace.fillcolor = shaded(own.fillcolor, 0.25, (opacity) => 0.17 + 0.5 * opacity);
    }
    if (own.fill === "tonexty" && own.meta) {
      const format = figure.layout.yaxis.hoverformat;
      trace.customdata = figure.data[index - 1].y;
      trace.hovertemplate = `%{customdata:${format}} to %{y:${format}}`;
    } else if (own.line && own.line.width !== 0) {
      const color = dark && own.line.color ? shaded(own.line.color, 0.35) : own.line.color;
      trace.line = { ...own.line, color, width: (own.line.width ?? 2.25) * thickness };
    }
    return trace;
  });
  const margin = { l: 4.8 * size, r: 16, t: size, b: 3.5 * size, ...figure.layout.margin };
  // Plotly writes into the layout that it is given, and the figure is kept for later redraws.
  return { data, layout: { ...structuredClone(figure.layout), annotations, margin, template: { layout } } };
}
