export interface Extent {
  /** `low` is above `high` when there are no values. */
  low: number;
  high: number;
  integer: boolean;
  /** How many values were left out for not being above zero. */
  dropped: number;
}

/** The extent of several arrays, skipping NaN; with `positive`, also what a log axis cannot show. */
export function extentOf(arrays: readonly ArrayLike<number>[], positive = false): Extent {
  let low = Infinity;
  let high = -Infinity;
  let integer = true;
  let dropped = 0;
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (positive && value <= 0) dropped++;
      else {
        if (value < low) low = value;
        if (value > high) high = value;
        if (integer && Math.floor(value) < value) integer = false;
      }
    }
  }
  return { low, high, integer, dropped };
}
