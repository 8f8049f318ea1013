import type { Env } from "../../env.js";
import type { Plan } from "../../normalize/plan.js";
import { view3dDefaults } from "../../spec/defaults.generated.js";
import type { SolidMark } from "./context.js";

/** Where a 3D chart is seen from. Angles are in degrees. */
export interface View {
  azimuth: number;
  elevation: number;
  /** From 0, which is orthographic, to 1. */
  perspective: number;
  zoom: number;
}

/** A compiled 3D chart's `view3d`, with the defaults of its type filled in. */
export function viewOf({ plan, env }: { plan: Plan; env: Env }): View {
  const { angles = [24, 20] } = plan.panels[0].layers[0].mark as SolidMark;
  const given = env.spec.view3d ?? {};
  const { perspective = view3dDefaults.perspective, zoom = view3dDefaults.zoom } = given;
  return {
    azimuth: given.azimuth ?? angles[0],
    elevation: given.elevation ?? angles[1],
    perspective: perspective === true ? 0.5 : Number(perspective),
    zoom,
  };
}
