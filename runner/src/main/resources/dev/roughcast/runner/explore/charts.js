// The histogram, and the engine's chart beside it.

import { usualSpan } from "./colours.js";
import { distinct, number, Plot, span } from "./plot.js";

const BINS = 40;

/** @param {HTMLCanvasElement} canvas @param {Float64Array} values @param {string[]} [classes] */
export function drawHistogram(canvas, values, classes) {
  const plot = new Plot(canvas);
  const [low, high] = classes ? [-0.5, classes.length - 0.5] : usualSpan(values);
  const counts = new Array(classes?.length ?? BINS).fill(0);
  const width = (high - low) / counts.length;
  for (const value of values) {
    if (value >= low && value <= high) counts[Math.min(counts.length - 1, Math.floor((value - low) / width))]++;
  }
  const present = values.filter(Number.isFinite);
  plot.place([low, high], [0, 1.05 * Math.max(1, ...counts)], [2, 12, 34, 12]);
  counts.forEach((count, bin) => {
    const [left, right] = [plot.x(low + bin * width), plot.x(low + (bin + 1) * width)];
    plot.pen.fillStyle = classes ? distinct(bin) : plot.accent;
    plot.pen.fillRect(left + 0.5, plot.y(count), right - left - 1, plot.y(0) - plot.y(count));
    if (classes)
      plot.write(`${number((100 * count) / present.length, 2)}%`, (left + right) / 2, plot.y(0) + 12, "center");
  });
  const mean = present.reduce((sum, value) => sum + value, 0) / present.length;
  const deviation = Math.sqrt(present.reduce((sum, value) => sum + (value - mean) ** 2, 0) / present.length);
  const [least, greatest] = span(present).map((end) => number(end, 3));
  const summary = `mean ${number(mean, 3)}, sd ${number(deviation, 3)}, from ${least} to ${greatest}`;
  canvas.ariaLabel = classes ? "The shares of the classes" : `Histogram: ${summary}`;
  if (!classes) plot.axes(summary);
}

/** A model's line takes the colour of the dots before it. @param {HTMLCanvasElement} canvas @param {Chart} chart */
export function drawChart(canvas, { series, xLabel }) {
  const plot = new Plot(canvas);
  const [low, high] = span([0], ...series.map((own) => own.y));
  plot.place(span([0], ...series.map((own) => own.x)), [low, high + (high - low) / 20], [20, 12, 34, 46]);
  plot.axes(xLabel, "");
  let colour = -1;
  let legend = plot.left;
  for (const own of series) {
    const follows = own.label === "model";
    if (!follows) colour++;
    const ink = own.style === "guide" ? plot.faint : distinct(colour);
    if (own.style === "dots") for (let i = 0; i < own.x.length; i++) plot.dot(own.x[i], own.y[i], 2.2, ink);
    else plot.line(own.x, own.y, ink);
    if (follows || !own.label) continue;
    Object.assign(plot.pen, { fillStyle: ink }).fillRect(legend, 5, 8, 8);
    plot.write(own.label, legend + 12, 9, "left");
    legend += 24 + plot.pen.measureText(own.label).width;
  }
}
