export { unbuilt as pareto } from "./unbuilt.js";
