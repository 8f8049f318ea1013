export { unbuilt as heatmap } from "./unbuilt.js";
