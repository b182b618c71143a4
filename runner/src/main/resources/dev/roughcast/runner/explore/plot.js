// What the map and the charts share: a sharp canvas, axes, numbers and colours.

/** Okabe and Ito's colours, which people who are colour-blind can tell apart. */
const DISTINCT = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#f0e442", "#8c8c8c"];

/** @param {number} index */
export function distinct(index) {
  return DISTINCT[index] ?? `hsl(${(137.5 * index) % 360} 55% 55%)`;
}

/** The colours of Roughcast's picture files, whose lightness rises evenly. @param {number} share */
export function graded(share) {
  return `oklch(${0.25 + 0.69 * share} ${0.088 + 0.19 * (share - 0.38) ** 2} ${310 - 208 * share})`;
}

/** Returns some colours as the pixels of an image. @param {string[]} colours */
export function asPixels(colours) {
  const pen = new OffscreenCanvas(colours.length, 1).getContext("2d");
  if (!pen) throw new Error("this browser cannot draw");
  colours.forEach((colour, index) => {
    pen.fillStyle = colour;
    pen.fillRect(index, 0, 1, 1);
  });
  return new Uint32Array(pen.getImageData(0, 0, colours.length, 1).data.buffer);
}

/** @param {number} value */
export function number(value, digits = 4) {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e8);
  return (plain ? `${rounded}` : rounded.toExponential()).replace(/^-/, "−");
}

/** Returns the least and the greatest finite value, which never coincide. @param {Iterable<number>[]} lists */
export function span(...lists) {
  let low = Infinity;
  let high = -Infinity;
  for (const list of lists) {
    for (const value of list) {
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  if (low > high) return [0, 1];
  const room = low === high ? Math.abs(low) / 10 || 0.5 : 0;
  return [low - room, high + room];
}

/** Returns about so many round numbers within a span. @param {number[]} span @param {number} count */
export function ticks([low, high], count) {
  const rough = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, n) => (first + n) * step);
}

/** A box on a canvas, and the coordinates that it spans. */
export class Plot {
  /** Clears a canvas, at the screen's resolution. @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.outer = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = this.outer[0] * devicePixelRatio;
    canvas.height = this.outer[1] * devicePixelRatio;
    const pen = canvas.getContext("2d");
    if (!pen) throw new Error("this browser cannot draw");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "11px system-ui, sans-serif";
    this.pen = pen;
    const style = getComputedStyle(canvas);
    this.ink = style.getPropertyValue("--ink");
    this.faint = style.getPropertyValue("--faint");
    this.accent = style.getPropertyValue("--accent");
    this.xs = this.ys = [0, 1];
    this.left = this.top = 0;
    this.width = this.height = 1;
  }

  /**
   * @param {number[]} xs @param {number[]} ys
   * @param {number[]} margins at the top, the right, the bottom and the left
   * @param {number} [shape] the width over the height, unless the box is to fill the canvas
   */
  place(xs, ys, [top, right, bottom, left], shape) {
    const room = [Math.max(1, this.outer[0] - left - right), Math.max(1, this.outer[1] - top - bottom)];
    this.xs = xs;
    this.ys = ys;
    this.width = shape ? Math.min(room[0], room[1] * shape) : room[0];
    this.height = shape ? this.width / shape : room[1];
    this.left = left + (room[0] - this.width) / 2;
    this.top = top + (room[1] - this.height) / 2;
  }

  /** @param {number} value */
  x(value) {
    return this.left + (this.width * (value - this.xs[0])) / (this.xs[1] - this.xs[0]);
  }

  /** @param {number} value */
  y(value) {
    return this.top + (this.height * (this.ys[1] - value)) / (this.ys[1] - this.ys[0]);
  }

  /** @param {string} text @param {number} x @param {number} y @param {CanvasTextAlign} align */
  write(text, x, y, align) {
    Object.assign(this.pen, { fillStyle: this.faint, textAlign: align, textBaseline: "middle" });
    this.pen.fillText(text, x, y);
  }

  /** @param {string} xLabel @param {string} [yLabel] is left out with that axis's numbers */
  axes(xLabel, yLabel) {
    const { pen, left, top, width, height } = this;
    Object.assign(pen, { strokeStyle: this.faint, lineWidth: 0.6 });
    pen.strokeRect(left, top, width, height);
    for (const tick of ticks(this.xs, width / 75)) {
      this.write(number(tick, 10), this.x(tick), top + height + 12, "center");
      pen.fillRect(this.x(tick) - 0.5, top + height, 1, 4);
    }
    this.write(xLabel, left + width / 2, top + height + 26, "center");
    if (yLabel === undefined) return;
    for (const tick of ticks(this.ys, Math.sqrt(height) / 2.7)) {
      this.write(number(tick, 10), left - 7, this.y(tick), "right");
      pen.fillRect(left - 4, this.y(tick) - 0.5, 4, 1);
    }
    this.write(yLabel, left - 7, top - 12, "right");
  }

  /** A line breaks where a value is missing. @param {ArrayLike<number>} xs @param {ArrayLike<number>} ys @param {string} colour */
  line(xs, ys, colour, thickness = 1.5) {
    const { pen } = this;
    pen.beginPath();
    for (let i = 0; i < xs.length; i++) {
      if (Number.isFinite(ys[i - 1])) pen.lineTo(this.x(xs[i]), this.y(ys[i]));
      else pen.moveTo(this.x(xs[i]), this.y(ys[i]));
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: thickness, lineJoin: "round" });
    pen.stroke();
  }

  /** @param {number} x @param {number} y @param {number} radius @param {string} colour */
  dot(x, y, radius, colour) {
    this.pen.beginPath();
    this.pen.arc(this.x(x), this.y(y), radius, 0, 2 * Math.PI);
    this.pen.fillStyle = colour;
    this.pen.fill();
  }

  /** Draws a ring that shows on any colour. @param {number} x @param {number} y */
  ring(x, y, radius = 3.5) {
    const { pen } = this;
    pen.beginPath();
    pen.arc(this.x(x), this.y(y), radius, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: "#000", lineWidth: 2.6 }).stroke();
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 1.2 }).stroke();
  }
}
