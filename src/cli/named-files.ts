import { resolve } from "node:path";
import { defaultLimits } from "../spec/limits.js";
import { isObject } from "../spec/shorthand.js";
import { tryReadSpec, type SpecFile } from "./spec-file.js";

/** The full path of each data file and add-on that a spec names, and of those that its add-ons name. */
export function namedFiles({ spec, baseDir }: Pick<SpecFile, "spec" | "baseDir">): string[] {
  const files = new Set<string>();
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const pathIn = (holder: unknown, folder: string): string | undefined =>
    isObject(holder) && typeof holder.file === "string" ? resolve(folder, holder.file) : undefined;

  // The spec may be invalid, so nothing about its shape is taken for granted.
  function visit(chart: unknown, folder: string, depth: number): void {
    if (!isObject(chart) || depth > defaultLimits.addOnDepth) return;
    for (const layer of [chart, ...listOf(chart.layers)]) {
      const path = isObject(layer) && pathIn(layer.data, folder);
      if (path) files.add(path);
    }
    for (const addOn of listOf(chart.addOns)) {
      const path = pathIn(addOn, folder);
      if (path === undefined) visit(addOn, folder, depth + 1);
      else if (!files.has(path)) {
        files.add(path);
        const source = tryReadSpec(path);
        if (source) visit(source.spec, source.baseDir, depth + 1);
      }
    }
  }

  visit(spec, baseDir, 0);
  return [...files];
}
