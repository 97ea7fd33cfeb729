// A y axis that holds still while a slider moves.
/** @import { Figure } from "./types.js" */
/** @typedef {{title: string, range: number[]}} Held */

const HEADROOM = 0.08;
const SMALLEST_SHARE = 0.2; // of a held axis that the data may shrink to and still be read

/**
 * The range that the axis had, if the data still fits it. Undefined leaves the range to Plotly.
 * @param {Figure} figure
 * @param {Held} [held]
 * @returns {Held | undefined}
 */
export function holdAxis({ data, layout }, held) {
  const axis = layout.yaxis;
  const simple = data.every(({ type, base, stackgroup, error_y }) =>
    ["scatter", "bar"].includes(type) && !base && !stackgroup && !error_y
  );
  if (axis.range || axis.type || ["stack", "relative"].includes(layout.barmode) || !simple) return undefined;
  const values = data.flatMap((trace) => trace.y).filter((value) => typeof value === "number");
  if (axis.rangemode === "tozero" || data.some((trace) => trace.type === "bar")) values.push(0);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (!(high - low > 1e-9)) return undefined;
  if (held && held.title === axis.title.text) {
    const [from, to] = held.range;
    if (from <= low && high <= to && high - low >= SMALLEST_SHARE * (to - from)) return held;
  }
  const room = HEADROOM * (high - low);
  return { title: axis.title.text, range: [low === 0 ? -room / 8 : low - room, high + room] };
}
