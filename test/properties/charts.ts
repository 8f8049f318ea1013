// Generators of specs, for the property tests.
import fc from "fast-check";

/** Set these to look further than CI does. */
export const runs = (usual) => ({
  seed: Number(process.env.SEED ?? 20_26),
  numRuns: Number(process.env.RUNS ?? usual),
  endOnFailure: true,
});

const overCategories = { category: "name", value: "a" };
const prices = { category: "name", low: "low", high: "high" };

/** Each type's roles, over the fields name, group, a, b, low, high, i and j. */
export const roles = {
  column: [overCategories, { ...overCategories, series: "group" }, { ...overCategories, stack: "group" }],
  bar: [
    overCategories,
    { ...overCategories, series: "group" },
    { ...overCategories, stack: "group", percent: true },
  ],
  line: [overCategories, { ...overCategories, series: "group" }, { category: "b", value: ["a", "low"] }],
  area: [
    overCategories,
    { ...overCategories, stack: "group" },
    { category: "b", value: "a", series: "group" },
  ],
  pie: [overCategories, { ...overCategories, series: "group" }],
  doughnut: [overCategories],
  radar: [{ ...overCategories, series: "group" }],
  scatter: [{ x: "a", y: "b", series: "group" }],
  bubble: [{ x: "a", y: "b", size: "high", series: "group" }],
  histogram: [{ value: "a" }, { value: "a", series: "group" }],
  box: [overCategories, { ...overCategories, orientation: "horizontal" }],
  highLow: [prices],
  candlestick: [{ ...prices, open: "low", close: "high" }],
  ohlc: [{ ...prices, open: "high", close: "low" }],
  dial: [{ value: "a" }, { value: "a", category: "group", arc: "full" }, { value: "a", arc: "quarter" }],
  polar: [{ angle: "b", radius: "a", series: "group" }],
  gantt: [{ category: "name", start: "low", end: "high", series: "group" }],
  waterfall: [{ ...overCategories, total: true }],
  funnel: [overCategories],
  pareto: [overCategories],
  heatmap: [{ x: "name", y: "group", value: "a" }],
  surface: [{ x: "i", y: "j", z: "a" }],
};

const solid = ["column", "bar", "line", "area", "pie", "doughnut", "highLow", "candlestick", "ohlc"];
const angles = fc.record({
  azimuth: fc.integer({ min: -180, max: 180 }),
  elevation: fc.integer({ min: -20, max: 80 }),
});

/** A type with its roles, and now and then a 3D view. */
export const anyType = fc
  .constantFrom(...Object.keys(roles))
  .chain((type) =>
    fc
      .tuple(
        fc.constantFrom(...roles[type]),
        solid.includes(type)
          ? fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, angles)
          : fc.constant(undefined),
      )
      .map(([own, view3d]) => ({ type, ...own, ...(view3d && { view3d }) })),
  );
