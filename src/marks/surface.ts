export { unbuilt as surface } from "./unbuilt.js";
