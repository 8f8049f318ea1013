// What `render`, `validate` and `inspect` do alike with one spec.
import { parse } from "node:path";
import type { Chart } from "../compile.js";
import type { LoadOptions } from "../load.js";
import { load } from "../node/load.js";
import { ChartError, type Diagnostic } from "../spec/diagnostics.js";
import { Failure, problemsOf, type Problem } from "./problem.js";
import { nameOf, readSpec, type SpecFile } from "./spec-file.js";

/** How one spec fared: its exit status, and its errors or warnings in file order. */
export interface Outcome {
  status: 0 | 1 | 2;
  problems: Problem[];
}

export interface Settings {
  options: LoadOptions;
  strict?: boolean;
}

/** Compiles a spec file and hands the chart to `use`. Whatever goes wrong becomes part of the outcome. */
export async function withChart(
  path: string,
  { options, strict }: Settings,
  use?: (chart: Chart, source: SpecFile) => void | Promise<void>,
): Promise<Outcome> {
  let source: SpecFile | undefined;
  try {
    source = await readSpec(path);
    const { spec, baseDir } = source;
    const chart = await load(spec, { ...options, baseDir, root: options.root ?? parse(baseDir).root });
    if (strict && chart.warnings.length > 0)
      return { status: 1, problems: await place(source, chart.warnings) };
    await use?.(chart, source);
    return { status: 0, problems: await place(source, chart.warnings) };
  } catch (error) {
    if (source && error instanceof ChartError)
      return { status: 1, problems: await place(source, error.diagnostics) };
    return failed(error, path);
  }
}

export function failed(error: unknown, path: string): Outcome {
  return { status: error instanceof Failure ? error.status : 1, problems: problemsOf(error, nameOf(path)) };
}

async function place(source: SpecFile, diagnostics: readonly Diagnostic[]): Promise<Problem[]> {
  return diagnostics.length === 0 ? [] : (await import("./place.js")).placeDiagnostics(source, diagnostics);
}
