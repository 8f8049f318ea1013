export { unbuilt as ohlc } from "./unbuilt.js";
