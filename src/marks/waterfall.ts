export { unbuilt as waterfall } from "./unbuilt.js";
