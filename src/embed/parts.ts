// The parts of the compiler that a page downloads only when a chart needs them.
import type { ChartType, Mark } from "../marks/mark.js";
import { always3d, markModules } from "../marks/on-demand.js";
import { allLayers } from "../spec/layers.js";
import type { Spec } from "../spec/types.generated.js";
import { conforms, type Rules } from "../spec/conforms.js";

/** The schema as JSON, without what only editors read. The build fills it in. */
declare const SCHEMA_RULES: string;
let rules: Rules | undefined;

const modules = {
  annotations: () => import("../layout/annotations.js"),
  graphics: () => import("../plugins/graphics.js"),
  guides: () => import("../guides/index.js"),
  schemaErrors: () => import("../spec/schema-errors.js"),
  solids: () => import("../marks/solid/index.js"),
  space: () => import("../layout/space/index.js"),
  table: () => import("../layout/table/index.js"),
  validator: () => import("../spec/validator.generated.js"),
};
type Name = keyof typeof modules;

export const parts: { [Key in Name]?: Awaited<ReturnType<(typeof modules)[Key]>> } = {};
export const marks: Partial<Record<ChartType, Mark>> = {};

/** Downloads whatever checking and compiling this spec will call. */
export async function loadParts(spec: Spec): Promise<void> {
  // Without the rules, this is a build that holds the whole compiler.
  if (typeof SCHEMA_RULES === "undefined") return;
  const { names, types } = needsOf(spec, (rules ??= JSON.parse(SCHEMA_RULES) as Rules));
  await Promise.all([
    ...names.map(async (name) => parts[name] ?? Object.assign(parts, { [name]: await modules[name]() })),
    ...types.map(async (type) => (marks[type] ??= ((await markModules[type]()) as typeof marks)[type])),
  ]);
}

function needsOf(spec: Spec, schema: Rules): { names: Name[]; types: ChartType[] } {
  // What a faulty spec needs cannot be told, and neither can what an add-on's file holds.
  if (!conforms(spec, schema) || spec.addOns?.some((addOn) => "file" in addOn || addOn.addOns))
    return { names: Object.keys(modules) as Name[], types: Object.keys(markModules) as ChartType[] };
  const layers = allLayers(spec);
  const types = layers.flatMap((layer) => layer.spec.type ?? []);
  const in3d = layers.some((layer) => layer.owner.view3d) || types.some((type) => always3d.includes(type));
  const wanted = {
    annotations: spec.annotations,
    graphics: spec.graphics,
    guides: layers.some(({ spec }) => spec.trends ?? spec.controlLines ?? spec.ranges),
    solids: in3d,
    space: in3d,
    table: spec.table,
  };
  return { names: Object.entries(wanted).flatMap(([name, is]) => (is ? (name as Name) : [])), types };
}
