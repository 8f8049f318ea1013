import { area } from "./area.js";
import { bar } from "./bar.js";
import { box } from "./box.js";
import { bubble } from "./bubble.js";
import { candlestick } from "./candlestick.js";
import { column } from "./column.js";
import { dial } from "./dial.js";
import { doughnut } from "./doughnut.js";
import { funnel } from "./funnel.js";
import { gantt } from "./gantt.js";
import { heatmap } from "./heatmap.js";
import { highLow } from "./high-low.js";
import { histogram } from "./histogram.js";
import { line } from "./line.js";
import { ohlc } from "./ohlc.js";
import { pareto } from "./pareto.js";
import { pie } from "./pie.js";
import { polar } from "./polar.js";
import { radar } from "./radar.js";
import { scatter } from "./scatter.js";
import { surface } from "./surface.js";
import { waterfall } from "./waterfall.js";
import type { ChartType, Mark } from "./mark.js";
import { solids } from "./solid/index.js";

const marks: Record<ChartType, Mark> = {
  column,
  bar,
  line,
  area,
  pie,
  doughnut,
  scatter,
  bubble,
  histogram,
  box,
  highLow,
  candlestick,
  ohlc,
  dial,
  radar,
  polar,
  gantt,
  waterfall,
  funnel,
  pareto,
  heatmap,
  surface,
};

/** The mark that draws a type; nothing when it is wanted in 3D and has no such form. */
export function markFor(type: ChartType, in3d: boolean): Mark | undefined {
  const mark = marks[type];
  return in3d && mark.coordinates !== "3d" ? solids[type] : mark;
}

export function typesWith3d(): ChartType[] {
  return (Object.keys(marks) as ChartType[]).filter((type) => markFor(type, true));
}
