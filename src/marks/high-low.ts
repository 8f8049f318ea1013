export { unbuilt as highLow } from "./unbuilt.js";
