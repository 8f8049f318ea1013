export * from "./common.js";
// In Node, a context must first be given the chart's fonts.
export { drawCanvas } from "./node/canvas.js";
export { loadFont, type FontOptions } from "./node/fonts.js";
export { load } from "./node/load.js";
export { render, type Format, type RenderOptions } from "./node/render.js";
