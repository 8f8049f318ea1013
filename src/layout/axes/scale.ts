import type { Key } from "../../data/table.js";
import type { AxisPlan } from "../../normalize/plan.js";
import { search } from "../../normalize/series.js";

/** An axis's domain and ticks, before it has a place on the canvas. A label may be empty or have two lines. */
export interface Graduation {
  domain: readonly [number, number];
  ticks: { value: Key; label: string }[];
}

export interface Tick {
  value: Key;
  label: string;
  position: number;
}

/** Maps an axis's values to pixels. */
export interface Scale {
  axis: AxisPlan;
  domain: readonly [number, number];
  /** The pixels of the domain's low and high ends. */
  range: readonly [number, number];
  ticks: Tick[];
  /** A band's width in pixels; 0 on a continuous scale. */
  step: number;
  /** The pixel of a value or of a band's middle; NaN for one that the axis cannot show. */
  at(value: Key): number;
  /** `at` for a whole column, several times sooner. */
  all(values: ArrayLike<Key>): Float64Array;
  /** The value at a pixel. On bands it is the index of the category, with a fraction. */
  invert(pixel: number): number;
}

/** Far enough out to keep a line's slope, and near enough for every renderer's arithmetic. */
const farthest = 1e6;

/** `from` and `to` are the pixels of the low end and the high end, unless the axis is reversed. */
export function createScale(axis: AxisPlan, graduation: Graduation, from: number, to: number): Scale {
  const range = axis.reverse ? ([to, from] as const) : ([from, to] as const);
  const mapping = axis.scale === "band" ? bands(axis, range) : continuous(axis, graduation.domain, range);
  const ticks = graduation.ticks.map(({ value, label }) => ({ value, label, position: mapping.at(value) }));
  return { axis, domain: graduation.domain, range, ticks, ...mapping };
}

type Mapping = Pick<Scale, "at" | "all" | "invert" | "step">;

function continuous(
  axis: AxisPlan,
  domain: readonly [number, number],
  [from, to]: readonly [number, number],
): Mapping {
  const log = axis.scale === "log";
  const [low, high] = log ? domain.map(Math.log) : domain;
  const slope = (to - from) / (high - low);
  return {
    step: 0,
    at: (value) => project(value as number, log, low, slope, from),
    all(values) {
      const pixels = new Float64Array(values.length);
      for (let i = 0; i < pixels.length; i++) pixels[i] = project(values[i] as number, log, low, slope, from);
      return pixels;
    },
    invert: (pixel) => (log ? Math.exp(low + (pixel - from) / slope) : low + (pixel - from) / slope),
  };
}

function project(value: number, log: boolean, low: number, slope: number, from: number): number {
  const pixel = from + ((log ? (value > 0 ? Math.log(value) : NaN) : value) - low) * slope;
  return pixel > farthest ? farthest : pixel < -farthest ? -farthest : pixel;
}

const indexes = new WeakMap<AxisPlan, Map<Key, number>>();

function bands(axis: AxisPlan, [from, to]: readonly [number, number]): Mapping {
  const { keys } = axis;
  if (!indexes.has(axis)) indexes.set(axis, new Map(keys.map((key, index) => [key, index])));
  const index = indexes.get(axis)!;
  const pitch = (to - from) / Math.max(1, keys.length + axis.spare);
  const ordered = isOrdered(axis);
  /** A number or date between two categories lies between their bands. */
  const between = (value: Key): number => {
    const numbers = keys as number[];
    const next = ordered && typeof value === "number" ? search(numbers, value) : 0;
    return next > 0 && next < keys.length
      ? next - (numbers[next] - (value as number)) / (numbers[next] - numbers[next - 1])
      : NaN;
  };
  const at = (value: Key): number => from + ((index.get(value) ?? between(value)) + 0.5) * pitch;
  return {
    step: Math.abs(pitch),
    at,
    all: (values) => Float64Array.from(values, at),
    invert: (pixel) => (pixel - from) / pitch - 0.5,
  };
}

/** Whether a band axis holds numbers or dates in ascending order, so that a reader can tell what lies between two labels. */
export function isOrdered({ kind, keys }: AxisPlan): boolean {
  return kind !== "text" && keys.every((key, i) => i === 0 || keys[i - 1] < key);
}

/** The pixel that columns and areas rise from: zero, or the axis's nearer end when zero is out of view. */
export function baselineOf(scale: Scale): number {
  const [low, high] = scale.domain;
  return scale.at(Math.max(low, Math.min(high, 0)));
}
