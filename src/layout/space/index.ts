export { layoutPolar as layoutSpace } from "../polar.js";
