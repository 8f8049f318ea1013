import { mix } from "../../theme/color.js";
import type { Camera } from "./camera.js";
import type { Vector } from "./faces.js";

/** The light is above the viewer's left shoulder and turns with the view, so that no side of a chart is in the dark. */
function brightness({ right: [cos, sin] }: Camera, normal: Vector): number {
  return (
    -0.3 * (normal[0] * cos + normal[1] * sin) + 0.5 * (normal[0] * sin - normal[1] * cos) + 0.82 * normal[2]
  );
}

/**
 * A colour as lit. The faces that the legend is read against keep theirs: the fronts of solids, or
 * with `level`, whatever lies flat.
 */
export function lit(color: string, normal: Vector, camera: Camera, level = false): string {
  const tone = brightness(camera, normal) - (level ? 0.82 : 0.58);
  if (Math.abs(tone) < 0.02) return color;
  return tone > 0
    ? mix(color, "#ffffff", Math.min(0.26, (level ? 0.5 : 0.9) * tone))
    : mix(color, "#000000", Math.min(0.4, -0.42 * tone));
}
