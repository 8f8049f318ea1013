export { unbuilt as radar } from "./unbuilt.js";
