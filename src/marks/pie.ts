import type { PolarContext } from "../layout/stage.js";
import { aggregate } from "../normalize/aggregate.js";
import { numbersOf, sourceRow } from "../normalize/frame.js";
import type { Group } from "../normalize/plan.js";
import type { Datum } from "../points/hits.js";
import { boundsOf, centerOf, polar } from "../scene/geometry.js";
import { Path } from "../scene/path.js";
import { fillOf } from "../theme/swatch.js";
import { keyAt } from "../data/table.js";
import { categoryRoles, type Mark } from "./mark.js";

export interface Slice {
  group: Group;
  value: number;
  /** Its fraction of the whole. */
  share: number;
  /** Degrees clockwise from 12 o'clock; the start is never after the end. */
  startAngle: number;
  endAngle: number;
  datum: Datum;
}

export const pie: Mark<Slice[], PolarContext> = {
  roles: categoryRoles,
  coordinates: "polar",
  colorBy: "category",
  panelsBy: "series",
  labelled: true,

  prepare({ frame, groups, spec }) {
    const { values, rows } = aggregate(
      numbersOf(frame, "value"),
      frame.groups!,
      groups.length,
      spec.aggregate,
    );
    const total = values.reduce((sum, value) => sum + (value > 0 ? value : 0), 0);
    let passed = 0;
    const slices = groups.flatMap((group, i): Slice[] => {
      const value = values[i];
      if (!(value >= 0) || total === 0) return [];
      const angles = [(360 * passed) / total, (360 * (passed + value)) / total];
      const [startAngle, endAngle] =
        spec.direction === "counterclockwise" ? [360 - angles[1], 360 - angles[0]] : angles;
      passed += value;
      const series = frame.columns.series && keyAt(frame.columns.series, rows[i]);
      const datum = {
        row: sourceRow(frame, rows[i]),
        values: { category: group.category, series, value, startAngle, endAngle },
      };
      return [{ group, value, share: value / total, startAngle, endAngle, datum }];
    });
    return { data: slices, empty: total === 0, axes: {} };
  },

  draw(slices, { plot, items, addHits }) {
    const [center, radius] = [centerOf(plot), Math.min(plot.width, plot.height) / 2];
    const paths = slices.map((slice) =>
      new Path().moveTo(center.x, center.y).arc(center, radius, slice.startAngle, slice.endAngle).closePath(),
    );
    slices.forEach((slice, i) => items.push({ kind: "path", path: paths[i], ...fillOf(slice.group.swatch) }));
    addHits({
      count: slices.length,
      at(i) {
        const [points] = paths[i].flatten();
        const { datum, group, startAngle, endAngle } = slices[i];
        const anchor = polar(center, 0.6 * radius, (startAngle + endAngle) / 2);
        return {
          datum,
          color: group.swatch.color,
          box: boundsOf(points),
          anchor,
          shape: { kind: "polygon", points },
        };
      },
    });
  },
};
