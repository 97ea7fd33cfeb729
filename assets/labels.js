// Names each line at its end, where there is room. What is left goes in the chart's key.
/** @import { Figure, Plotted } from "./types.js" */
/** @import { Look } from "./theme.js" */
import { literal, shaded } from "./theme.js";

const WIDEST_SHARE = 0.22; // of the chart that labels may take
const LEADING = 1.3; // Plotly's
const GAP_PX = 5;

/**
 * Breaks text into lines. A word that is too wide for one is broken too, if `anywhere`.
 * @param {string} text
 * @param {number} width
 * @param {(text: string) => number} measure
 * @param {boolean} [anywhere]
 */
export function wrap(text, width, measure, anywhere = false) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    if (lines.length && measure(`${lines.at(-1)} ${word}`) <= width) lines[lines.length - 1] += ` ${word}`;
    else if (!anywhere || measure(word) <= width) lines.push(word);
    else {
      lines.push("");
      for (const letter of word) {
        if (measure(lines.at(-1) + letter) > width) lines.push("");
        lines[lines.length - 1] += letter;
      }
    }
  }
  return lines;
}

/**
 * Moves labels apart, and keeps them between 0 and `room`. They are given from the lowest up.
 * @param {{at: number, height: number}[]} labels
 * @param {number} room
 */
export function spread(labels, room) {
  // Up from the lowest and down from the highest: half way between the two, neither is favoured.
  let [top, bottom] = [-Infinity, Infinity];
  const raised = labels.map(({ at, height }) => (top = Math.max(at - height / 2, top) + height) - height / 2);
  const lowered = labels.toReversed().map(({ at, height }) =>
    (bottom = Math.min(at + height / 2, bottom) - height) + height / 2
  ).reverse();
  let floor = 0;
  const places = labels.map(({ height }, index) => {
    floor = Math.max((raised[index] + lowered[index] - height) / 2, floor) + height;
    return floor - height / 2;
  });
  let ceiling = room;
  for (let index = labels.length - 1; index >= 0; index--) {
    places[index] = Math.min(places[index], ceiling - labels[index].height / 2);
    ceiling = places[index] - labels[index].height / 2;
  }
  return places;
}

/**
 * The traces that a reader needs a name for.
 * @param {Figure} figure
 */
export function named({ data, layout }) {
  const traces = data.filter((trace) => trace.showlegend !== false);
  return (layout.showlegend ?? traces.length > 1) ? traces : [];
}

/**
 * A line's height where it meets the right of the chart, if it gets that far.
 * @param {Plotted} trace
 * @param {number[]} across The x axis's range.
 * @returns {number | undefined}
 */
function endOf({ mode, fill, stackgroup, x, y }, [left, right]) {
  if (!mode?.includes("lines") || fill || stackgroup) return undefined;
  const last = x.findLastIndex((/** @type {number} */ at, /** @type {number} */ index) =>
    at <= right && y[index] !== null
  );
  return x[last] >= right - 0.05 * (right - left) ? y[last] : undefined;
}

/**
 * Adds the labels to a themed figure, and returns the traces that still need a key.
 * @param {Figure} figure As the server sent it.
 * @param {Figure} drawn With its size and, if known, its y range.
 * @param {Look} look
 * @param {(text: string) => number} measure
 */
export function labelLines(figure, { data, layout }, { size, dark }, measure) {
  const traces = named(figure);
  const [low, high] = layout.yaxis.range ?? [];
  if (low === undefined || layout.yaxis.type || layout.xaxis.type) return traces;
  const xs = data.flatMap((trace) => trace.x);
  const across = layout.xaxis.range ?? [Math.min(...xs), Math.max(...xs)];
  const [room, widest] = [
    layout.height - layout.margin.t - layout.margin.b,
    Math.min(WIDEST_SHARE * layout.width, 10 * size),
  ];
  const labels = traces.flatMap((trace) => {
    const end = endOf(trace, across);
    if (end === undefined || end < low || end > high) return [];
    const lines = wrap(trace.name, widest, measure);
    const [at, width] = [room * (end - low) / (high - low), Math.max(...lines.map(measure))];
    return width <= widest && lines.length <= 3
      ? [{ trace, lines, at, width, height: (lines.length * LEADING + 0.15) * size }]
      : [];
  }).sort((a, b) => a.at - b.at);
  if (!labels.length || labels.reduce((sum, { height }) => sum + height, 0) > 0.8 * room) return traces;

  const places = spread(labels, room + size / 2);
  layout.margin.r = Math.max(
    layout.margin.r,
    Math.ceil(Math.max(...labels.map(({ width }) => width))) + 2 * GAP_PX,
  );
  layout.annotations = (layout.annotations ?? []).concat(labels.map(({ trace, lines }, index) => ({
    text: lines.map(literal).join("<br>"),
    font: { color: shaded(trace.line?.color ?? "#33383f", dark ? 0.4 : -0.25) },
    ...{ xref: "paper", x: 1, xanchor: "left", xshift: GAP_PX - 2, align: "left" },
    ...{ yref: "paper", y: places[index] / room, yanchor: "middle", showarrow: false },
  })));
  return traces.filter((trace) => !labels.some((label) => label.trace === trace));
}
