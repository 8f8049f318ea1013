import { area } from "../area.js";
import { bar } from "../bar.js";
import { candlestick } from "../candlestick.js";
import { column } from "../column.js";
import { highLow } from "../high-low.js";
import { line } from "../line.js";
import type { ChartType, Mark } from "../mark.js";
import { ohlc } from "../ohlc.js";
import { drawColumns } from "./columns.js";
import { cubes } from "./cubes.js";
import { solidDoughnut, solidPie } from "./discs.js";
import { solidForm } from "./form.js";
import { drawCandles, drawHighLows, drawOhlc } from "./prices.js";
import { drawAreas, drawRibbons } from "./slabs.js";

/** The 3D form of each type that has one. */
export const solids: Partial<Record<ChartType, Mark>> = {
  column: solidForm(column, drawColumns),
  bar: solidForm(bar, drawColumns),
  line: solidForm(line, drawRibbons),
  area: solidForm(area, drawAreas),
  pie: solidPie,
  doughnut: solidDoughnut,
  scatter: cubes,
  highLow: solidForm(highLow, drawHighLows),
  candlestick: solidForm(candlestick, drawCandles),
  ohlc: solidForm(ohlc, drawOhlc),
};
