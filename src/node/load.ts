import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Chart } from "../compile.js";
import { loadWith, type LoadOptions } from "../load.js";
import type { Spec } from "../spec/types.generated.js";

/** Reads the files and addresses that a spec names, and compiles it. */
export function load(spec: Spec, options: LoadOptions = {}): Promise<Chart> {
  return loadWith(spec, options, { readFile: (file) => readFile(resolve(options.baseDir ?? ".", file)) });
}
