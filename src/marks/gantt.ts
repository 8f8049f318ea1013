export { unbuilt as gantt } from "./unbuilt.js";
