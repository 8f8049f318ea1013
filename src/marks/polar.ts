export { unbuilt as polar } from "./unbuilt.js";
