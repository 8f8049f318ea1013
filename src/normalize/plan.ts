// The intermediate representation: a chart with its shorthand expanded and its data grouped, in data units.
import type { ColumnKind, Key, Table } from "../data/table.js";
import type { Env } from "../env.js";
import type { Period, Unit } from "../format/periods.js";
import type { Format } from "../format/values.js";
import type { Guide } from "../guides/guide.js";
import type { Mark, Prepared, Slot } from "../marks/mark.js";
import type { Side } from "../scene/geometry.js";
import type { LayerSource } from "../spec/layers.js";
import type { AxisOptions } from "../spec/types.generated.js";
import type { Swatch } from "../theme/swatch.js";
import type { Frame } from "./frame.js";

export interface Plan {
  coordinates: Mark["coordinates"];
  /** Whether values run sideways and categories down. */
  transposed: boolean;
  panels: PanelPlan[];
  /** Whether all panels have the same axes. */
  sharedAxes: boolean;
  legend: LegendEntry[];
  /** Whether no panel has anything to draw. */
  empty: boolean;
}

export interface PanelPlan {
  title?: string;
  /** The facet's value. */
  key?: Key;
  layers: LayerPlan[];
  axes: AxisPlan[];
}

/** Rows that share a colour: a series, a level of a stack, or a slice. A layer with none of these is one group. */
export interface Group {
  name: string;
  /** Names it in `ViewState.hidden`. */
  key: string;
  swatch: Swatch;
  series?: Key;
  stack?: Key;
  category?: Key;
  /** Its place among those that stand side by side. The levels of one stack share it. */
  cluster: number;
  /** Whether a reader has switched it off. Its rows are then missing from `frame`. */
  hidden: boolean;
}

/** What a mark is given to prepare: one layer in one panel. */
export interface LayerInput extends LayerSource {
  env: Env;
  mark: Mark;
  /** The layer's place in the spec; add-ons follow the layers. */
  index: number;
  /** The source, for fields that have no role. */
  table: Table;
  /** This panel's rows. */
  frame: Frame;
  /** The rows of all panels, for what must agree between them, such as bins or the scale of sizes. */
  whole: Frame;
  /** The same for every panel. `frame.groups` points into it. */
  groups: readonly Group[];
  /** The categories' order, when some layer's `sort` or `top` sets one. */
  order?: readonly Key[];
  /** Where a row of `frame` came from, for messages. */
  locate(row: number): string;
}

export interface LayerPlan<Data = unknown> extends LayerInput {
  prepared: Prepared<Data>;
  guides: Guide[];
  /** The axes that it is drawn on. */
  axes: Partial<Record<Slot, AxisPlan>>;
}

export interface AxisPlan {
  id: string;
  slot: Slot;
  scale: NonNullable<AxisOptions["scale"]>;
  kind: ColumnKind;
  /** What the user wrote, and where. */
  options: AxisOptions;
  pointer: string;
  title?: string;
  /** A band axis's categories, and the empty bands after them. */
  keys: readonly Key[];
  spare: number;
  /** The extent of what must be in view. Empty when `low` is above `high`. */
  low: number;
  high: number;
  /** Ends that are fixed, by the user or by a mark. */
  min?: number;
  max?: number;
  step?: number | Period;
  zero: boolean;
  integer: boolean;
  percent: boolean;
  tight: boolean;
  padding: readonly [number, number];
  margin: number;
  /** The precision of its dates. */
  unit?: Unit;
  /** The user's format, or that of `display`. */
  format?: Format;
  /** Writes one category, or one value in full. */
  describe: Format;
  /** Whether its numbers take a thousands separator, which years and codes do not. */
  grouped: boolean;
  side?: Side;
  grid: boolean;
  visible: boolean;
  reverse: boolean;
  /** The colour that ties one of several value axes to its layer. */
  color?: string;
}

export interface LegendEntry {
  /** A legend with no room for all keeps the heaviest entries, or else the first. */
  weight?: number;
  label: string;
  swatch: Swatch;
  shape: "square" | "line" | "symbol";
  /** The key of the group that it switches on and off. */
  key?: string;
  hidden?: boolean;
  /** Whether it is worth a legend even when it is alone, as a control line's label is. */
  essential?: boolean;
}
