import type { LayerPlan } from "../normalize/plan.js";
import type { Guide } from "./guide.js";

/** The guides of one layer in one panel. Its axes are not planned yet. */
export const planGuides: (layer: LayerPlan) => Guide[] = () => [];
