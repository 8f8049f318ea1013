import { compileChecked, type Chart } from "./compile.js";
import type { Source } from "./data/source.js";
import { limitsOf, type CompileOptions, type Inputs } from "./env.js";
import { ChartError, Reporter } from "./spec/diagnostics.js";
import { allLayers } from "./spec/layers.js";
import { isObject } from "./spec/shorthand.js";
import type { Spec } from "./spec/types.generated.js";
import { checkSpec } from "./spec/validate.js";

export type { Source };

export interface LoadOptions extends CompileOptions {
  /** The folder that `file` paths start from. Without it, no file is read. */
  baseDir?: string;
  /** The folder that files must stay inside; `baseDir` by default. */
  root?: string;
  /** Whether `url` may be fetched, in Node. */
  allowUrls?: boolean;
}

/** How a platform reaches what a spec names. It refuses by throwing a `DataError`. */
export interface Host {
  readFile(file: string): Promise<Source>;
  readUrl(url: string): Promise<Source>;
  /** The file that stands for `{ "name": … }`, if one does. */
  readNamed?(name: string): Promise<Source> | undefined;
  /** Told of each add-on's file, which is where the diagnostics under `pointer` belong. */
  onAddOn?(pointer: string, source: Source, text: string): void;
}

/** A checked spec, with its add-ons inline, and the contents of the files that it names. */
export interface Resolved {
  spec: Spec;
  inputs: Inputs;
  /** It may hold errors, which compiling throws together with those that it finds in the fields. */
  report: Reporter;
}

/** Checks a spec and reads all that it names, so that it can be compiled, once or many times. */
export async function resolveSpec(spec: Spec, options: LoadOptions, host: Host): Promise<Resolved> {
  const report = new Reporter();
  const limits = limitsOf(options);
  const reading = { host, limits, report };
  // The readers are imported on demand, so that a page whose data is inline never downloads them.
  const whole =
    isObject(spec) && spec.addOns
      ? await (await import("./data/add-ons.js")).inlineAddOns(spec, reading)
      : spec;
  const usable = checkSpec(whole, limits, report);
  if (!usable) throw new ChartError(report.errors);
  const layers = allLayers(usable).filter(
    ({ spec: { data } }) =>
      data && (data.name === undefined ? (data.file ?? data.url) !== undefined : host.readNamed),
  );
  const sources =
    layers.length > 0 ? await (await import("./data/sources.js")).readSources(layers, reading) : undefined;
  return { spec: usable, inputs: { ...options, sources }, report };
}

export async function loadWith(spec: Spec, options: LoadOptions, host: Host): Promise<Chart> {
  const resolved = await resolveSpec(spec, options, host);
  return compileChecked(resolved.spec, resolved.inputs, resolved.report);
}
