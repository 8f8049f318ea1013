import { column, type Columns } from "./column.js";
import type { CartesianMark } from "./mark.js";

/** Columns on their side. */
export const bar: CartesianMark<Columns> = { ...column, orientation: () => "horizontal" };
