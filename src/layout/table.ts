import type { Box } from "../scene/geometry.js";
import type { Stage } from "./stage.js";

export const layoutLoneTable: (stage: Stage, box: Box) => void = () => {};
export const splitOffTable = (_stage: Stage, box: Box): Box => box;
