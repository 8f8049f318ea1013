import type { CartesianContext } from "../layout/stage.js";
import type { AxisNeed, Slot } from "../marks/mark.js";
import type { LegendEntry } from "../normalize/plan.js";

/** A trend or control line, as `inspect` reports it. */
export interface LineReport {
  id?: string;
  type: string;
  label?: string;
}

/** Something drawn with a layer to help read it: a trend, a control line or a range. */
export interface Guide {
  /** What the layer's axes must grow to show. */
  needs?: Partial<Record<Slot, Partial<AxisNeed>>>;
  legend?: LegendEntry;
  /** Whether it lies behind the grid, as a range does. Lines go over the data, or under it with `plot.dataOnTop`. */
  behind?: boolean;
  /** Draws into `context.items`, and gives its entry in `inspect().lines`, if it has one. */
  draw(context: CartesianContext): LineReport | undefined;
}
