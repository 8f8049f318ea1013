// Stands in for the generated validator in the Node bundles (scripts/build/on-demand.ts). Loading that
// takes longer than drawing a chart, so it waits until a spec is at fault or there are many to check.
import { createRequire } from "node:module";
import { conforms, type Rules } from "../spec/conforms.js";
import type * as generated from "../spec/validator.generated.js";

/** The schema as JSON, without what only editors read. The build fills it in. */
declare const SCHEMA_RULES: string;

/** After this many specs, the generated code's speed has paid for loading it. */
const patience = 50;
let calls = 0;
let rules: Rules | undefined;
let full: typeof generated.validate | undefined;

export function validate(spec: unknown): boolean {
  if (!full && ++calls <= patience && conforms(spec, (rules ??= JSON.parse(SCHEMA_RULES) as Rules)))
    return true;
  full ??= (createRequire(import.meta.url)("./validator.cjs") as typeof generated).validate;
  const valid = full(spec);
  Object.assign(validate, { errors: full.errors });
  return valid;
}
