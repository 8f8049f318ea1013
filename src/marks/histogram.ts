export { unbuilt as histogram } from "./unbuilt.js";
