import Papa from "papaparse";
import { compileChecked, type Chart } from "./compile.js";
import type { RawTable } from "./data/table.js";
import { limitsOf, type CompileOptions, type Inputs } from "./env.js";
import { ChartError, Reporter } from "./spec/diagnostics.js";
import { allLayers } from "./spec/layers.js";
import type { Data, Spec } from "./spec/types.generated.js";
import { checkSpec } from "./spec/validate.js";

export interface LoadOptions extends CompileOptions {
  /** The folder that `file` paths start from. Without it, no file is read. */
  baseDir?: string;
  /** The folder that files must stay inside; `baseDir` by default. */
  root?: string;
  /** Whether `url` may be fetched, in Node. */
  allowUrls?: boolean;
}

/** How a platform reaches what a spec names. */
export interface Host {
  readFile(file: string): Promise<Uint8Array>;
}

/** A checked spec, with its add-ons inline, and the contents of the files that it names. */
export interface Resolved {
  spec: Spec;
  inputs: Inputs;
  report: Reporter;
}

/** Checks a spec and reads all that it names, so that it can be compiled, once or many times. */
export async function resolveSpec(spec: Spec, options: LoadOptions, host: Host): Promise<Resolved> {
  const report = new Reporter();
  const usable = checkSpec(spec, limitsOf(options), report);
  if (!usable) throw new ChartError(report.errors);
  const sources = new Map<Data, RawTable>();
  for (const {
    spec: { data },
  } of allLayers(usable)) {
    if (!data?.file || sources.has(data)) continue;
    const [names, ...rows] = Papa.parse<string[]>(new TextDecoder().decode(await host.readFile(data.file)), {
      skipEmptyLines: true,
    }).data;
    const cells = (name: string): string[] => rows.map((row) => row[names.indexOf(name)]);
    sources.set(data, {
      names,
      length: rows.length,
      untyped: true,
      cells,
      locate: (row) => `line ${row + 2}`,
    });
  }
  return { spec: usable, inputs: { ...options, sources }, report };
}

export async function loadWith(spec: Spec, options: LoadOptions, host: Host): Promise<Chart> {
  const resolved = await resolveSpec(spec, options, host);
  return compileChecked(resolved.spec, resolved.inputs, resolved.report);
}
