import type { Trend } from "../spec/types.generated.js";
import { Sum } from "./exact.js";

/** A trailing average, NaN until its window is full. A missing value has no average and takes no place in a window. */
export function movingAverage(
  values: Float64Array,
  window: number,
  method: NonNullable<Trend["method"]>,
): Float64Array {
  // Two even windows, one after the other, weigh the points 1, 2, 3, 2, 1.
  if (method === "triangular")
    return simple(simple(values, Math.ceil(window / 2)), Math.floor(window / 2) + 1);
  const averages = simple(values, window);
  if (method === "simple") return averages;
  const weight = 2 / (window + 1);
  let last = NaN;
  return averages.map((average, i) => {
    if (Number.isNaN(average)) return NaN;
    last = Number.isNaN(last) ? average : weight * values[i] + (1 - weight) * last;
    return last;
  });
}

function simple(values: Float64Array, window: number): Float64Array {
  const averages = new Float64Array(values.length).fill(NaN);
  const sum = new Sum();
  for (let i = 0, oldest = 0, held = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sum.add(values[i]);
    if (++held < window) continue;
    averages[i] = sum.value / window;
    while (Number.isNaN(values[oldest])) oldest++;
    sum.add(-values[oldest++]);
  }
  return averages;
}
