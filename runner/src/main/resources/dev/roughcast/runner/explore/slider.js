// Chooses what a slider spans, from a key's declared range and its present value.

/** A positive number with no near limit moves by this factor each way. */
const REACH = 20;

/** A range up to this wide is spanned whole, unless the value is lost at its lower end, as a tolerance is. */
const NARROW = 10;

/** The most positions of a slider. */
const STEPS = 200;

/**
 * Returns the value at each position.
 *
 * @param {Parameter} parameter
 * @param {number} value
 * @param {boolean} angle
 */
export function positions(parameter, value, angle) {
  const { range } = parameter;
  const min = range?.min ?? -Infinity;
  const max = range?.max ?? Infinity;
  /** @type {(share: number) => number} */
  let at;
  if (angle) {
    at = (share) => 360 * share - 180;
  } else if (max - min <= NARROW && !(min >= 0 && value > 0 && value < max / REACH)) {
    at = (share) => min + share * (max - min);
  } else if (min >= 0 && value > 0) {
    const low = Math.max(min, value / REACH);
    const high = Math.min(max, value * REACH);
    at = (share) => low * (high / low) ** share;
  } else {
    const half = 2 * Math.max(1, Math.abs(value));
    const low = Math.max(min, value - half);
    at = (share) => low + share * (Math.min(max, value + half) - low);
  }
  const all = Array.from({ length: STEPS + 1 }, (_, step) => {
    const first = range && !range.minIncluded && at(0) <= min ? 0.5 : 0;
    const last = range && !range.maxIncluded && at(1) >= max ? STEPS - 0.5 : STEPS;
    const exact = at(Math.min(last, Math.max(first, step)) / STEPS);
    return parameter.type === "integer" ? Math.round(exact) : Number(exact.toPrecision(4));
  });
  // Each position is another value, so that every press of an arrow key counts.
  return [...new Set(all)].filter((own) => (own > min || range?.minIncluded) && (own < max || range?.maxIncluded));
}

/** Returns the position nearest to a value. @param {number[]} all @param {number} value */
export function nearest(all, value) {
  const gaps = all.map((own) => Math.abs(own - value));
  return gaps.indexOf(Math.min(...gaps));
}
