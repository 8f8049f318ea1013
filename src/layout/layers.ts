// Draws a cartesian panel's layers and their guides.
import type { Guide } from "../guides/guide.js";
import { extentOf } from "../normalize/extent.js";
import type { LayerPlan, PanelPlan } from "../normalize/plan.js";
import { boxBetween, type Box } from "../scene/geometry.js";
import type { Item } from "../scene/items.js";
import { layerDefaults } from "../spec/defaults.generated.js";
import { quote } from "../spec/wording.js";
import type { Scale } from "./axes/scale.js";
import { createDrawContext, type CartesianContext, type Stage } from "./stage.js";

/** Gives what goes behind the grid and what goes in front of it. */
export function drawLayers(
  stage: Stage,
  panel: PanelPlan,
  plot: Box,
  scales: Scale[],
): { behind: Item[]; front: Item[] } {
  const behind: Item[] = [];
  const data: Item[] = [];
  const lines: Item[] = [];
  const lanesOf = (layers: LayerPlan[]): number =>
    layers.reduce((sum, layer) => sum + (layer.addOn ? 0 : (layer.prepared.lanes ?? 0)), 0);

  panel.layers.forEach((layer, index) => {
    const [base, measure] = [layer.axes.base, layer.axes.measure].map((axis) =>
      scales.find((scale) => scale.axis === axis)!,
    );
    const beyond = [base, measure].filter((scale) => reportBeyond(layer, scale));
    const clipped = beyond.length > 0 && (layer.spec.limitToAxis ?? layerDefaults.limitToAxis);
    const own = layer.prepared.lanes ?? 1;
    // An add-on's columns are half as wide, so that those under them still show.
    const lanes = layer.addOn
      ? { first: own / 2, total: 2 * own }
      : { first: lanesOf(panel.layers.slice(0, index)), total: lanesOf(panel.layers) };
    const context = createContext(stage, panel, layer, plot, { base, measure, clipped, lanes });

    if (!layer.prepared.empty) layer.mark.draw(layer.prepared.data, context);
    const group: Item = { kind: "group", items: context.items, clip: clipped ? plot : undefined };
    data.push(group);
    stage.placer.marks.add(group);
    for (const guide of layer.guides) (guide.behind ? behind : lines).push(drawGuide(guide, context));
  });
  return { behind, front: stage.env.spec.plot?.dataOnTop ? [...lines, ...data] : [...data, ...lines] };
}

function createContext(
  stage: Stage,
  panel: PanelPlan,
  layer: LayerPlan,
  plot: Box,
  own: Pick<CartesianContext, "base" | "measure" | "clipped" | "lanes">,
): CartesianContext {
  const { transposed } = stage.plan;
  return {
    ...createDrawContext(stage, panel, layer, plot, own.clipped ? plot : undefined),
    ...own,
    transposed,
    at: (along, across) => (transposed ? { x: across, y: along } : { x: along, y: across }),
    boxOf: (a0, a1, c0, c1) => (transposed ? boxBetween(c0, a0, c1, a1) : boxBetween(a0, c0, a1, c1)),
  };
}

function drawGuide(guide: Guide, context: CartesianContext): Item {
  const items: Item[] = [];
  const report = guide.draw({ ...context, items });
  if (report) context.stage.lines.push(report);
  const group: Item = { kind: "group", items };
  if (!guide.behind) context.stage.placer.marks.add(group);
  return group;
}

/** Whether some of a layer's data lies beyond an axis. Unless the user has said what should happen then, it warns. */
export function reportBeyond(
  { prepared, addOn, spec, env, pointer }: LayerPlan,
  { axis, domain, at }: Scale,
): boolean {
  const need = prepared.axes[axis.slot]!;
  if (axis.scale === "band") {
    const missing = addOn ? need.keys?.().find((key) => Number.isNaN(at(key))) : undefined;
    if (missing !== undefined) {
      const message = `This add-on's category ${quote(axis.describe(missing))} is not on the chart's axis, so it is not drawn. Make it a layer to have the axis grow.`;
      env.report.warn("outside-axis", pointer(), message);
    }
    return false;
  }
  if (!addOn && axis.min === undefined && axis.max === undefined) return false;
  const { low, high } = extentOf(need.values ?? [], axis.scale === "log");
  const slack = 1e-9 * (domain[1] - domain[0]);
  const end = high > domain[1] + slack ? "max" : low < domain[0] - slack ? "min" : undefined;
  if (end && (addOn || spec.limitToAxis === undefined) && !env.state?.domains?.has(axis.id)) {
    const fact = `reaches ${axis.describe(end === "max" ? high : low)}, beyond the end of the axis ${quote(axis.id)}`;
    if (addOn)
      env.report.warn(
        "outside-axis",
        pointer(),
        `This add-on ${fact}. Set the axis's "${end}", or make it a layer to have the axis grow.`,
      );
    else
      env.report.warn(
        "outside-axis",
        `${axis.pointer}/${end}`,
        `The data ${fact}, and is cut off there. Change "${end}", or set "limitToAxis" if that is what you want.`,
      );
  }
  return end !== undefined;
}
