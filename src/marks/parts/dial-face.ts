// A dial's band, ticks and their labels, sized to fill a panel.
import { labelTicks } from "../../layout/axes/graduate.js";
import { createScale, type Scale } from "../../layout/axes/scale.js";
import type { PolarContext } from "../../layout/stage.js";
import { clamp, polar, type Box, type Position } from "../../scene/geometry.js";
import { Path } from "../../scene/path.js";
import { layerDefaults } from "../../spec/defaults.generated.js";
import { setText } from "../../text/setting.js";
import { lineHeightOf, type Block } from "../../text/typesetter.js";
import type { DialRange } from "./dial-ranges.js";
import { reportFigure, sector } from "./figure.js";
import { boxOutside, graduateRound } from "./round-axes.js";

export interface Face {
  center: Position;
  radius: number;
  /** The radius of the band's inner edge. */
  inner: number;
  /** Maps values to degrees clockwise from 12 o'clock. */
  scale: Scale;
  /** As `scale`, but stopping at its ends. */
  angleOf(value: number): number;
  /** The room for the readouts. */
  readouts: Box;
}

/**
 * For each arc: the degrees on either side of 12 o'clock, and in radii, half its width and how far it
 * hangs below the hub. A full dial keeps a gap, so that its two ends can be told apart.
 */
const arcs = {
  full: { reach: 140, half: 1, below: 0.8 },
  half: { reach: 90, half: 1, below: 0.1 },
  quarter: { reach: 45, half: 0.72, below: 0.08 },
};
const gap = 5;

/** Draws the face, leaving room for `rows` rows of readouts, with a note under each if `noted`. */
export function drawFace(
  ranges: readonly DialRange[],
  context: PolarContext,
  rows: number,
  noted: boolean,
): Face {
  const { stage, layer, plot, env, theme, items } = context;
  const arc = layer.spec.arc ?? layerDefaults.arc;
  const { reach, half, below } = arcs[arc];
  const axis = layer.axes.measure!;
  const rough = Math.min(plot.width / 2 / half, plot.height / (1.3 + below));
  const length = (rough * reach * Math.PI) / 90;
  const graduation = graduateRound(axis, length, clamp(length / 8, 50, 80), env);
  const scale = createScale(axis, graduation, -reach, reach);
  const labels = faceLabels(ranges, scale, context, rough);

  // A lone readout sits in a full dial's gap; otherwise the readouts stand under the dial.
  const inGap = arc === "full" && layer.groups.length === 1 && rough > 70;
  const line = lineHeightOf(stage.styles.label.size);
  const rowHeight =
    clamp(0.24 * rough, 16, 64) / (layer.groups.length > 1 ? 1.4 : 1) + (noted ? line + 2 : 0);
  const foot = inGap ? 0 : Math.min(0.42 * plot.height, rows * Math.max(rowHeight, noted ? 2 * line + 1 : 0));
  const top = labels.length > 0 ? gap + Math.max(...labels.map(({ block }) => block.height)) : 0;
  const sides = labels.map(({ block, angle }) => {
    const box = boxOutside({ x: 0, y: 0 }, gap, Math.abs(angle), block);
    return (plot.width / 2 - box.x - box.width) / Math.abs(Math.sin((angle * Math.PI) / 180));
  });
  const hang = arc === "full" ? top : 2;
  const radius = Math.max(
    4,
    Math.min(
      plot.width / 2 / half,
      (plot.height - top - hang - foot) / (1 + below + (inGap ? 0.05 : 0)),
      ...sides,
    ),
  );
  const height = top + radius * (1 + below) + hang + foot;
  const center = { x: plot.x + plot.width / 2, y: plot.y + (plot.height - height) / 2 + top + radius };
  const inner = radius - clamp(radius * (arc === "quarter" ? 0.13 : 0.18), 2, 56);
  const angleOf = (value: number): number => {
    const angle = scale.at(value);
    return Number.isNaN(angle) ? scale.range[0] : clamp(angle, -reach, reach);
  };
  context.result.scales.push(scale);
  const figure = { x: center.x - half * radius, y: center.y - radius, width: 2 * half * radius };
  reportFigure(context, { ...figure, height: height - top });

  items.push({ kind: "path", path: sector(center, inner, radius, -reach, reach), fill: theme.grid });
  for (const { from, to, color } of ranges)
    if (angleOf(from) !== angleOf(to))
      items.push({
        kind: "path",
        path: sector(center, inner, radius, angleOf(from), angleOf(to)),
        fill: color,
      });
  for (const { block, angle } of labels) {
    const box = boxOutside(center, radius + gap, angle, block);
    const setting = { x: box.x + box.width / 2, y: box.y, align: "middle" } as const;
    stage.placer.place(setText(block, setting, block.style.bold ? theme.text : theme.mutedText), {
      margin: 3,
    });
  }
  const readouts = inGap
    ? {
        x: center.x - 0.42 * radius,
        y: center.y + 0.48 * radius,
        width: 0.84 * radius,
        height: 0.37 * radius + hang,
      }
    : { x: plot.x, y: center.y + below * radius + hang, width: plot.width, height: foot };
  const face = { center, radius, inner, scale, angleOf, readouts };
  if (axis.visible && axis.grid) drawTicks(face, context);
  return face;
}

/** The ends of ranges come first, so that a tick's label gives way to them. */
function faceLabels(
  ranges: readonly DialRange[],
  { axis, domain, ticks, at }: Scale,
  { stage, env, plot }: PolarContext,
  radius: number,
): { block: Block; angle: number }[] {
  const size = stage.styles.label.size + (radius > 180 ? 2 : 0);
  const labelled = ranges.flatMap(({ from, to, showLabels }) => (showLabels ? [from, to] : []));
  const ends = [...new Set(labelled)].filter((value) => value >= domain[0] && value <= domain[1]);
  const label = (text: string, angle: number, bold: boolean): { block: Block; angle: number } => ({
    block: stage.type.fit(text, { size, bold }, 0.2 * plot.width, 2),
    angle,
  });
  return [
    ...ends.map((value) => label(labelTicks(axis, [value], env)[0].label, at(value), true)),
    ...(axis.visible ? ticks.map((tick) => label(tick.label, tick.position, false)) : []),
  ];
}

/** Marks inside the band: a long one at each tick, and short ones between where there is room. */
function drawTicks({ center, inner, radius, scale }: Face, { items, theme }: PolarContext): void {
  const path = new Path();
  const length = clamp(0.045 * radius, 3, 12);
  const mark = (angle: number, share: number): void => {
    const [from, to] = [0, share * length].map((depth) => polar(center, inner - 2 - depth, angle));
    path.moveTo(from.x, from.y).lineTo(to.x, to.y);
  };
  scale.ticks.forEach(({ position, value }, i) => {
    mark(position, 1);
    const next = scale.ticks[i + 1];
    if (!next || scale.axis.scale === "log") return;
    const step = (next.value as number) - (value as number);
    const parts = /^2e/.test(step.toExponential(6).replace(/\.0+e/, "e")) ? 4 : 5;
    const turn = (next.position - position) / parts;
    if (Math.abs(turn) * inner > 400)
      for (let part = 1; part < parts; part++) mark(position + part * turn, 0.45);
  });
  items.push({ kind: "path", path, stroke: theme.axis });
}
