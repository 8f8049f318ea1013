import { loadCore } from "./load-core.js";

export const {
  ChartError,
  compile,
  drawCanvas,
  inspect,
  load,
  loadFont,
  pick,
  render,
  statistics,
  toImageMap,
  toSVG,
  validate,
} = loadCore(import.meta.url).core.library;
