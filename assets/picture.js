// A chart as a picture that stands alone. It grows to hold all of its words.
/** @import { Figure } from "./types.js" */
import { element } from "./dom.js";
import { wrap } from "./labels.js";
import { CONFIG, laidOut, measurer, plotly } from "./plotly.js";

const [WIDTH, PLOT_HEIGHT, MARGIN] = [900, 440, 24];
const FAMILY = "Helvetica, Arial, sans-serif"; // which a word processor will have too
const [INK, MUTED] = ["#1d2127", "#565d67"];

/** @typedef {{title: string, described: string[], caption: string, source: string}} Words */

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function svgElement(name, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

/**
 * @param {Figure} figure
 * @param {{range?: number[], height: number}} box
 */
async function plotSvg(figure, { range, height }) {
  const look = { dark: false, size: 13, thickness: 1, family: FAMILY };
  const { data, layout, keyed } = laidOut(figure, look, { width: WIDTH - MARGIN, height, range });
  data.forEach((trace, index) =>
    Object.assign(trace, { showlegend: keyed.includes(index), legendgroup: "" })
  );
  const legend = { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal" };
  Object.assign(layout, { showlegend: keyed.length > 0, legend });
  const size = { width: layout.width, height };
  const text = await plotly().toImage({ data, layout, config: CONFIG }, {
    format: "svg",
    imageDataOnly: true,
    ...size,
  });
  return new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
}

/**
 * @param {Figure} figure
 * @param {{range?: number[], height: number}} box
 * @param {Words} words
 */
async function compose(figure, box, { title, described, caption, source }) {
  const whole = svgElement("svg", { "font-family": FAMILY });
  whole.append(svgElement("rect", { width: "100%", height: "100%", fill: "#fff" }));
  let y = MARGIN / 2;
  const write = (/** @type {string} */ text, size = 13, fill = MUTED, weight = "normal") => {
    for (const line of wrap(text, WIDTH - 2 * MARGIN, measurer(`${weight} ${size}px ${FAMILY}`), true)) {
      y += 1.35 * size;
      whole.append(
        svgElement("text", { x: MARGIN, y, fill, "font-size": size, "font-weight": weight }, `${line} `),
      );
    }
    y += 4;
  };
  write(title, 20, INK, "bold");
  for (const line of described) write(line);
  const height = Math.max(PLOT_HEIGHT, box.height);
  const placed = svgElement("g", { transform: `translate(${MARGIN / 2} ${y + 8})` });
  placed.append(...(await plotSvg(figure, { ...box, height })).childNodes);
  whole.append(placed);
  y += height + 8;
  write(caption, 13, INK);
  write(source, 11);
  const size = { width: WIDTH, height: Math.ceil(y + MARGIN / 2) };
  for (const [key, value] of Object.entries(size)) whole.setAttribute(key, String(value));
  whole.setAttribute("viewBox", `0 0 ${size.width} ${size.height}`);
  return new Blob([new XMLSerializer().serializeToString(whole)], { type: "image/svg+xml" });
}

/**
 * @param {Blob} svg
 * @returns {Promise<Blob>}
 */
async function asPng(svg) {
  const image = element("img", "", { src: URL.createObjectURL(svg) });
  await image.decode();
  const canvas = element("canvas", "", { width: 2 * image.width, height: 2 * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject())));
}

/**
 * @param {Figure} figure
 * @param {{range?: number[], height: number}} box As the chart is on screen.
 * @param {Words} words
 * @param {string} filename Ending in .png or .svg.
 */
export async function downloadPicture(figure, box, words, filename) {
  const svg = await compose(figure, box, words);
  const href = URL.createObjectURL(filename.endsWith(".png") ? await asPng(svg) : svg);
  element("a", "", { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
