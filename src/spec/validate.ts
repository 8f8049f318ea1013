import { checkMeaning } from "./checks.js";
import { pointerKeys, pointerTo, Reporter, type Diagnostic } from "./diagnostics.js";
import { chartsIn } from "./layers.js";
import { defaultLimits, type Limits } from "./limits.js";
import { chartProperties, layerProperties, typeProperties } from "./names.generated.js";
import { explainSchemaErrors, misplaced, type Finding } from "./schema-errors.js";
import { isObject, own } from "./shorthand.js";
import type { Spec } from "./types.generated.js";
import { validate as matchesSchema } from "./validator.generated.js";

/** Everything that is wrong with a spec and can be told without its data. */
export function validate(spec: unknown, options: { limits?: Partial<Limits> } = {}): Diagnostic[] {
  const report = new Reporter();
  checkSpec(spec, { ...defaultLimits, ...options.limits }, report);
  return [...report.errors, ...report.warnings];
}

/**
 * Reports a spec's mistakes and returns it without the properties at fault, so that the next stage
 * can look for misspelt fields in the same run. Returns nothing when too little is left.
 */
export function checkSpec(spec: unknown, limits: Limits, report: Reporter): Spec | undefined {
  if (nestsTooDeep(spec, limits.addOnDepth)) {
    const message = `Add-ons nest more than ${limits.addOnDepth} deep, or include themselves. List them side by side in one "addOns".`;
    report.error("limit", "/addOns", message);
    return undefined;
  }
  const findings = matchesSchema(spec) ? [] : explainSchemaErrors(spec, matchesSchema.errors ?? []);
  if (findings.length > 0 && isObject(spec)) findings.push(...unknownBesideBadType(spec));
  const usable = findings.length === 0 ? (spec as Spec) : withoutFaults(spec, findings);
  if (usable) findings.push(...checkMeaning(usable, limits));

  // A property that is misspelt or wrong is not missing as well.
  const explained = new Set(
    findings.flatMap((f) => (f.code === "missing-property" ? [] : [f.meant, f.pointer])),
  );
  for (const { meant, ...diagnostic } of findings) {
    const atTop = meant?.replace(/\/layers\/\d+(?=\/[^/]*$)/, "");
    if (diagnostic.code !== "missing-property" || !meant || !(explained.has(meant) || explained.has(atTop)))
      report.add(diagnostic);
  }
  return usable && findings.length > 0 ? withoutFaults(usable, findings) : usable;
}

function nestsTooDeep(spec: unknown, levels: number): boolean {
  if (!isObject(spec) || !Array.isArray(spec.addOns) || spec.addOns.length === 0) return false;
  return levels === 0 || spec.addOns.some((addOn) => nestsTooDeep(addOn, levels - 1));
}

/** With no valid `type` the schema picks no branch, but a name that no type has is wrong anyway. */
function unknownBesideBadType(root: Spec): Finding[] {
  const known = new Set([...chartProperties, ...layerProperties, ...Object.values(typeProperties).flat()]);
  return chartsIn(root)
    .flatMap(({ spec, at }): [unknown, string][] =>
      Array.isArray(spec.layers)
        ? spec.layers.map((layer, i) => [layer, pointerTo(at, "layers", i)])
        : [[spec, at]],
    )
    .flatMap(([holder, at]) => {
      if (!isObject(holder) || (typeof holder.type === "string" && own(typeProperties, holder.type)))
        return [];
      return Object.keys(holder).flatMap((name) => (known.has(name) ? [] : [misplaced(at, name, holder)]));
    });
}

function withoutFaults(spec: unknown, findings: Finding[]): Spec | undefined {
  if (!isObject(spec)) return undefined;
  const copy: Record<string, unknown> = { ...spec };
  if (Array.isArray(copy.layers)) copy.layers = copy.layers.map((layer) => ({ ...layer }));
  for (const { pointer, meant, code, severity } of findings) {
    if (severity === "warning") continue;
    const keys = pointerKeys(code === "missing-property" ? (meant ?? pointer) : pointer);
    const inLayer = keys[0] === "layers" && keys.length > 2;
    const name = keys[inLayer ? 2 : 0];
    if (name === undefined || name === "type" || name === "layers") return undefined;
    const holder = inLayer ? (copy.layers as Record<string, unknown>[])[Number(keys[1])] : copy;
    delete holder[name];
  }
  return copy;
}
