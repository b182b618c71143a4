// Holds the scenario, asks for its picture whenever it changes, and shows the reply.

import { drawChart, drawHistogram } from "./charts.js";
import { Controls } from "./controls.js";
import { element, find, offer, say } from "./dom.js";
import { Gallery } from "./gallery.js";
import { isSteady, withSteady } from "./steady.js";
import { asMap, withOneDomain } from "./values.js";
import { View } from "./view.js";
import * as wire from "./wire.js";

/** A request may take this many milliseconds before a newer one cancels it. Any less, and a moving slider would show nothing. */
const PATIENCE = 400;

/** The chart is asked for once the controls have rested for this many milliseconds. */
const REST = 250;

const ABOVE = "share above";

/** @type {Entry} */
const FIRST = {
  name: "matern",
  summary: "A Gaussian field with a Matérn covariance. Start here to see what each parameter does.",
  scenario: {
    model: {
      type: "gaussian",
      covariance: { type: "matern", smoothness: 0.8, scale: 12 },
      scheme: { type: "circulant", size: [512, 512] },
    },
    grid: { min: [0, 0], max: [255, 255], points: [256, 256] },
    seed: 1,
  },
};

const start = await wire.start();
const view = new View();
const explorer = find("explorer", HTMLElement);
const layers = find("layer", HTMLSelectElement);
const threshold = find("above", HTMLInputElement);
const steady = find("steady", HTMLInputElement);
const language = find("language", HTMLSelectElement);
const code = find("code", HTMLTextAreaElement);
const format = find("format", HTMLSelectElement);

/** @type {Value} */
let scenario = {};
/** The layer that the user has chosen. @type {string | undefined} */
let layer;
/** @type {Chart | undefined} */
let chart;
/** The type of the model that was last drawn. */
let drawn = "";
/** The number of the latest request, whether it is under way, and whether the scenario has changed since. */
const request = { number: 0, running: false, outdated: false, since: 0, timer: 0 };

const controls = new Controls(find("controls", HTMLFormElement), start.catalogue, {
  path: "",
  get: () => scenario,
  set(changed) {
    scenario = withOneDomain(scenario, changed);
    update();
  },
});
const gallery = new Gallery([FIRST, ...start.examples], open);

function update() {
  clearTimeout(request.timer);
  const waited = performance.now() - request.since;
  request.outdated = true;
  request.timer = setTimeout(ask, request.running ? PATIENCE - waited : 0);
}

async function ask() {
  clearTimeout(request.timer);
  const number = ++request.number;
  const { type } = asMap(scenario.model);
  Object.assign(request, { running: true, outdated: false, since: performance.now() });
  say("status", "Drawing…");
  explorer.ariaBusy = "true";
  const sample = await wire
    .preview({ scenario, layer })
    .catch((error) => (number === request.number ? fail(error) : undefined));
  if (number !== request.number) return;
  request.running = false;
  explorer.ariaBusy = null;
  if (sample) {
    drawn = type;
    show(sample);
  }
  if (request.outdated) ask();
  else if (sample) request.timer = setTimeout(askForChart, REST, sample);
}

/** @param {unknown} error */
function fail(error) {
  const refusal = error instanceof wire.Refusal ? error : undefined;
  const message = error instanceof Error ? error.message : `${error}`;
  if (refusal?.cancelled) return say("status", "");
  if (refusal && !refusal.path && layer) {
    // The changed model may lack the chosen layer.
    const chosen = layer !== view.sample?.layer;
    layer = undefined;
    if (!chosen) return update();
  }
  say("problem", controls.blame(refusal?.path, message) ? "" : message);
  say("status", view.sample ? "The last good picture is shown" : "");
  if (refusal?.path === "model" && view.sample && drawn !== asMap(scenario.model).type) tryOtherDomain();
}

/** A field needs a grid and a pattern a window, and only the engine knows which a model is. */
function tryOtherDomain() {
  if (request.outdated) return;
  const refused = scenario;
  const other = withOneDomain(scenario, { ...scenario, [scenario.window ? "grid" : "window"]: {} });
  wire.preview({ scenario: other, thumbnail: true }).then(
    () => scenario === refused && replace(other),
    () => {},
  );
}

/** @param {Preview} sample */
function show(sample) {
  controls.blame();
  say("problem", "");
  explorer.classList.remove("blank");
  view.show(sample);
  const summarises = sample.choices.includes("mean");
  offer(
    layers,
    [...sample.choices, ...(summarises ? [ABOVE] : [])],
    sample.layer.startsWith("above:") ? ABOVE : sample.layer,
  );
  threshold.hidden = layers.value !== ABOVE;
  const still = isSteady(scenario, sample);
  Object.assign(steady, { disabled: still === undefined, checked: !!still });
  const nodes = sample.places.axes?.map((axis) => axis.length).join(" × ");
  const notes = [
    sample.wholePoints.length > 0 &&
      `This preview has ${nodes} nodes, and the scenario ${sample.wholePoints.join(" × ")}. The accuracy is the preview's, and a download is another sample on the whole grid.`,
    sample.samples > 1 && `The layer summarises ${sample.samples} samples.`,
    sample.points && `${sample.points.x.length} point${sample.points.x.length === 1 ? "" : "s"}.`,
    sample.data && "Rings mark the data.",
  ];
  say("coarse", notes.filter(Boolean).join(" "));
  say("verdict", sample.verdict);
  find("warnings", HTMLElement).replaceChildren(...sample.warnings.map((text) => element("li", {}, text)));
  code.value = sample.code[language.value];
  find("chart", HTMLElement).style.opacity = "0.4";
  drawCharts();
  say("status", `Drawn by ${sample.scheme} in ${Math.round(performance.now() - request.since)} ms`);
}

function drawCharts() {
  const { sample } = view;
  find("values", HTMLElement).hidden = !sample?.values;
  find("chart", HTMLElement).hidden = !chart;
  if (sample?.values) drawHistogram(find("histogram", HTMLCanvasElement), sample.values, sample.classes[sample.layer]);
  if (chart) drawChart(find("chart", HTMLCanvasElement), chart);
}

/** @param {Preview} sample */
async function askForChart(sample) {
  const number = request.number;
  let note = "There is none for this layer or these places.";
  const found = await wire.chart(scenario, sample.layer).catch((error) => {
    note = error instanceof wire.Refusal && error.cancelled ? "" : error.message;
    return undefined;
  });
  if (number !== request.number || !note) return;
  chart = found;
  if (chart) {
    const compared = chart.series.some((own) => own.label.startsWith("model"));
    const given = sample.data ? " before conditioning" : "";
    note = compared ? `Dots are this sample's, and lines the model's${given}.` : "It is measured on this sample.";
    if (sample.points) note = `It shows ${chart.yLabel}.`;
    if (sample.places.times) note += " Only the first time is used.";
  }
  say("chart-title", chart?.title ?? (sample.points ? "Ripley's K" : "Variogram"));
  say("chart-note", note);
  find("chart", HTMLElement).style.opacity = "";
  drawCharts();
}

/** @param {Entry} entry */
function open(entry) {
  scenario = { ...entry.scenario, seed: entry.scenario.seed ?? 1 };
  // Nothing of the scenario before may pass for this one's.
  layer = chart = view.sample = undefined;
  explorer.classList.add("blank");
  for (const id of ["problem", "chart-note"]) say(id, "");
  say("name", entry.name);
  controls.unfolded.clear();
  controls.build();
  showGallery(false);
  document.getElementById("key:model")?.focus();
}

/** @param {boolean} shown */
function showGallery(shown) {
  gallery.page.hidden = !shown;
  explorer.hidden = shown;
  say("examples", shown ? "Back" : "Examples");
  find("examples", HTMLElement).hidden = shown && !scenario.model;
  clearTimeout(request.timer);
  // The gallery's pictures may have cancelled this one.
  if (shown) gallery.draw();
  else ask();
}

/** @param {Value} changed */
function replace(changed) {
  controls.restructure(controls.scenario, changed);
}

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  view.draw();
  drawCharts();
}

async function download() {
  // A newer request cancels an older one, so the picture comes first and the chart last.
  while (request.running || request.outdated) await new Promise((done) => setTimeout(done, 50));
  clearTimeout(request.timer);
  say("status", "Writing the file…");
  try {
    const file = await wire.download(scenario, view.sample?.layer, format.value);
    const link = element("a", { href: URL.createObjectURL(file), download: file.name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    say("problem", "");
    say("status", `Downloaded ${file.name}`);
  } catch (error) {
    say("problem", `The download failed: ${error instanceof Error ? error.message : error}`);
    say("status", "");
  }
  if (view.sample && !request.running && find("chart", HTMLElement).style.opacity) askForChart(view.sample);
}

layers.onchange = threshold.onchange = () => {
  layer = layers.value === ABOVE ? `above:${threshold.value || 0}` : layers.value;
  update();
};
steady.onchange = () => view.sample && replace(withSteady(scenario, view.sample, steady.checked));
language.onchange = () => {
  code.value = view.sample?.code[language.value] ?? "";
};
find("seed", HTMLElement).onclick = () => replace({ ...scenario, seed: 1 + Math.floor(Math.random() * 1e6) });
find("copy", HTMLElement).onclick = () => {
  code.select();
  navigator.clipboard.writeText(code.value).then(
    () => say("status", "Copied"),
    () => say("status", "Press Ctrl-C to copy"),
  );
};
find("download", HTMLElement).onclick = download;
find("examples", HTMLElement).onclick = () => showGallery(gallery.page.hidden);
find("theme", HTMLElement).onclick = () => setTheme(document.documentElement.dataset.theme !== "dark");
offer(format, start.formats, "png");
setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
if (start.given) open(start.given);
else showGallery(true);
