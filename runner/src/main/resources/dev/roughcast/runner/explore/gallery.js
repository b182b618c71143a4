// The examples, each with a small picture that is drawn while the gallery is open.

import { element, find } from "./dom.js";
import { SampleMap } from "./map.js";
import { preview, Refusal } from "./wire.js";

export class Gallery {
  page = find("gallery", HTMLElement);
  drawing = false;

  /** @param {Entry[]} examples @param {(entry: Entry) => void} choose */
  constructor(examples, choose) {
    this.waiting = examples.map((entry) => {
      const canvas = element("canvas");
      const parts = [canvas, element("strong", {}, entry.name), element("span", { className: "note" }, entry.summary)];
      const card = element("button", { type: "button", onclick: () => choose(entry) }, ...parts);
      find("cards", HTMLElement).append(element("li", {}, card));
      return { entry, canvas };
    });
  }

  /** Draws the pictures one after another, those in sight first, until the gallery is left. */
  async draw() {
    if (this.drawing) return;
    this.drawing = true;
    while (!this.page.hidden && this.waiting.length > 0) {
      const inSight = this.waiting.findIndex(({ canvas }) => canvas.getBoundingClientRect().bottom > 0);
      const [next] = this.waiting.splice(Math.max(0, inSight), 1);
      try {
        const sample = await preview({ scenario: next.entry.scenario, thumbnail: true });
        if (this.page.hidden) this.waiting.unshift(next);
        else new SampleMap(sample, { across: 2, slice: 0, step: 0 }).draw(next.canvas, true);
      } catch (error) {
        // Any other failure is shown when the example is opened.
        if (error instanceof Refusal && error.cancelled) this.waiting.unshift(next);
      }
    }
    this.drawing = false;
  }
}
