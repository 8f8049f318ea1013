import type { Box } from "../scene/geometry.js";
import type { Stage } from "./stage.js";

export interface AnnotationReport {
  box: Box;
  border?: Box;
}

/** Draws the spec's annotations into `stage.overlay`, after the marks and before their labels. */
export const drawAnnotations: (stage: Stage) => AnnotationReport[] = () => [];
