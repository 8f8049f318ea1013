import { surveyOf } from "../data/survey.js";
import type { ColumnKind, Key } from "../data/table.js";
import type { CartesianContext } from "../layout/stage.js";
import { filterFrame, numbersOf, splitByGroup, type Frame } from "../normalize/frame.js";
import { levelsOf } from "../normalize/levels.js";
import type { LayerInput } from "../normalize/plan.js";
import type { Series } from "../normalize/series.js";
import { dotHits } from "../points/dots.js";
import type { Datum } from "../points/hits.js";
import { clamp } from "../scene/geometry.js";
import type { Item } from "../scene/items.js";
import { Path } from "../scene/path.js";
import { plural, quote } from "../spec/wording.js";
import { dashOf } from "../theme/swatch.js";
import type { AxisNeed, CartesianMark, Role } from "./mark.js";
import { pixelsOf } from "./parts/vertices.js";

export const scatter: CartesianMark<Series[]> = {
  roles: {
    series: { wanted: "key", optional: true },
    x: { wanted: "any", slot: "base" },
    y: { wanted: "continuous", slot: "measure" },
  },
  coordinates: "cartesian",
  legendShape: "symbol",

  check(layer, flag) {
    for (const name of ["z", "cubeWidth"] as const)
      if (layer[name] !== undefined)
        flag(name, `${quote(name)} is for a scatter chart in 3D. Add "view3d": {}, or remove it.`);
  },

  prepare(input) {
    const frame = completeRows(input, ["x", "y"]);
    const series = splitByGroup(frame, input.groups.length).map((rows, i) => cloudOf(rows, input, i));
    const room = (input.spec.symbolSize ?? 7) / 2 + 2;
    return {
      data: series,
      empty: frame.length === 0,
      series,
      axes: { base: pointNeed(frame, "x", room), measure: pointNeed(frame, "y", room) },
    };
  },

  draw(series, context) {
    const { layer, items, plot } = context;
    const { spec } = layer;
    const total = series.reduce((sum, one) => sum + one.values.length, 0);
    // Markers shrink and fade as they crowd, so that density shows.
    const crowding = (total * 50) / (plot.width * plot.height);
    const size = spec.symbolSize ?? clamp(Math.round(8 / Math.max(crowding * 8, 1) ** 0.28), 2, 7);
    const opacity = spec.opacity ?? (spec.connect || total < 40 ? undefined : crowding > 1 ? 0.35 : 0.7);
    for (const one of series) {
      const { swatch } = one.group;
      const pixels = pixelsOf(one, context);
      if (spec.connect) items.push(connection(one, pixels, context));
      items.push({
        kind: "symbols",
        shape: spec.symbol ?? swatch.symbol ?? "circle",
        ...pixels,
        size,
        fill: swatch.color,
        opacity,
      });
      const datum = (index: number): Datum => pointDatum(one, index);
      context.addHits(
        dotHits({
          count: one.values.length,
          positions: () => pixels,
          radius: size / 2,
          bounds: plot,
          color: swatch.color,
          datum,
        }),
      );
    }
  },
};

/** The panel's rows that have all the given roles. The others cannot be placed, which is worth a warning. */
export function completeRows({ frame, env, pointer, locate }: LayerInput, roles: Role[]): Frame {
  const tests = roles.flatMap((role) => {
    const column = frame.columns[role]!;
    if (column.kind === "text")
      return column.codes.includes(-1) ? [{ role, has: (row: number) => column.codes[row] >= 0 }] : [];
    return surveyOf(column.values).gaps
      ? [{ role, has: (row: number) => !Number.isNaN(column.values[row]) }]
      : [];
  });
  if (tests.length === 0) return frame;
  const kept = filterFrame(frame, (row) => tests.every(({ has }) => has(row)));
  let first = 0;
  while (tests[0].has(first)) first++;
  const fields = tests.map(({ role }) => quote(frame.columns[role]!.name)).join(" or ");
  const message = `${plural(frame.length - kept.length, "row has", "rows have")} no ${fields} and cannot be drawn, such as ${locate(first)}. Fill in the field, or filter on it with "!=" and null.`;
  env.report.warn("missing-values", pointer(tests[0].role), message);
  return kept;
}

/** One group's points as a series: x is the key, and y the value. */
export function cloudOf(frame: Frame, { groups }: LayerInput, group: number): Series {
  const x = frame.columns.x!;
  const keys: ArrayLike<Key> = x.kind === "text" ? Array.from(x.codes, (code) => x.labels[code]) : x.values;
  return { group: groups[group], keys, values: numbersOf(frame, "y"), rows: frame.rows };
}

export function pointDatum({ group, keys, values, rows }: Series, index: number): Datum {
  return {
    row: rows ? rows[index] : index,
    values: { series: group.series, x: keys[index], y: values[index] },
  };
}

/** What free points need of an axis: a grid, and `room` pixels so that none sits on the edge. */
export function pointNeed(frame: Frame, role: Role, room: number): AxisNeed {
  const column = frame.columns[role]!;
  const kind: ColumnKind = column.kind;
  return {
    id: role,
    kind,
    title: column.name,
    values: column.kind === "text" ? undefined : [column.values],
    keys: role === "x" ? () => levelsOf(column).keys : undefined,
    padding: [room, room],
    defaults: { grid: kind !== "text" },
  };
}

function connection(
  { group }: Series,
  { x, y }: { x: Float64Array; y: Float64Array },
  { layer, transposed }: CartesianContext,
): Item {
  const order = Array.from(x.keys()).filter((i) => !Number.isNaN(x[i] + y[i]));
  const along = transposed ? y : x;
  if (layer.spec.connect === "sorted") order.sort((a, b) => along[a] - along[b]);
  const path = Path.through(order.flatMap((i) => [x[i], y[i]]));
  return {
    kind: "path",
    path,
    stroke: group.swatch.color,
    strokeWidth: 1.5,
    dash: dashOf(group.swatch.dash, 1.5),
  };
}
