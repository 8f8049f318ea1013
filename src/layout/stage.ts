// What the parts of the layout share, and what a mark is given to draw with.
import type { Env } from "../env.js";
import type { LineReport } from "../guides/guide.js";
import type { LayerPlan, LegendEntry, PanelPlan, Plan } from "../normalize/plan.js";
import { pluginEntry } from "../plugins/table.js";
import { Describer } from "../points/describer.js";
import type { DrawnHits, Hits } from "../points/hits.js";
import { createLabeller, type Labeller } from "../points/labeller.js";
import type { Box, Position } from "../scene/geometry.js";
import type { Item } from "../scene/items.js";
import { Placer } from "../text/placer.js";
import { smallestSize, Typesetter, type TextStyle } from "../text/typesetter.js";
import type { Theme } from "../theme/themes.js";
import type { Scale } from "./axes/scale.js";

/** A legend entry as drawn, which a live chart lets the reader click. */
export interface PlacedEntry {
  entry: LegendEntry;
  box: Box;
}

export interface Stage {
  env: Env;
  theme: Theme;
  plan: Plan;
  canvas: Box;
  type: Typesetter;
  /** All text goes through this, and is painted over `items`. */
  placer: Placer;
  /** The style of ticks and legends, and the slightly smaller one of data labels. */
  styles: { label: TextStyle; data: TextStyle };
  items: Item[];
  /** Painted last, over the text: what the user placed by hand. */
  overlay: Item[];
  hits: DrawnHits[];
  lines: LineReport[];
  entries: PlacedEntry[];
  describers: Map<LayerPlan, Describer>;
  /** Only for layers that have labels. */
  labellers: Map<LayerPlan, Labeller>;
  /** Run once all marks are drawn and before data labels are placed: for text that must keep off the marks. */
  deferred: (() => void)[];
  /** Whether marks name their groups themselves, in place of the legend. */
  namedDirectly: boolean;
  /** When a data table lines up under the categories, the left margin that its names need. */
  tableLead?: number;
}

/** One panel as laid out. */
export interface PanelLayout {
  title?: string;
  plot: Box;
  scales: Scale[];
  /** The angles that a 3D panel is seen from. */
  view?: { azimuth: number; elevation: number };
}

/** Lays out and draws all the plan's panels in a box. */
export type CoordinateSystem = (stage: Stage, box: Box) => PanelLayout[];

export interface DrawContext {
  stage: Stage;
  env: Env;
  theme: Theme;
  layer: LayerPlan;
  panel: PanelPlan;
  plot: Box;
  /** Where the mark puts its shapes. */
  items: Item[];
  /** Records where data was drawn. Labels, hints, picking and image maps all follow from this. */
  addHits(hits: Hits): DrawnHits;
}

/** Marks work along the base axis and across it, so that one drawing serves columns and bars. */
export interface CartesianContext extends DrawContext {
  base: Scale;
  measure: Scale;
  /** Whether the base axis runs down the page. */
  transposed: boolean;
  /** Whether what passes the plot's edge is cut off. */
  clipped: boolean;
  /** This layer's first lane in each band, and how many all layers have together. */
  lanes: { first: number; total: number };
  /** The pixel with these positions on the base axis and on the measure axis. */
  at(along: number, across: number): Position;
  boxOf(alongFrom: number, alongTo: number, acrossFrom: number, acrossTo: number): Box;
}

/** For a mark that draws its own axes. `plot` is the whole room of its panel. */
export interface PolarContext extends DrawContext {
  /** Whether it is the panel's first layer, which draws the axes that the others share. */
  primary: boolean;
  /** What `inspect` reports of the panel. The mark narrows `plot` to its figure and adds its scales. */
  result: PanelLayout;
}

export function createStage(plan: Plan, env: Env): Stage {
  const { theme } = env;
  const canvas = { x: 0, y: 0, width: env.width, height: env.height };
  const small = env.width < 400 || env.height < 240;
  const size = Math.max(smallestSize, theme.fontSize - (small ? 1 : 0));
  const layers = plan.panels.flatMap((panel) => panel.layers);
  const describers = new Map(layers.map((layer) => [layer, new Describer(layer)]));
  const labellers = new Map<LayerPlan, Labeller>();
  for (const [layer, describer] of describers) {
    const labeller = createLabeller(describer);
    if (labeller) labellers.set(layer, labeller);
  }
  // A wrong name should show when the chart is checked, and not only when its map is written.
  const mapHints = env.spec.imageMap?.provider;
  if (mapHints !== undefined) pluginEntry(env, "mapHints", mapHints, "/imageMap/provider");
  env.report.throwIfErrors();
  return {
    env,
    theme,
    plan,
    canvas,
    type: new Typesetter(env),
    placer: new Placer(canvas),
    styles: { label: { size }, data: { size: Math.max(smallestSize, size - 1) } },
    items: [],
    overlay: [],
    hits: [],
    lines: [],
    entries: [],
    describers,
    labellers,
    deferred: [],
    namedDirectly: false,
  };
}

export function createDrawContext(
  stage: Stage,
  panel: PanelPlan,
  layer: LayerPlan,
  plot: Box,
  clip?: Box,
): DrawContext {
  return {
    stage,
    env: stage.env,
    theme: stage.theme,
    layer,
    panel,
    plot,
    items: [],
    addHits(hits) {
      const drawn = { hits, layer, panel, plot, clip, labels: new Map<number, string>() };
      stage.hits.push(drawn);
      return drawn;
    },
  };
}
