// Fixes a scheme's random numbers, which otherwise move when a longer range needs a larger transform.

import { asMap } from "./values.js";

/** Returns the model that draws the noise, inside any that only change its values. @param {Value} model @returns {Value} */
function innermost(model) {
  return model.field ? innermost(asMap(model.field)) : asMap(model);
}

/** Returns whether the noise is held still, or undefined if it cannot be. @param {Value} scenario @param {Preview} sample */
export function isSteady(scenario, sample) {
  const model = innermost(asMap(scenario.model));
  if (!sample.places.axes || sample.points || sample.sphere || sample.wholePoints.length > 0) return undefined;
  if (model.type === "moving-average")
    return sample.places.times || model.condition ? undefined : !!scenario.addressable;
  const embeds = ["gaussian", "multivariate"].includes(model.type) && sample.scheme === "circulant";
  return embeds && !sample.places.times && !asMap(model.scheme).periodic ? !!asMap(model.scheme).size : undefined;
}

/** Returns a scenario whose noise is held still, or let go. @param {Value} scenario @param {Preview} sample @param {boolean} still */
export function withSteady(scenario, sample, still) {
  const changed = structuredClone(scenario);
  const model = innermost(changed.model);
  if (model.type === "moving-average") {
    delete changed.addressable;
    return still ? { ...changed, addressable: true } : changed;
  }
  delete model.scheme;
  const size = sample.places.axes?.map((nodes, axis) =>
    Math.max(2 ** Math.ceil(Math.log2(2 * nodes.length)), sample.transform[axis] ?? 0),
  );
  if (still) model.scheme = { type: "circulant", size };
  return changed;
}
