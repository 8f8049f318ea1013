export * from "./common.js";
export { load } from "./node/load.js";
export { render, type RenderOptions } from "./node/render.js";
