import { encode, type Format } from "../node/render.js";
import { filesIn, type RenderFlags } from "./flags.js";
import { loadOptions } from "./load-options.js";
import { enforceStrict, withChart, type Outcome } from "./outcome.js";
import { protectInputs, writeOutputs, type Output } from "./output.js";

/** One spec to draw, and where to. */
export interface Job {
  spec: string;
  output: string;
  format: Format;
  map?: string;
}

export type Runner = (job: Job) => Promise<Outcome>;

/** Loads the plugins, fonts and data that all jobs share, and returns the function that does one. */
export async function createRunner(flags: RenderFlags): Promise<Runner> {
  const settings = { options: await loadOptions(flags), flags };
  return ({ spec, output, format, map }) =>
    withChart(spec, settings, async (chart, files) => {
      const outputs: Output[] = [
        { path: output, content: await encode(chart, { format, scale: flags.scale }) },
      ];
      if (map !== undefined) outputs.push({ path: map, content: await encode(chart, { format: "map" }) });
      for (const { path } of outputs) protectInputs(path, [spec, ...filesIn(flags), ...files]);
      enforceStrict(chart, flags);
      writeOutputs(outputs);
    });
}
