export { unbuilt as box } from "./unbuilt.js";
