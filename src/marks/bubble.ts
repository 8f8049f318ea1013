export { unbuilt as bubble } from "./unbuilt.js";
