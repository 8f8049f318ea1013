import { plural } from "../spec/wording.js";
import type { LoadFlags } from "./flags.js";
import { loadOptions } from "./load-options.js";
import { withChart } from "./outcome.js";
import type { Problem } from "./problem.js";
import { specPaths } from "./spec-paths.js";
import { jsonText, printProblems, say } from "./terminal.js";

/** Compiles each spec in full, since a misspelt field or a missing file shows only then. */
export async function validate(patterns: string[], flags: LoadFlags & { json?: boolean }): Promise<void> {
  const paths = await specPaths(patterns, flags);
  const settings = { options: await loadOptions(flags), flags };
  const found: Problem[][] = [];
  let failures = 0;
  for (const path of paths) {
    const { status, problems } = await withChart(path, settings);
    if (status !== 0) failures++;
    if (flags.json) found.push(problems);
    else printProblems(problems);
  }
  process.exitCode = failures > 0 ? 1 : 0;
  if (flags.json) process.stdout.write(jsonText(found.flat().map((one) => ({ ...one, excerpt: undefined }))));
  else if (failures > 0 && paths.length > 1) say(`${failures} of ${paths.length} specs failed.`);
  else if (failures === 0 && process.stderr.isTTY)
    say(`${plural(paths.length, "spec is", "specs are")} valid.`);
}
