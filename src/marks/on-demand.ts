// The table of index.ts again, for pages, which download only the types that they draw.
import type { ChartType, Mark } from "./mark.js";

/** Each module exports its mark under the type's name. */
export const markModules: { [Type in ChartType]: () => Promise<Record<Type, Mark>> } = {
  column: () => import("./column.js"),
  bar: () => import("./bar.js"),
  line: () => import("./line.js"),
  area: () => import("./area.js"),
  pie: () => import("./pie.js"),
  doughnut: () => import("./doughnut.js"),
  scatter: () => import("./scatter.js"),
  bubble: () => import("./bubble.js"),
  histogram: () => import("./histogram.js"),
  box: () => import("./box.js"),
  highLow: () => import("./high-low.js"),
  candlestick: () => import("./candlestick.js"),
  ohlc: () => import("./ohlc.js"),
  dial: () => import("./dial.js"),
  radar: () => import("./radar.js"),
  polar: () => import("./polar.js"),
  gantt: () => import("./gantt.js"),
  waterfall: () => import("./waterfall.js"),
  funnel: () => import("./funnel.js"),
  pareto: () => import("./pareto.js"),
  heatmap: () => import("./heatmap.js"),
  surface: () => import("./surface.js"),
};

/** The types that are drawn in 3D and no other way. */
export const always3d: readonly ChartType[] = ["surface"];
