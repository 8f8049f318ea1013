// Says whether a spec matches the schema, and no more. The generated validator, which also says
// why not, is ten times the size, so the bundles load that one only for a spec that fails here.
import { isObject, own } from "./shorthand.js";
import { isColor } from "../theme/color.js";

/** The keywords that the chart schema uses. A test holds the schema to this list. */
export interface Rules {
  $ref?: string;
  definitions?: Record<string, Schema>;
  type?: string | string[];
  enum?: unknown[];
  allOf?: Schema[];
  anyOf?: Schema[];
  not?: Schema;
  if?: Schema;
  then?: Schema;
  else?: Schema;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  minLength?: number;
  maxLength?: number;
  format?: "css-color";
  items?: Schema;
  minItems?: number;
  uniqueItems?: boolean;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema;
  propertyNames?: Schema;
  minProperties?: number;
  required?: string[];
}
type Schema = Rules | boolean;

/** Only a spec that includes itself is nested this deep. */
const deepest = 200;

function hasType(value: unknown, type: string): boolean {
  if (type === "integer") return Number.isInteger(value);
  if (type === "number") return Number.isFinite(value);
  return type === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

const within = (count: number, least = -Infinity, most = Infinity): boolean =>
  count >= least && count <= most;

export function conforms(spec: unknown, root: Rules): boolean {
  function test(value: unknown, rules: Schema = true, depth = 0): boolean {
    if (typeof rules === "boolean") return rules;
    const fits = (inner: Schema | undefined, part: unknown): boolean => test(part, inner, depth + 1);
    const also = (inner?: Schema): boolean => fits(inner, value);
    const { $ref, type, properties } = rules;
    const general =
      depth < deepest &&
      (!$ref || also(root.definitions![$ref.split("/")[2]] ?? root)) &&
      (!type || [type].flat().some((name) => hasType(value, name))) &&
      (rules.enum?.includes(value) ?? true) &&
      (rules.allOf?.every(also) ?? true) &&
      (rules.anyOf?.some(also) ?? true) &&
      !also(rules.not ?? false) &&
      (!rules.if || also(also(rules.if) ? rules.then : rules.else));
    if (!general) return false;
    if (typeof value === "number")
      return within(value, rules.minimum, rules.maximum) && !(value <= rules.exclusiveMinimum!);
    if (typeof value === "string")
      return within([...value].length, rules.minLength, rules.maxLength) && (!rules.format || isColor(value));
    if (Array.isArray(value))
      return (
        within(value.length, rules.minItems) &&
        (!rules.uniqueItems || new Set(value).size === value.length) &&
        (!rules.items || value.findIndex((item) => !fits(rules.items, item)) < 0)
      );
    if (!isObject(value)) return true;
    // A typed array is an object with a key for every cell, which is slow to list.
    const asksOfKeys = properties ?? rules.additionalProperties ?? rules.propertyNames ?? rules.minProperties;
    if (asksOfKeys === undefined && !rules.required) return true;
    const keys = Object.keys(value);
    return (
      within(keys.length, rules.minProperties) &&
      (rules.required?.every((key) => value[key] !== undefined) ?? true) &&
      keys.every((key) => {
        const named = own(properties, key);
        const valid =
          named === undefined
            ? fits(rules.additionalProperties, value[key])
            : value[key] === undefined || fits(named, value[key]);
        return valid && fits(rules.propertyNames, key);
      })
    );
  }
  return test(spec, root);
}
