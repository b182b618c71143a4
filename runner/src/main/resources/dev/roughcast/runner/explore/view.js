// The map with what moves over it: the slice, the time and the pointer.

import { find, offer, say } from "./dom.js";
import { AXES, marksOf, SampleMap } from "./map.js";
import { number } from "./plot.js";

const DAY = 86_400_000;

/** An arrow key moves the pointer by this share of the map. */
const NUDGE = 0.02;

const ARROWS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowDown", [0, -1]],
  ["ArrowUp", [0, 1]],
]);

export class View {
  canvas = find("map", HTMLCanvasElement);
  across = find("across", HTMLSelectElement);
  slice = find("slice", HTMLInputElement);
  step = find("step", HTMLInputElement);
  mark = find("mark", HTMLSelectElement);
  /** The keyboard's pointer, as shares of the map's width and height. */
  pointer = [0.5, 0.5];
  /** @type {Preview | undefined} */
  sample;

  constructor() {
    offer(this.across, AXES, "z");
    for (const control of [this.across, this.slice, this.step, this.mark]) control.oninput = () => this.draw();
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  /** @param {Preview} sample */
  show(sample) {
    this.sample = sample;
    const marks = marksOf(sample);
    offer(this.mark, marks, marks.includes(this.mark.value) ? this.mark.value : marks[0]);
    find("marking", HTMLElement).hidden = marks.length === 0;
    say("pointer", "");
    this.draw();
  }

  /** Fits the sliders to the sample, and returns where they stand. @param {Places} places */
  cut({ axes, times, dated }) {
    const volume = axes?.length === 3 && !!this.sample?.values;
    const across = volume ? this.across.selectedIndex : 2;
    find("slicing", HTMLElement).hidden = !volume;
    find("stepping", HTMLElement).hidden = !times;
    if (volume) {
      const share = this.slice.valueAsNumber / Number(this.slice.max || 100);
      this.slice.max = `${axes[across].length - 1}`;
      this.slice.valueAsNumber = Math.round((share || 0) * (axes[across].length - 1));
      say("slice-at", number(axes[across][this.slice.valueAsNumber], 7));
    }
    this.step.max = `${(times?.length ?? 1) - 1}`;
    const time = times?.[this.step.valueAsNumber] ?? 0;
    say(
      "step-at",
      dated ? new Date(Math.round(time * DAY)).toISOString().replace(/(T00:00)?:00\.000Z/, "") : number(time, 7),
    );
    const slice = volume ? this.slice.valueAsNumber : 0;
    return { across, slice, step: this.step.valueAsNumber, mark: this.mark.value };
  }

  draw() {
    if (!this.sample) return undefined;
    const map = new SampleMap(this.sample, this.cut(this.sample.places));
    const plot = map.draw(this.canvas);
    const at = (/** @type {number[]} */ shares) =>
      [plot.xs, plot.ys].map(([low, high], n) => low + shares[n] * (high - low));
    this.canvas.onpointermove = (event) => {
      const shares = [(event.offsetX - plot.left) / plot.width, 1 - (event.offsetY - plot.top) / plot.height];
      const [x, y] = at(shares);
      say("pointer", shares.every((share) => share >= 0 && share <= 1) ? map.describe(x, y) : "");
    };
    this.canvas.onkeydown = (event) => {
      const arrow = ARROWS.get(event.key);
      if (!arrow) return;
      event.preventDefault();
      this.pointer = this.pointer.map((share, n) => Math.max(0, Math.min(1, share + NUDGE * arrow[n])));
      const [x, y] = at(this.pointer);
      this.draw()?.ring(x, y, 6);
      say("pointer", map.describe(x, y));
    };
    return plot;
  }
}
