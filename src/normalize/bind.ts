// From a layer's data and roles to a frame: filtered, with dates grouped and wide data made long.
import { openTable } from "../data/open.js";
import { surveyOf } from "../data/survey.js";
import { keyAt, textColumn, type Column, type NumericColumn, type Table } from "../data/table.js";
import type { Env } from "../env.js";
import { floorDate } from "../format/periods.js";
import { keyFormat } from "../format/values.js";
import { markFor } from "../marks/index.js";
import type { Mark, Role } from "../marks/mark.js";
import { allLayers, type LayerSource } from "../spec/layers.js";
import { enforceLimit } from "../spec/limits.js";
import type { Data } from "../spec/types.generated.js";
import { plural, quote } from "../spec/wording.js";
import { rowFilter } from "./filter.js";
import { filterFrame, isPercentage, sourceRow, takeFrame, type Frame } from "./frame.js";
import { blank } from "./levels.js";

export interface BoundLayer extends LayerSource {
  mark: Mark;
  index: number;
  table: Table;
  whole: Frame;
}

/** Reads every field that any layer names, and reports all that are wrong before it stops. */
export function bindLayers(env: Env): BoundLayer[] {
  const sources = allLayers(env.spec);
  enforceLimit(env, "layers", sources.length, {
    pointer: "",
    what: "layers",
    remedy: 'Use one layer with a "series".',
  });
  const tables = new Map<Data, Table | undefined>();
  const read = sources.flatMap((source, index) => {
    const mark = markFor(source.spec.type!, source.owner.view3d !== undefined)!;
    return (mark.expand?.(source.spec) ?? [{ mark, spec: source.spec }]).flatMap((part) => {
      const { data } = part.spec;
      if (!data) return [];
      if (!tables.has(data)) tables.set(data, openTable(data, source.pointer("data"), env));
      const table = tables.get(data);
      return table ? [readRoles({ ...source, ...part, index, table }, env)] : [];
    });
  });
  env.report.throwIfErrors();
  const layers = read.map((finish) => finish());
  env.report.throwIfErrors();
  return layers;
}

function readRoles(layer: Omit<BoundLayer, "whole">, env: Env): () => BoundLayer {
  const { spec, mark, table, pointer } = layer;
  const columns: Frame["columns"] = {};
  let wide: { role: Role; columns: Column[] } | undefined;
  const roles = Object.entries(mark.roles) as [Role, NonNullable<Mark["roles"][Role]>][];
  table.expect(roles.flatMap(([role]) => spec[role]).filter((name) => typeof name === "string"));
  for (const [role, rule] of roles) {
    const named = spec[role];
    if (named === undefined || typeof named === "boolean") continue;
    const counted = role === "value" && spec.aggregate === "count";
    const found = [named].flat().flatMap((name, i) => {
      const at = Array.isArray(named) ? pointer(role, i) : pointer(role);
      const column = table.field(name, counted ? "any" : rule.wanted, at);
      return column ? [counted ? presence(column, table.length) : column] : [];
    });
    if (found.length > 1) wide = { role, columns: found };
    if (found.length > 0) columns[role] = found[0];
  }
  if (mark.roles.value && spec.value === undefined)
    columns.value = { kind: "number", name: "Count", values: new Float64Array(table.length).fill(1) };
  const facet = facetColumn(layer, env);
  if (facet) columns.facet = facet;
  const passes = rowFilter(layer, table, env);

  return () => {
    let whole: Frame = { length: table.length, columns };
    if (wide) whole = lengthen(whole, wide.role, wide.columns, layer, env);
    const unfiltered = whole;
    if (passes) whole = filterFrame(whole, (row) => passes(sourceRow(unfiltered, row)));
    return { ...layer, whole: withCategories(whole, layer, env) };
  };
}

/** A layer with data of its own that lacks the field, such as a target, shows in every panel. */
function facetColumn({ table, index }: Omit<BoundLayer, "whole">, env: Env): Column | undefined {
  const by = env.spec.facet?.by;
  return by === undefined || (index > 0 && !table.has(by)) ? undefined : table.field(by, "key", "/facet/by");
}

/** To count a field's values, only whether each is there matters. */
function presence(column: Column, length: number): Column {
  const values = Float64Array.from({ length }, (_, row) => (keyAt(column, row) === undefined ? NaN : 1));
  return { kind: "number", name: column.name, values };
}

/** Turns several value fields into one, with a series (or for a pie, a slice) that names the field. */
function lengthen(
  frame: Frame,
  role: Role,
  fields: Column[],
  layer: Omit<BoundLayer, "whole">,
  env: Env,
): Frame {
  const { length } = frame;
  const long = takeFrame(
    frame,
    Int32Array.from({ length: length * fields.length }, (_, row) => row % length),
  );
  const values = new Float64Array(long.length);
  fields.forEach((field, i) => values.set((field as NumericColumn).values, i * length));
  long.columns[role] = {
    kind: "number",
    name: "Value",
    values,
    percent: fields.every(isPercentage) || undefined,
  };

  const { roles } = layer.mark;
  const naming = (["series", "category"] as const).find(
    (other) => roles[other] && (other === "series" || !frame.columns[other]),
  );
  if (!naming) {
    env.report.error(
      "invalid-value",
      layer.pointer(role),
      `The type ${quote(layer.spec.type)} draws one field. Name only one.`,
    );
    return long;
  }
  const given = long.columns[naming];
  const describe = given && keyFormat(given, env);
  long.columns[naming] = textColumn(given?.name ?? "Series", long.length, (row) => {
    const field = fields[Math.floor(row / length)].name;
    return given ? `${describe!(keyAt(given, row) ?? blank)}, ${field}` : field;
  });
  return long;
}

function withCategories(frame: Frame, { spec, pointer, table }: Omit<BoundLayer, "whole">, env: Env): Frame {
  let { category } = frame.columns;
  if (!category || frame.length === 0) return frame;
  if (spec.timeUnit && category.kind !== "date") {
    const message = `"timeUnit" groups dates, and the field ${quote(category.name)} holds ${category.kind === "text" ? "text" : "numbers"}. Remove it, or set the field's type to "date" in "data.types".`;
    env.report.error("not-a-date", pointer("timeUnit"), message);
  }
  if (category.kind === "text") {
    const { codes, labels } = category;
    if (!codes.includes(-1)) return frame;
    category = textColumn(category.name, frame.length, (row) => labels[codes[row]] ?? blank);
    return { ...frame, columns: { ...frame.columns, category } };
  }

  const { timeUnit } = spec;
  if (timeUnit && category.kind === "date") {
    const values = category.values.map((date) =>
      Number.isNaN(date) ? NaN : floorDate(date, timeUnit, env.zone),
    );
    category = { ...category, values };
  }
  const { values } = category;
  const grouped = { ...frame, columns: { ...frame.columns, category } };
  if (!surveyOf(values).gaps) return grouped;
  const kept = filterFrame(grouped, (row) => !Number.isNaN(values[row]));
  const first = table.locate(sourceRow(frame, values.findIndex(Number.isNaN)));
  const message = `${plural(frame.length - kept.length, "row has", "rows have")} no ${quote(category.name)} and cannot be drawn, starting at ${first}. Fill in the field, or filter on it.`;
  env.report.warn("missing-values", pointer("category"), message);
  return kept;
}
