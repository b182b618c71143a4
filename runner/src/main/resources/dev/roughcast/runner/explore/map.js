// Draws a sample: a line, a map, a slice of a volume, sites or a pattern.

import { Colours } from "./colours.js";
import { number, Plot, span } from "./plot.js";

export const AXES = ["x", "y", "z"];

/** A map that is more elongated than this is stretched, as a vertical section usually is. */
const MOST_ELONGATED = 4;

/** @typedef {{across: number, slice: number, step: number}} Cut which slice and which time are shown */

/** Returns the position of the nearest of some evenly spaced nodes. @param {Float64Array} nodes @param {number} at */
function nearestNode(nodes, at) {
  const steps = (at - nodes[0]) / (nodes[1] - nodes[0]) || 0;
  return Math.max(0, Math.min(nodes.length - 1, Math.round(steps)));
}

export class SampleMap {
  /** @param {Preview} sample @param {Cut} cut */
  constructor(sample, cut) {
    const { places, values } = sample;
    this.sample = sample;
    this.cut = cut;
    this.dimension = places.window?.min.length ?? (places.axes ?? places.sites ?? []).length;
    const across = this.dimension === 3 ? cut.across : 2;
    /** The two axes that are shown. */
    this.shown = [0, 1, 2].filter((axis) => axis !== across);
    const size = (values?.length ?? 0) / (places.times?.length ?? 1);
    this.values = values?.subarray(cut.step * size, (cut.step + 1) * size);
    this.colours = values && new Colours(values, sample.classes[sample.layer]);
    this.isLine = this.dimension === 1 && !!values;
  }

  /** @param {number} axis */
  extent(axis) {
    const { window, axes, spacing, sites } = this.sample.places;
    if (axis >= this.dimension) return this.isLine ? span(this.sample.values ?? []) : [-1, 1];
    if (window) return [window.min[axis], window.max[axis]];
    const [low, high] = span((axes ?? sites ?? [])[axis]);
    const room = spacing ? spacing[axis] / 2 : (high - low) / 30;
    return [low - room, high + room];
  }

  /** @param {HTMLCanvasElement} canvas @param {boolean} [bare] leaves out the axes and the key */
  draw(canvas, bare = false) {
    const plot = new Plot(canvas);
    const [xs, ys] = this.shown.map((axis) => this.extent(axis));
    const shape = this.dimension === 1 ? 2 : (xs[1] - xs[0]) / (ys[1] - ys[0]);
    const margins = bare ? [1, 1, 1, 1] : [22, 92, 36, 62];
    plot.place(xs, ys, margins, Math.max(1 / MOST_ELONGATED, Math.min(MOST_ELONGATED, shape)));
    plot.pen.save();
    plot.pen.clip(this.outline(plot), "evenodd");
    this.drawValues(plot);
    const key = this.drawPoints(plot, bare ? 0.5 : 1) ?? (this.isLine ? undefined : this.colours);
    if (!bare) this.drawData(plot);
    plot.pen.restore();
    Object.assign(plot.pen, { strokeStyle: plot.faint, lineWidth: 0.6 }).stroke(this.outline(plot));
    if (!bare) {
      const names = this.sample.sphere ? ["longitude", "latitude"] : this.shown.map((axis) => AXES[axis]);
      plot.axes(names[0], this.dimension > 1 ? names[1] : this.isLine ? this.sample.layer : undefined);
      key?.key(plot);
    }
    return plot;
  }

  /** @param {Plot} plot */
  outline(plot) {
    const path = new Path2D();
    const rings = this.sample.places.window?.rings ?? [];
    if (rings.length === 0) path.rect(plot.left, plot.top, plot.width, plot.height);
    for (const ring of rings) {
      path.moveTo(plot.x(ring.x[0]), plot.y(ring.y[0]));
      for (let i = 1; i < ring.x.length; i++) path.lineTo(plot.x(ring.x[i]), plot.y(ring.y[i]));
      path.closePath();
    }
    return path;
  }

  /** Returns the position in a layer of a node of the slice. @param {Float64Array[]} axes @param {number} i @param {number} j */
  node(axes, i, j) {
    const at = [this.cut.slice, this.cut.slice, this.dimension === 3 ? this.cut.slice : 0];
    at[this.shown[0]] = i;
    at[this.shown[1]] = j;
    return at[0] + axes[0].length * (at[1] + (axes[1]?.length ?? 1) * at[2]);
  }

  /** @param {Plot} plot */
  drawValues(plot) {
    const { values, colours } = this;
    const { axes, sites, spacing } = this.sample.places;
    if (!values || !colours) return;
    if (sites) {
      const heights = this.isLine ? values : sites[this.shown[1]];
      const radius = Math.max(1, Math.min(6, plot.width / 2 / Math.sqrt(values.length)));
      values.forEach((value, i) => {
        if (!Number.isNaN(value))
          plot.dot(sites[this.shown[0]][i], heights[i], radius, colours.all[colours.index(value)]);
      });
    } else if (axes && this.isLine) {
      plot.line(axes[0], values, plot.accent, 1.2);
    } else if (axes && spacing) {
      const [xs, ys] = this.shown.map((axis) => axes[axis]);
      const [dx, dy] = this.shown.map((axis) => spacing[axis] / 2);
      const image = new ImageData(xs.length, ys.length);
      const pixels = new Uint32Array(image.data.buffer);
      const stride = this.node(axes, 1, 0) - this.node(axes, 0, 0);
      for (let j = 0; j < ys.length; j++) {
        const first = this.node(axes, 0, ys.length - 1 - j);
        for (let i = 0; i < xs.length; i++)
          pixels[j * xs.length + i] = colours.pixels[colours.index(values[first + i * stride])] ?? 0;
      }
      const source = new OffscreenCanvas(xs.length, ys.length);
      source.getContext("2d")?.putImageData(image, 0, 0);
      const [left, top] = [plot.x(xs[0] - dx), plot.y(ys[ys.length - 1] + dy)];
      plot.pen.imageSmoothingEnabled = plot.width < xs.length;
      plot.pen.drawImage(source, left, top, plot.x(xs[xs.length - 1] + dx) - left, plot.y(ys[0] - dy) - top);
    }
  }

  /** Draws any pattern, and returns the colours of its first mark. @param {Plot} plot @param {number} size */
  drawPoints(plot, size) {
    const { points } = this.sample;
    if (!points) return undefined;
    const [xs, ys] = this.shown.map((axis) => points[AXES[axis]]);
    const mark = this.values ? undefined : Object.entries(points).find(([name]) => !AXES.includes(name))?.[1];
    const names = Array.isArray(mark) ? [...new Set(mark)].sort() : undefined;
    const marks = Array.isArray(mark) ? Float64Array.from(mark, (name) => names?.indexOf(name) ?? 0) : mark;
    const colours = marks && new Colours(marks, names);
    const radius = size * Math.max(0.6, Math.min(3.5, 70 / Math.sqrt(xs.length)));
    const plain = this.values ? "#fff" : plot.ink;
    for (let i = 0; i < xs.length; i++) {
      plot.dot(
        Number(xs[i]),
        Number(ys?.[i] ?? 0),
        radius,
        colours && marks ? colours.all[colours.index(marks[i])] : plain,
      );
    }
    return colours;
  }

  /** Rings the data that lie in the slice, and at its time. @param {Plot} plot */
  drawData(plot) {
    const { data, places } = this.sample;
    const { axes, times } = places;
    const { across, slice, step } = this.cut;
    for (let i = 0; data && i < data[0].length; i++) {
      const inSlice = this.dimension < 3 || !axes || nearestNode(axes[across], data[across][i]) === slice;
      if (!inSlice || (times && nearestNode(times, data[this.dimension][i]) !== step)) continue;
      const x = data[this.shown[0]][i];
      const height = this.isLine ? this.values?.[axes ? nearestNode(axes[0], x) : -1] : data[this.shown[1]][i];
      plot.ring(x, height ?? plot.ys[0]);
    }
  }

  /** Says what lies at a place of the map. @param {number} x @param {number} y */
  describe(x, y) {
    const { axes, sites } = this.sample.places;
    const shown = this.shown.slice(0, this.dimension);
    let place = [x, y];
    let index = -1;
    if (axes && this.values) {
      const nodes = shown.map((axis, n) => nearestNode(axes[axis], place[n]));
      index = this.node(axes, nodes[0], nodes[1] ?? 0);
      place = shown.map((axis, n) => axes[axis][nodes[n]]);
    } else if (sites) {
      const gaps = sites[0].map((_, i) => Math.hypot(...shown.map((axis, n) => sites[axis][i] - place[n])));
      index = gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)));
      place = shown.map((axis) => sites[axis][index]);
    }
    const where = shown.map((axis, n) => `${AXES[axis]} = ${number(place[n], index < 0 ? 5 : 7)}`).join(", ");
    return this.values && this.colours ? `${where}: ${this.colours.text(this.values[index])}` : where;
  }
}
