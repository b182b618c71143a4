// What the engine sends. docs/protocol.md describes most of it.

/** Any value of a scenario. */
// biome-ignore lint/suspicious/noExplicitAny: its shape is known only from the catalogue, at run time
type Value = any;

interface Parameter {
  name: string;
  type: string;
  form: string;
  meaning: string;
  required: boolean;
  default?: Value;
  kind?: string;
  choices?: string[];
  members?: Parameter[];
  range?: { min?: number | null; max?: number | null; minIncluded: boolean; maxIncluded: boolean };
}

interface Provider {
  name: string;
  summary: string;
  parameters: Parameter[];
}

interface Catalogue {
  kinds: Record<string, { components: Provider[] }>;
  scenario: Parameter[];
}

interface Entry {
  name: string;
  summary: string;
  scenario: Value;
}

interface Start {
  given?: Entry;
  examples: Entry[];
  formats: string[];
  catalogue: Catalogue;
}

interface Places {
  axes?: Float64Array[];
  spacing?: number[];
  sites?: Float64Array[];
  times?: Float64Array;
  dated: boolean;
  window?: { min: number[]; max: number[]; rings: { x: Float64Array; y: Float64Array }[] };
}

interface Preview {
  layer: string;
  choices: string[];
  classes: Record<string, string[]>;
  places: Places;
  sphere: boolean;
  samples: number;
  verdict: string;
  warnings: string[];
  scheme: string;
  transform: number[];
  wholePoints: number[];
  code: Record<string, string>;
  data?: Float64Array[];
  /** The layer's values, unless it is a pattern. */
  values?: Float64Array;
  points?: Record<string, Float64Array>;
}

interface Chart {
  title: string;
  xLabel: string;
  yLabel: string;
  series: { label: string; style: string; x: Float64Array; y: Float64Array }[];
}
