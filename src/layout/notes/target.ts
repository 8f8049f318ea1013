// The datum that an annotation points at.
import type { Key } from "../../data/table.js";
import { literalKey } from "../../normalize/literal.js";
import type { LayerPlan } from "../../normalize/plan.js";
import type { Datum, DrawnHits, Hit } from "../../points/hits.js";
import { clampTo, contains, cropTo, grow, type Box, type Position } from "../../scene/geometry.js";
import type { Annotation } from "../../spec/types.generated.js";
import type { Stage } from "../stage.js";

export interface Target extends Position {
  /** How far short of it an arrow stops. */
  radius: number;
  plot: Box;
}

/** The first datum in view that matches every property given. */
export function findTarget(
  stage: Stage,
  { layer, facet, ...roles }: NonNullable<Annotation["at"]>,
): Target | undefined {
  const tests = new Map<LayerPlan, (datum: Datum) => boolean>();
  for (const drawn of stage.hits) {
    const { hits, panel, clip } = drawn;
    const kind = panel.layers[0].whole.columns.facet?.kind ?? "text";
    if (
      facet !== undefined &&
      panel.title !== String(facet) &&
      panel.key !== literalKey(facet, kind, stage.env)
    )
      continue;
    for (let index = 0; index < hits.count; index++) {
      const owner = hits.layerAt?.(index) ?? drawn.layer;
      if (layer !== undefined && owner.index !== layer) continue;
      if (!tests.has(owner)) tests.set(owner, matcher(stage, owner, roles));
      const hit = hits.at(index);
      if (!hit || !tests.get(owner)!(hit.datum)) continue;
      const shown = clip && cropTo(clip, hit.box);
      if (!shown || shown.width * shown.height > 0 || contains(clip, hit.anchor.x, hit.anchor.y))
        return aimAt(stage, hit, drawn);
    }
  }
  return undefined;
}

function matcher(
  { describers, env }: Stage,
  layer: LayerPlan,
  roles: Record<string, Key>,
): (datum: Datum) => boolean {
  const { facts } = describers.get(layer)!;
  const tests = Object.entries(roles).map(([role, written]): ((datum: Datum) => boolean) => {
    const wanted = literalKey(written, facts.get(role)?.kind ?? "text", env);
    // Any value in a bin names that bin.
    if (role === "category" && layer.prepared.distribution)
      return ({ values }) => wanted! >= (values.start as Key) && wanted! < (values.end as Key);
    // A sum such as 0.1 + 0.2 is found by the figure that a reader would write for it.
    const slack = role === "value" ? 1e-12 * Math.abs(wanted as number) : 0;
    return ({ values: { [role]: value } }) =>
      value !== undefined && (value === wanted || Math.abs((value as number) - (wanted as number)) < slack);
  });
  return (datum) => tests.every((test) => test(datum));
}

/** A marker is pointed at from outside it, a column at its end if that is in the open, and anything else at its anchor. */
function aimAt({ plan, placer }: Stage, hit: Hit, { clip, plot, layer }: DrawnHits): Target {
  const { shape, datum } = hit;
  const anchor = clip ? clampTo(clip, hit.anchor) : hit.anchor;
  if (shape?.kind === "circle") return { ...anchor, radius: Math.max(hit.box.width / 2, 2) + 2, plot };
  if (plan.coordinates === "cartesian" && shape?.kind !== "polygon" && layer.axes.measure?.scale !== "band") {
    const { x, y, width, height } = clip ? cropTo(clip, hit.box) : hit.box;
    const way = (datum.values.value as number) < 0 !== layer.axes.measure?.reverse ? -1 : 1;
    const beyond = (by: number): Position =>
      plan.transposed
        ? { x: x + width / 2 + way * (width / 2 + by), y: anchor.y }
        : { x: anchor.x, y: y + height / 2 - way * (height / 2 + by) };
    const filled = placer.marks.touches(grow({ ...anchor, width: 0, height: 0 }, 2));
    if (filled && !placer.marks.touches(grow({ ...beyond(5), width: 0, height: 0 }, 1.5)))
      return { ...beyond(2), radius: 0, plot };
  }
  return { ...anchor, radius: 0, plot };
}
