// The contract between a chart type and the stages that call it.
import type { ColumnKind, Key, Wanted } from "../data/table.js";
import type { Format } from "../format/values.js";
import type { Unit } from "../format/periods.js";
import type { CartesianContext, DrawContext, Stage } from "../layout/stage.js";
import type { LayerInput, LayerPlan, LegendEntry } from "../normalize/plan.js";
import type { Series } from "../normalize/series.js";
import type { Datum } from "../points/hits.js";
import type { Box, Side, Size } from "../scene/geometry.js";
import type { Layer } from "../spec/types.generated.js";

export type ChartType = NonNullable<Layer["type"]>;

export type Role =
  | "category"
  | "value"
  | "series"
  | "stack"
  | "x"
  | "y"
  | "z"
  | "size"
  | "open"
  | "high"
  | "low"
  | "close"
  | "angle"
  | "radius"
  | "start"
  | "end";

/** What an axis is for: the categories or x, the values, or the third direction in 3D. */
export type Slot = "base" | "measure" | "depth";

export interface RoleRule {
  wanted: Wanted;
  optional?: boolean;
  /** The axis whose format also writes this role's values in hints and labels. */
  slot?: Slot;
}

/** What one layer asks of an axis. The needs of all the layers on it are merged. */
export interface AxisNeed {
  /** The axis's name in `axes`, unless the first layer has named it otherwise. */
  id: string;
  kind: ColumnKind;
  title?: string;
  /** Numbers or dates that must be in view. NaN is skipped. */
  values?: readonly ArrayLike<number>[];
  /** The categories in order, should the axis turn out to have bands. */
  keys?: () => readonly Key[];
  /** Asks for bands even for numbers and dates. Text always gets them. */
  band?: boolean;
  /** Empty bands wanted after the last category. */
  spare?: number;
  zero?: boolean;
  /** The values are fractions, written as percentages. */
  percent?: boolean;
  /** Ends the axis at the data, not at the next tick. */
  tight?: boolean;
  /** Pixels wanted beyond the lowest and the highest value, for markers and labels. */
  padding?: readonly [number, number];
  /** The same in data units, for marks that have a width on a continuous axis. */
  margin?: number;
  /** Defaults for the axis's `min`, `max`, `step`, `grid`, `visible`, `reverse` and `side`. */
  defaults?: {
    min?: number;
    max?: number;
    step?: number;
    grid?: boolean;
    visible?: boolean;
    reverse?: boolean;
    side?: Side;
  };
  /** The period that dates were grouped by. */
  unit?: Unit;
}

/** A value that hints show: one of the roles, or something that the mark works out. */
export interface Fact {
  /** What the hint calls it. */
  field: string;
  kind: ColumnKind;
  slot?: Slot;
  /** Wins over the axis's format. */
  format?: Format;
}

/** A legend that is not a list of entries, such as a colour ramp. It stands to the right of the plot. */
export interface LegendKey {
  measure(stage: Stage, room: Size): Size;
  draw(stage: Stage, box: Box): void;
}

/** One layer's data in one panel, grouped and summarised, still in data units. */
export interface Prepared<Data> {
  data: Data;
  /** Whether there is too little to draw. */
  empty: boolean;
  axes: Partial<Record<Slot, AxisNeed>>;
  /** How many marks it sets side by side in a band. Layers that say so share the band out. */
  lanes?: number;
  /** Replaces the default of one entry for each group. */
  legend?: LegendEntry[];
  legendKey?: LegendKey;
  /** Adds to the facts that the roles give, or changes them. */
  facts?: Record<string, Fact>;
  /** The plotted values, for trends, control lines and the data table. */
  series?: readonly Series[];
  /** The values that a control line's statistic is taken of, when those are not all that are plotted. */
  observations?: ArrayLike<number>;
  /** The raw values behind a distribution, by group, and the width of the bins that count them. */
  distribution?: { samples: readonly Float64Array[]; binWidth: number };
  /** A datum's default label. `text` writes one of its facts in the labels' format. By default, its value. */
  label?(datum: Datum, text: (fact: string) => string): string;
}

export interface Mark<Data = unknown, Context extends DrawContext = DrawContext> {
  /** The fields that it reads, in the order that hints list them. */
  roles: Partial<Record<Role, RoleRule>>;
  coordinates: "cartesian" | "polar" | "3d";
  /** The way its values run. One that does not say follows the other layers. */
  orientation?(layer: Layer): "vertical" | "horizontal";
  /** Whether layers of this type can share a plot that is not cartesian. */
  overlays?: boolean;
  /** The role whose values get a colour each, when it is not the series. */
  colorBy?: Role;
  /** A role that makes one panel for each of its values. */
  panelsBy?: Role;
  /** How its legend entries are drawn; a square by default. */
  legendShape?: LegendEntry["shape"];
  /** Whether it has data labels unless they are switched off. */
  labelled?: boolean;
  /** Whether its marks stand in the middle of the plot, as a panel's heading then does. */
  centered?: boolean;
  /** Whether a hint on a live chart shows every series at the pointer's category. */
  crosshair?: boolean;
  /** Reports options that contradict each other. `property` may be a path, such as "spectrum/colors". */
  check?(layer: Layer, flag: (property: string, message: string) => void): void;
  /** Replaces the layer with simpler ones, before any data is read. */
  expand?(layer: Layer): { mark: Mark; spec: Layer }[];
  prepare(input: LayerInput): Prepared<Data>;
  /**
   * Whether the groups can be named beside their marks in `box`, in place of the legend. If every
   * layer says so, `stage.namedDirectly` is set when it comes to draw.
   */
  namesItself?(layer: LayerPlan<Data>, stage: Stage, box: Box): boolean;
  draw(data: Data, context: Context): void;
}

export type CartesianMark<Data> = Mark<Data, CartesianContext>;

/** The roles of every type that measures values over categories. */
export const categoryRoles = {
  category: { wanted: "key", slot: "base" },
  series: { wanted: "key", optional: true },
  value: { wanted: "number", slot: "measure" },
} as const;

/** The same, for types that stack. */
export const stackingRoles = {
  category: categoryRoles.category,
  series: categoryRoles.series,
  stack: { wanted: "key", optional: true },
  value: categoryRoles.value,
} as const;
