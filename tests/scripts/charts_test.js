import { deepEqual, equal, notDeepEqual } from "node:assert/strict";
import { holdAxis } from "../../assets/axes.js";
import { labelLines, spread, wrap } from "../../assets/labels.js";
import { themed } from "../../assets/theme.js";

const look = { dark: false, size: 10, thickness: 1, family: "sans-serif" };
const measure = (text) => 5 * text.length;
const line = (name, y, x = [0, 1]) => ({
  type: "scatter",
  mode: "lines",
  name,
  x,
  y,
  line: { color: "#2a7fc1" },
});
const figure = (...data) => ({ data, layout: { xaxis: {}, yaxis: { title: { text: "Goods" } } } });

Deno.test("an axis holds while the data fits it, and gives way when it does not", () => {
  const held = holdAxis(figure(line("a", [1, 9])));
  equal(holdAxis(figure(line("a", [2, 7])), held), held);
  notDeepEqual(holdAxis(figure(line("a", [2, 20])), held), held);
  notDeepEqual(holdAxis(figure(line("a", [5, 5.1])), held), held);
});

Deno.test("labels part evenly, and stay inside the chart", () => {
  const places = (...ends) => spread(ends.map((at) => ({ at, height: 10 })), 100);
  deepEqual(places(20, 60), [20, 60]);
  deepEqual(places(50, 50), [45, 55]);
  deepEqual(places(0, 0, 100, 100), [5, 15, 85, 95]);
});

Deno.test("wrapping loses nothing", () => {
  deepEqual(wrap("a long name", 30, measure), ["a long", "name"]);
  deepEqual(wrap("abcdefgh", 15, measure, true), ["abc", "def", "gh"]);
});

Deno.test("a line is named at its end as plain text, or else in the key", () => {
  const [short, wordy] = [line("Short", [1, 2], [0, 0.5]), line("x".repeat(40), [1, 3])];
  const sent = figure(line("<b>$5</b>", [1, 9]), short, wordy);
  const drawn = themed(sent, look);
  Object.assign(drawn.layout, { width: 600, height: 300 }).yaxis.range = [0, 10];
  deepEqual(labelLines(sent, drawn, look, measure), [short, wordy]);
  deepEqual(drawn.layout.annotations.map(({ text }) => text), ["&#60;b&#62;&#36;5&#60;/b&#62;"]);
});
