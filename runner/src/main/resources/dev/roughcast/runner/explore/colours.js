// The colours of a layer's values, and their key beside the map.

import { asPixels, distinct, graded, number, span, ticks } from "./plot.js";

const GRADES = Array.from({ length: 256 }, (_, step) => graded(step / 255));

/** This share of the values at each end may lie beyond the colours, so that outliers do not flatten the rest. */
const TAIL = 0.002;

/** The ends of the colours are found among about this many values. */
const SORTED = 20_000;

/** Returns the span of all but the most extreme values. @param {Float64Array} values */
export function usualSpan(values) {
  // An odd stride does not keep to a few columns of a grid.
  const stride = Math.floor(values.length / SORTED) | 1;
  const some = values.filter((value, index) => index % stride === 0 && Number.isFinite(value)).sort();
  const cut = Math.floor(TAIL * some.length);
  const kept = some.subarray(cut, some.length - cut);
  return span(kept[0] < kept[kept.length - 1] ? kept : values);
}

export class Colours {
  /** @param {Float64Array} values @param {string[]} [names] of the classes that the values stand for */
  constructor(values, names) {
    this.names = names;
    this.span = names ? [0, names.length] : usualSpan(values);
    this.all = names ? names.map((_, index) => distinct(index)) : GRADES;
    this.pixels = asPixels(this.all);
  }

  /** @param {number} value */
  index(value) {
    const [low, high] = this.span;
    const step = this.names ? value : Math.floor((GRADES.length * (value - low)) / (high - low));
    return Math.max(0, Math.min(this.all.length - 1, step));
  }

  /** @param {number} value */
  text(value) {
    return Number.isNaN(value) ? "no value" : (this.names?.[value] ?? number(value));
  }

  /** Returns the room that the key needs. @param {import("./plot.js").Plot} plot */
  width({ pen, outer }) {
    const longest = Math.max(0, ...(this.names ?? []).map((name) => pen.measureText(name).width));
    return Math.max(92, Math.min(outer[0] / 3, 36 + longest));
  }

  /** Draws a colour bar, or a legend of the classes. @param {import("./plot.js").Plot} plot */
  key(plot) {
    const { pen, top, height } = plot;
    const left = plot.left + plot.width + 14;
    const step = this.names ? 20 : height / GRADES.length;
    this.all.forEach((colour, index) => {
      pen.fillStyle = colour;
      if (this.names) {
        pen.fillRect(left, top + index * step, 14, 14);
        plot.write(this.names[index], left + 19, top + index * step + 7, "left");
      } else {
        pen.fillRect(left, top + height - (index + 1) * step - 0.5, 14, step + 0.5);
      }
    });
    const [low, high] = this.span;
    for (const tick of this.names ? [] : ticks(this.span, Math.sqrt(height) / 2.5)) {
      plot.write(number(tick, 10), left + 19, top + (height * (high - tick)) / (high - low), "left");
    }
  }
}
