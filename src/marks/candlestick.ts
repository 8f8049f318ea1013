export { unbuilt as candlestick } from "./unbuilt.js";
