// The raw values behind a histogram or a box plot.
import { numbersOf, type Frame } from "../../normalize/frame.js";

/** A frame's values, without the missing ones. */
export function sampleOf(frame: Frame): Float64Array {
  const values = numbersOf(frame, "value");
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

/** Interpolates between ascending values as Excel's QUARTILE.INC does (type 7 of Hyndman and Fan, 1996). */
export function quantile(sorted: Float64Array, share: number): number {
  const place = (sorted.length - 1) * share;
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}
