import type { PolarContext } from "../layout/stage.js";
import { valueTitle } from "../normalize/aggregate.js";
import { extentOf } from "../normalize/extent.js";
import { sourceRow } from "../normalize/frame.js";
import type { Group, LegendEntry } from "../normalize/plan.js";
import type { Datum, DrawnHits, Hit } from "../points/hits.js";
import { boundsOf, clamp, polar } from "../scene/geometry.js";
import { Path } from "../scene/path.js";
import { fitDistinct } from "../text/distinct.js";
import { legible } from "../theme/color.js";
import { fillOf, inkedSwatch } from "../theme/swatch.js";
import type { Mark } from "./mark.js";
import type { Caption } from "./parts/captions.js";
import { drawFace, type Face } from "./parts/dial-face.js";
import { dialRanges, type DialRange } from "./parts/dial-ranges.js";
import { sector } from "./parts/figure.js";
import { fitReadout, placeReadout } from "./parts/readout.js";
import { warnOfOverrun } from "./parts/round-axes.js";
import { warnOfBlank } from "./parts/shares.js";
import { valuesByGroup } from "./parts/slices.js";

interface Needle {
  group: Group;
  value: number;
  datum: Datum;
}

/** The least width of a readout that stands beside others. */
const readoutWidth = 64;

export const dial: Mark<{ needles: Needle[]; ranges: DialRange[] }, PolarContext> = {
  roles: { category: { wanted: "key", optional: true }, value: { wanted: "number", slot: "measure" } },
  coordinates: "polar",
  colorBy: "category",
  labelled: true,

  prepare(input) {
    const { frame, groups, spec, env } = input;
    const { values, rows, merged } = valuesByGroup(frame, input);
    const needles = groups.flatMap((group, i): Needle[] => {
      const value = values[i];
      if (Number.isNaN(value) && rows[i] >= 0) warnOfBlank(input, group.name, rows[i]);
      if (Number.isNaN(value)) return [];
      return [
        {
          group,
          value,
          datum: { row: sourceRow(frame, rows[i]), values: { category: group.category, value } },
        },
      ];
    });
    const ranges = dialRanges(input);
    const ends = ranges.flatMap(({ from, to }) => [from, to]);
    const [needed, ranged] = [extentOf([values]), extentOf([ends])];
    // Ranges that hold every needle are the dial's scale. Otherwise a needle needs room to move.
    const tight = ranges.length > 1 && needed.low >= ranged.low && needed.high <= ranged.high;
    const spare = tight || needed.high < ranged.high ? 0 : 20;
    const zero = !tight || ranged.low <= 0;
    const title = valueTitle(spec, merged);
    const legend = [
      ...groups.map(({ name, swatch, key, hidden }) => ({
        label: name,
        swatch: inkedSwatch(swatch, env.theme),
        key,
        hidden,
        shape: "line" as const,
      })),
      ...ranges.flatMap(({ label, color }): LegendEntry[] =>
        label === undefined ? [] : [{ label, swatch: { color }, shape: "square", essential: true }],
      ),
    ];
    return {
      data: { needles, ranges },
      empty: needles.length === 0,
      legend,
      axes: {
        measure: {
          id: "value",
          kind: "number",
          title,
          values: [values, ends],
          zero,
          tight,
          padding: [0, spare],
        },
      },
    };
  },

  draw({ needles, ranges }, context) {
    const { stage, layer, plot, items, theme } = context;
    const { groups, spec } = layer;
    const columns = clamp(Math.floor(plot.width / readoutWidth), 1, groups.length);
    const rows = stage.labellers.has(layer) ? Math.ceil(groups.length / columns) : 0;
    const face = drawFace(
      ranges,
      context,
      rows,
      groups.some((group) => noteOf(group, context)),
    );
    const { center, radius, inner, scale, angleOf } = face;
    warnOfOverrun(layer, scale);

    // With nothing else on the band, it fills up to a lone needle.
    if (groups.length === 1 && needles.length === 1 && ranges.length === 0) {
      const path = sector(center, inner, radius, angleOf(0), angleOf(needles[0].value));
      items.push({ kind: "path", path, ...fillOf(groups[0].swatch, spec.opacity) });
    }
    const hub = clamp(0.05 * radius, 3, 13);
    const hits = needles.map(({ group, value, datum }, i): Hit => {
      // Each needle is shorter than the one under it, so that equal values all show.
      const shortening = Math.min(0.13, 0.55 / needles.length) * inner;
      const length = 0.95 * inner - i * shortening;
      const angle = angleOf(value);
      const outline = (foot: number, tip: number): number[] =>
        [
          [0, -foot],
          [length, -tip],
          [length, tip],
          [0, foot],
        ]
          .map(([along, across]) => polar(polar(center, along, angle), across, angle + 90))
          .flatMap(({ x, y }) => [x, y]);
      const { color } = inkedSwatch(group.swatch, theme);
      const points = outline(0.6 * hub, clamp(hub / 8, 0.8, 1.5));
      items.push({ kind: "path", path: Path.through(points, true), fill: color, opacity: spec.opacity });
      const anchor = polar(center, length - (needles.length > 1 ? shortening : length) / 2, angle);
      const shape = { kind: "polygon", points: outline(Math.max(0.6 * hub, 4), 4) } as const;
      return { datum, color, box: boundsOf(points), anchor, shape };
    });
    const disc = { kind: "ellipse", cx: center.x, cy: center.y } as const;
    items.push(
      { ...disc, rx: hub, ry: hub, fill: groups.length === 1 ? (hits[0]?.color ?? theme.axis) : theme.text },
      { ...disc, rx: 0.4 * hub, ry: 0.4 * hub, fill: theme.background },
    );
    stage.placer.marks.add({ kind: "group", items });
    const drawn = context.addHits({ count: hits.length, at: (i) => hits[i], spots: false });
    if (rows > 0 && needles.length > 0) drawReadouts(needles, drawn, face, context, columns);
  },
};

/** What a readout is of: its needle's name, or for a lone needle the axis's title. */
function noteOf(group: Group, { layer: { axes, groups, spec } }: PolarContext): string | undefined {
  const { title, options } = axes.measure!;
  if (groups.length === 1 && options.title !== undefined) return title;
  return group.category !== undefined || spec.name !== undefined ? group.name : title;
}

function drawReadouts(
  needles: Needle[],
  drawn: DrawnHits,
  face: Face,
  context: PolarContext,
  most: number,
): void {
  const { stage, layer, theme } = context;
  const { readouts, radius, center } = face;
  const rows = Math.ceil(needles.length / most);
  const columns = Math.ceil(needles.length / rows);
  const pitch = Math.min(
    readouts.width / columns,
    columns > 1 ? Math.max(120, (2 * radius) / columns) : Infinity,
  );
  const cell = { width: pitch - (columns > 1 ? 8 : 0), height: Math.max(12, readouts.height / rows) };
  const texts = needles.map((_, i) => stage.labellers.get(layer)!(drawn.hits.at(i)!, drawn));
  const notes = needles.map(({ group }) => noteOf(group, context) ?? "");
  const names = fitDistinct(notes, (note) => stage.type.fit(note, stage.styles.label, cell.width));
  const fit = (i: number, size: number): Caption =>
    fitReadout(stage, texts[i], names[i].lines[0], cell, size);
  // Readouts side by side share the size of the longest.
  const size = needles.reduce(
    (least, _, i) => fit(i, least).rows[0][0].style.size,
    clamp(radius * (layer.groups.length > 1 ? 0.14 : 0.22), 13, 54),
  );
  texts.forEach((text, i) => {
    const row = Math.floor(i / columns);
    const inRow = Math.min(columns, needles.length - row * columns);
    const x = center.x + ((i % columns) - (inRow - 1) / 2) * pitch;
    const ink = layer.groups.length > 1 ? legible(drawn.hits.at(i)!.color, theme.background) : theme.text;
    if (text && placeReadout(stage, fit(i, size), x, readouts.y + row * cell.height, ink))
      drawn.labels.set(i, text);
  });
}
