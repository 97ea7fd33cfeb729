// Plotly, which the document loads, and what it takes to lay a figure out for it.
/** @import { Figure } from "./types.js" */
/** @import { Look } from "./theme.js" */
import { one, say } from "./dom.js";
import { labelLines } from "./labels.js";
import { themed } from "./theme.js";

const RETRY_MS = 4000;
const NARROW_EMS = 33;
// Plotly's own toolbar would offer to upload the chart to its cloud.
export const CONFIG = Object.freeze({ displayModeBar: false, showSendToCloud: false, typesetMath: false });
export const plotly = () => /** @type {any} */ (globalThis).Plotly;

/** Resolves once Plotly has loaded, however many tries that takes. */
export function plotlyLoaded(script = one("#plotly")) {
  return new Promise((resolve) => {
    if (plotly()) return resolve(null);
    const again = () => {
      say("The charts could not be loaded. This page keeps trying.");
      const next = Object.assign(document.createElement("script"), { src: script.getAttribute("src") });
      resolve(plotlyLoaded(next));
      setTimeout(() => document.head.append(next), RETRY_MS);
    };
    script.addEventListener("load", () => (plotly() ? resolve(null) : again()));
    script.addEventListener("error", again);
  });
}

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * @param {string} font As CSS writes it.
 * @returns {(text: string) => number}
 */
export const measurer = (font) => (text) => Object.assign(ruler, { font }).measureText(text).width;

/**
 * A figure ready to draw, and the traces that are not labelled in it, by their index.
 * @param {Figure} figure
 * @param {Look} look
 * @param {{width: number, height: number, range?: number[]}} box
 */
export function laidOut(figure, look, { width, height, range }) {
  const drawn = themed(figure, look);
  Object.assign(drawn.layout, { width, height, showlegend: false });
  if (range) drawn.layout.yaxis.range = [...range];
  const { xaxis, yaxis, margin } = drawn.layout;
  // Or Plotly would stretch the axis to hold a note, and on a phone squeeze the lines into a corner.
  if (!xaxis.range && !xaxis.type && figure.data.every(({ mode }) => mode === "lines")) {
    const xs = figure.data.flatMap(({ x }) => x);
    if (xs.length > 1) xaxis.range = [Math.min(...xs), Math.max(...xs)];
  }
  // A narrow chart has its unit above it, where that takes no width.
  const unit = width < NARROW_EMS * look.size && !yaxis.title.text.includes("<") ? yaxis.title.text : "";
  if (unit) [yaxis.title.text, margin.l] = ["", 2.8 * look.size];
  const unlabelled = labelLines(figure, drawn, look, measurer(`${look.size}px ${look.family}`));
  return { ...drawn, unit, keyed: unlabelled.map((trace) => figure.data.indexOf(trace)) };
}
