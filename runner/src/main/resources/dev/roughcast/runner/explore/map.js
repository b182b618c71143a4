// Draws a sample: a line, a map, a slice of a volume, sites or a pattern.

import { Colours } from "./colours.js";
import { number, Plot, span } from "./plot.js";

export const AXES = ["x", "y", "z"];

/** The column of a pattern whose numbers stand for the names of its types. */
const TYPE = "type";

const ON_SPHERE = ["longitude", "latitude"];

/** A map that is more elongated than this is stretched, as a vertical section usually is. */
const MOST_ELONGATED = 4;

/** @typedef {{across: number, slice: number, step: number, mark?: string}} Cut which slice, time and mark are shown */

/** Returns the position of the nearest of some evenly spaced nodes. @param {Float64Array} nodes @param {number} at */
function nearestNode(nodes, at) {
  const steps = (at - nodes[0]) / (nodes[1] - nodes[0]) || 0;
  return Math.max(0, Math.min(nodes.length - 1, Math.round(steps)));
}

/** Returns the position of the nearest of some places. @param {ArrayLike<number>[]} axes @param {number[]} at */
function nearestPlace(axes, at) {
  const gaps = Array.from(axes[0], (_, i) => Math.hypot(...axes.map((axis, n) => axis[i] - at[n])));
  return gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b), Infinity));
}

/** Returns the columns that can colour a pattern, with its types first. @param {Preview} sample */
export function marksOf({ points, values }) {
  const names = Object.keys(values ? {} : (points ?? {})).filter((name) => !AXES.includes(name));
  return names.sort((a, b) => Number(b === TYPE) - Number(a === TYPE));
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
    const mark = cut.mark ?? marksOf(sample)[0];
    this.marks = sample.points?.[mark];
    const coloured = values ?? this.marks;
    this.colours =
      coloured && new Colours(coloured, values || mark === TYPE ? sample.classes[sample.layer] : undefined);
    this.isLine = this.dimension === 1 && !!values;
  }

  /** @param {number} axis */
  extent(axis) {
    const { window, axes, spacing, sites } = this.sample.places;
    const upright = axis >= this.dimension;
    if (upright && !this.isLine) return [-1, 1];
    if (window && !upright) return [window.min[axis], window.max[axis]];
    const [low, high] = span(upright ? (this.sample.values ?? []) : (axes ?? sites ?? [])[axis]);
    const room = spacing && !upright ? spacing[axis] / 2 : (high - low) / 30;
    return [low - room, high + room];
  }

  /** @param {HTMLCanvasElement} canvas @param {boolean} [bare] leaves out the axes and the key */
  draw(canvas, bare = false) {
    const plot = new Plot(canvas);
    const [xs, ys] = this.shown.map((axis) => this.extent(axis));
    const shape = this.dimension === 1 ? (this.isLine ? 2 : MOST_ELONGATED) : (xs[1] - xs[0]) / (ys[1] - ys[0]);
    const key = this.isLine ? undefined : this.colours;
    const margins = bare ? [1, 1, 1, 1] : [22, key?.width(plot) ?? 24, 36, 62];
    plot.place(xs, ys, margins, Math.max(1 / MOST_ELONGATED, Math.min(MOST_ELONGATED, shape)));
    plot.pen.save();
    plot.pen.clip(this.outline(plot), "evenodd");
    this.drawValues(plot);
    this.drawPoints(plot, bare ? 0.5 : 1);
    if (!bare) this.drawData(plot);
    plot.pen.restore();
    Object.assign(plot.pen, { strokeStyle: plot.faint, lineWidth: 0.6 }).stroke(this.outline(plot));
    if (!bare) {
      const names = this.sample.sphere ? ON_SPHERE : this.shown.map((axis) => AXES[axis]);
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

  /** Draws any pattern. Over a volume's slice it has only that slice's points. @param {Plot} plot @param {number} size */
  drawPoints(plot, size) {
    const { colours, marks, values } = this;
    const { points, places } = this.sample;
    if (!points) return;
    const [xs, ys] = this.shown.map((axis) => points[AXES[axis]]);
    const radius = size * Math.max(0.6, Math.min(3.5, 70 / Math.sqrt(xs.length)));
    const plain = values && !this.isLine ? "#fff" : plot.ink;
    const slices = values && places.axes?.length === 3 ? places.axes[this.cut.across] : undefined;
    // On a line the points lie under the curve of any other layer.
    const level = this.isLine ? plot.ys[0] + (plot.ys[1] - plot.ys[0]) / 50 : 0;
    for (let i = 0; i < xs.length; i++) {
      if (slices && nearestNode(slices, points[AXES[this.cut.across]][i]) !== this.cut.slice) continue;
      const colour = colours && marks ? colours.all[colours.index(marks[i])] : plain;
      plot.dot(xs[i], this.dimension > 1 ? ys[i] : level, radius, colour);
    }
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
    const { points, places } = this.sample;
    const { axes, sites } = places;
    const shown = this.shown.slice(0, this.dimension);
    let place = [x, y];
    let index = -1;
    if (axes && this.values) {
      const nodes = shown.map((axis, n) => nearestNode(axes[axis], place[n]));
      index = this.node(axes, nodes[0], nodes[1] ?? 0);
      place = shown.map((axis, n) => axes[axis][nodes[n]]);
    } else if (sites || (points && this.marks)) {
      const along = shown.map((axis) => sites?.[axis] ?? points?.[AXES[axis]] ?? []);
      index = nearestPlace(along, place);
      if (index >= 0) place = along.map((axis) => axis[index]);
    }
    const names = this.sample.sphere ? ON_SPHERE : AXES;
    const where = shown.map((axis, n) => `${names[axis]} = ${number(place[n], index < 0 ? 5 : 7)}`).join(", ");
    const value = (this.values ?? this.marks)?.[index];
    return value === undefined ? where : `${where}: ${this.colours?.text(value)}`;
  }
}
