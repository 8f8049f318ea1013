export { unbuilt as funnel } from "./unbuilt.js";
