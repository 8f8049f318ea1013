import { readFileSync } from "node:fs";

export interface Schema {
  properties?: Record<string, Schema>;
  definitions?: Record<string, Schema>;
  items?: Schema;
  $ref?: string;
  default?: unknown;
  description?: string;
  [keyword: string]: unknown;
}

/** A fresh copy of the chart schema, free to be changed. */
export function readSchema(): Schema & { definitions: Record<string, Schema> } {
  return JSON.parse(readFileSync("schema/chart.schema.json", "utf8"));
}

/** The options of every chart type together, beside those that all layers have. */
export function layerProperties(definitions: Record<string, Schema>): Record<string, Schema> {
  const { properties, allOf } = definitions.layerOptions;
  const branches = (allOf as { then: Schema }[]).map(({ then }) => resolve(then, definitions).properties);
  return Object.assign({}, properties, ...branches);
}

export function resolve(schema: Schema, definitions: Record<string, Schema>): Schema {
  return schema.$ref ? definitions[schema.$ref.replace("#/definitions/", "")] : schema;
}
