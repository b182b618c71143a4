// Talks to the server, whose replies are the messages of docs/protocol.md.

/** The engine's refusal, with the path of the key at fault. */
export class Refusal extends Error {
  /** @param {{message: string, argument: string, reason: string}} sent */
  constructor(sent) {
    super(sent.message);
    this.path = sent.argument;
    this.cancelled = sent.reason === "cancelled";
  }
}

/** @param {Value} value @param {Float64Array[]} arrays @returns {Value} */
function placed(value, arrays) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => placed(item, arrays));
  if ("$array" in value) return arrays[value.$array];
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, placed(item, arrays)]));
}

/** Returns the members of all the messages together. @param {Response} response */
async function read(response) {
  const bytes = await response.arrayBuffer();
  /** @type {Value} */
  const all = {};
  for (let at = 0; at < bytes.byteLength; ) {
    const length = new DataView(bytes).getInt32(at, true);
    const message = JSON.parse(new TextDecoder().decode(new Uint8Array(bytes, at + 4, length)));
    at += 4 + length;
    const arrays = [];
    for (const { shape } of message.arrays ?? []) {
      const size = shape.reduce((/** @type {number} */ a, /** @type {number} */ b) => a * b, 8);
      arrays.push(new Float64Array(bytes.slice(at, at + size)));
      at += size;
    }
    Object.assign(all, placed(message, arrays));
  }
  if (all.error) throw new Refusal(all.error);
  return all;
}

/** @param {string} name @param {object} [request] */
async function send(name, request) {
  const options = request && { method: "POST", body: JSON.stringify(request) };
  const response = await fetch(name, options).catch(() => {
    throw new Error("Roughcast has stopped. Run roughcast explore again, and open the new address.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @returns {Promise<Start>} */
export async function start() {
  return (await read(await send("start"))).result;
}

/** @param {{scenario: Value, layer?: string, thumbnail?: boolean}} request @returns {Promise<Preview>} */
export async function preview(request) {
  const { result, values } = await read(await send("preview", request));
  const layers = { ...values?.layers, ...result.summaries };
  const points = layers.points?.$table.columns;
  return { ...result, points, values: result.layer === "points" ? undefined : layers[result.layer] };
}

/** @param {Value} scenario @param {string} layer @returns {Promise<Chart | undefined>} */
export async function chart(scenario, layer) {
  return (await read(await send("preview", { scenario, layer, chart: true }))).result.chart;
}

/** @param {Value} scenario @param {string | undefined} layer @param {string} format */
export async function download(scenario, layer, format) {
  const response = await send("preview", { scenario, layer, format });
  const name = response.headers.get("Content-Disposition")?.split("filename=")[1];
  if (!name) await read(response);
  return new File([await response.blob()], name ?? "sample");
}
