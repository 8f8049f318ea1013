import { createEnv, limitsOf, type CompileOptions, type Env, type Inputs } from "./env.js";
import { layoutChart, type Layout } from "./layout/index.js";
import { normalize } from "./normalize/index.js";
import type { Plan } from "./normalize/plan.js";
import { ChartError, Reporter, type Diagnostic } from "./spec/diagnostics.js";
import type { Spec } from "./spec/types.generated.js";
import { checkSpec } from "./spec/validate.js";
import { quote } from "./spec/wording.js";
import { chartsIn } from "./spec/layers.js";

/** A compiled chart, ready for any backend. */
export interface Chart {
  readonly width: number;
  readonly height: number;
  /** Whatever was dropped, clamped or guessed. */
  readonly warnings: Diagnostic[];
  /** @internal */
  readonly env: Env;
  /** @internal */
  readonly plan: Plan;
  /** @internal */
  readonly layout: Layout;
}

/** Compiles a spec whose data is in memory. It is pure: no I/O, no clock, and nothing of the host's. */
export function compile(spec: Spec, options: CompileOptions = {}): Chart {
  const report = new Reporter();
  const usable = checkSpec(spec, limitsOf(options), report);
  if (!usable) throw new ChartError(report.errors);
  for (const chart of chartsIn(usable)) {
    chart.spec.addOns?.forEach((addOn, index) => {
      if (!("file" in addOn)) return;
      const message = `\`compile\` reads no files, and this add-on is in ${quote(addOn.file)}. Use \`load\` or \`render\`, with a \`baseDir\`.`;
      report.error("needs-load", `${chart.at}/addOns/${index}/file`, message);
    });
  }
  return compileChecked(usable, options, report);
}

/** Compiles what `checkSpec` returned. If `report` holds errors, it only adds those of the data's fields. */
export function compileChecked(spec: Spec, inputs: Inputs, report: Reporter): Chart {
  const env = createEnv(spec, inputs, report);
  const plan = normalize(env);
  const layout = layoutChart(plan, env);
  report.throwIfErrors();
  return { width: env.width, height: env.height, warnings: report.warnings, env, plan, layout };
}
