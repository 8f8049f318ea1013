export { unbuilt as doughnut } from "./unbuilt.js";
