import type { ChartType, Mark } from "../mark.js";

/** The 3D form of each type that has one. */
export const solids: Partial<Record<ChartType, Mark>> = {};
