// What the package exports on every platform. Each name here is a promise to users.
export { drawCanvas } from "./backends/canvas.js";
export { toImageMap, type ImageMapOptions } from "./backends/image-map.js";
export { toSVG } from "./backends/svg.js";
export { compile, type Chart } from "./compile.js";
export type { CompileOptions } from "./env.js";
export { statistics, type Statistics } from "./guides/statistics.js";
export { inspect, type Report } from "./inspect.js";
export type { LoadOptions } from "./load.js";
export type { Graphics } from "./plugins/graphics.js";
export type { Plugins } from "./plugins/table.js";
export type { Point } from "./points/point.js";
export { pick } from "./points/query.js";
export { ChartError, type Diagnostic } from "./spec/diagnostics.js";
export type { Limits } from "./spec/limits.js";
export type { Layer, Spec } from "./spec/types.generated.js";
export { validate } from "./spec/validate.js";
export type { Font } from "./text/metrics.js";
