// Reads and writes the values of keys, and gives new keys a value to start from.

/** The component that a new key of each name or kind starts as, where the first by name would be odd. */
const USUAL = new Map([
  ["model", "gaussian"],
  ["process", "binomial"],
  ["covariance", "exponential"],
  ["kernel", "gaussian"],
]);

const LISTS = ["numbers", "texts", "formulas"];

/** A component may be written as its name alone. @param {Value} value @returns {Value} */
export function asMap(value) {
  return typeof value === "string" ? { type: value } : (value ?? {});
}

/** @param {Value} value */
export function toText(value) {
  if (value === undefined || typeof value === "string") return value ?? "";
  // A narrow box would show only the zeros of a small number.
  if (typeof value === "number" && value !== 0 && Math.abs(value) < 1e-3) return value.toExponential();
  const flat = Array.isArray(value) && value.every((item) => /^[^,[{]*$/.test(JSON.stringify(item)));
  return flat ? value.join(", ") : JSON.stringify(value).replaceAll(",", ", ");
}

/** What is not understood stays text, for the engine to refuse. @param {string} text */
function parsed(text) {
  try {
    return JSON.parse(text) ?? text;
  } catch {
    return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.trim();
  }
}

/** @param {string} text @param {Parameter} parameter @returns {Value} */
export function fromText(text, parameter) {
  if (text.trim() === "") return undefined;
  const value = parsed(text);
  // A name such as true or 007 stays as it is written.
  if (parameter.type === "text") return typeof value === "number" && `${value}` === text ? value : text.trim();
  // A comma inside brackets belongs to a formula.
  const items = typeof value === "string" ? value.split(/,(?![^(]*\))/).map(parsed) : [value];
  if (LISTS.includes(parameter.type)) return Array.isArray(value) ? value : items;
  return parameter.type === "array" && items.length > 1 ? items : value;
}

/**
 * Returns the required keys, and any of some others that the parameters have too.
 *
 * @param {Parameter[]} parameters
 * @param {Catalogue} catalogue
 * @param {Value} others
 */
export function startingKeys(parameters, catalogue, others = {}) {
  const pairs = parameters.map((own) => {
    const fits = !own.kind || provider(catalogue, own.kind, asMap(others[own.name]).type);
    const kept = fits ? others[own.name] : undefined;
    return [own.name, kept ?? (own.required ? startingValue(own, catalogue) : undefined)];
  });
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

/** @param {Catalogue} catalogue @param {string} kind @param {string} name */
export function provider(catalogue, kind, name) {
  return catalogue.kinds[kind]?.components.find((own) => own.name === name);
}

/** A window may leave its type to be told by its keys. @param {Catalogue} catalogue @param {string} kind @param {Value} value */
export function providerOf(catalogue, kind, value) {
  const { type, ...keys } = asMap(value);
  const has = (/** @type {Provider} */ own) =>
    Object.keys(keys).every((key) => own.parameters.some(({ name }) => name === key));
  return type ? provider(catalogue, kind, type) : catalogue.kinds[kind]?.components.find(has);
}

/** The nodes on each axis of a new grid, by its dimension. */
const NODES = [1024, 128, 32];

/** A scenario has one domain, so a new one replaces the old, and takes its box. @param {Value} old @param {Value} changed */
export function withOneDomain(old, changed) {
  const { min, max } = old.grid ?? old.window ?? {};
  const box = min?.length && max?.length ? { min, max } : { min: [0, 0], max: [1, 1] };
  const domains = {
    grid: { ...box, points: box.min.map(() => NODES[box.min.length - 1]) },
    window: box,
    sites: { points: [box.min, box.max] },
  };
  const added = Object.entries(domains).find(([key]) => key in changed && !(key in old));
  const rest = Object.entries(changed).filter(([key]) => !(key in domains));
  return added ? Object.fromEntries([...rest, added]) : changed;
}

/** @param {Parameter} parameter @param {Catalogue} catalogue @returns {Value} */
export function startingValue(parameter, catalogue) {
  const { type, kind, members, range } = parameter;
  if (kind) {
    const first =
      provider(catalogue, kind, USUAL.get(parameter.name) ?? USUAL.get(kind) ?? "") ??
      catalogue.kinds[kind].components[0];
    const made = { type: first.name, ...startingKeys(first.parameters, catalogue) };
    return type === "components" ? [made] : made;
  }
  if (members && parameter.name === "time") return { min: 0, max: 9, points: 10 };
  if (members) {
    const made = startingKeys(members, catalogue);
    return type === "groups" ? [made] : made;
  }
  const min = range?.min ?? -Infinity;
  const max = range?.max ?? Infinity;
  const number = min < 1 && max > 1 ? 1 : Number.isFinite(max) ? (Math.max(min, max - 2) + max) / 2 : min + 1;
  if (type === "numbers") return [number];
  return ["number", "integer", "formula"].includes(type) ? number : parameter.choices?.[0];
}
