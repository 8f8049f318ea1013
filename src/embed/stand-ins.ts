// The build points the compiler's imports of its optional parts here (scripts/build/on-demand.ts).
// Each function hands on to the real one, which `loadParts` has fetched if the spec has any use for it.
import type * as guides from "../guides/index.js";
import type * as annotations from "../layout/annotations.js";
import type * as space from "../layout/space/index.js";
import type * as table from "../layout/table/index.js";
import type * as markTable from "../marks/index.js";
import type { ChartType } from "../marks/mark.js";
import { always3d, markModules } from "../marks/on-demand.js";
import type * as graphics from "../plugins/graphics.js";
import type * as schemaErrors from "../spec/schema-errors.js";
import { marks, parts } from "./parts.js";

export const markFor: typeof markTable.markFor = (type, in3d) =>
  in3d && !always3d.includes(type) ? parts.solids!.solids[type] : marks[type];

export const typesWith3d: typeof markTable.typesWith3d = () =>
  (Object.keys(markModules) as ChartType[]).filter((type) => always3d.includes(type) || markFor(type, true));

export const planGuides: typeof guides.planGuides = (...args) => parts.guides?.planGuides(...args) ?? [];

export const drawAnnotations: typeof annotations.drawAnnotations = (...args) =>
  parts.annotations?.drawAnnotations(...args) ?? [];

export const layoutSpace: typeof space.layoutSpace = (...args) => parts.space!.layoutSpace(...args);

export const planTable: typeof table.planTable = (...args) => parts.table?.planTable(...args);

export const paintGraphics: typeof graphics.paintGraphics = (...args) =>
  parts.graphics?.paintGraphics(...args) ?? [];

/** Until some spec has failed `conforms`, there is no fault for the full validator to find. */
export function validate(spec: unknown): boolean {
  const full = parts.validator?.validate;
  const valid = full?.(spec) ?? true;
  Object.assign(validate, { errors: full?.errors });
  return valid;
}

export const explainSchemaErrors: typeof schemaErrors.explainSchemaErrors = (...args) =>
  parts.schemaErrors!.explainSchemaErrors(...args);

export const misplaced: typeof schemaErrors.misplaced = (...args) => parts.schemaErrors!.misplaced(...args);
