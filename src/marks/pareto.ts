import { keyAt } from "../data/table.js";
import { extentOf } from "../normalize/extent.js";
import { numbersOf } from "../normalize/frame.js";
import { categoryTotals, otherCategory } from "../normalize/order.js";
import type { LayerInput } from "../normalize/plan.js";
import { gatherSeries, type Series } from "../normalize/series.js";
import type { Layer } from "../spec/types.generated.js";
import { quote } from "../spec/wording.js";
import { column, type Columns } from "./column.js";
import { line } from "./line.js";
import { categoryRoles, type CartesianMark } from "./mark.js";

const roles = { category: categoryRoles.category, value: categoryRoles.value };
const shareName = "Cumulative share";

/** Columns from the largest down, under a line of their cumulative share. */
export const pareto: CartesianMark<Columns> = {
  ...column,
  roles,

  expand(layer) {
    const { type, data, filter, category, value, aggregate, link, labels, threshold } = layer;
    const shares: Layer = {
      type,
      data,
      filter,
      category,
      value,
      aggregate,
      link,
      name: shareName,
      axis: "share",
    };
    shares.labels = Boolean(labels);
    shares.markers = true;
    if (threshold !== undefined) shares.controlLines = [{ type: "fixed", value: threshold }];
    return [
      { mark: pareto, spec: { ...layer, sort: "-value" } },
      { mark: cumulative, spec: shares },
    ];
  },

  prepare(input) {
    const prepared = column.prepare(inOwnOrder(input));
    const values = prepared.series![0]?.values ?? new Float64Array();
    const largest = Math.max(0, extentOf([values]).high);
    const total = values.reduce((sum, value) => sum + (value || 0), 0);
    // An axis that reaches the total keeps the line above the columns, unless that would dwarf them.
    const margin = Math.min(total, 4 * largest) - largest;
    const measure = { ...prepared.axes.measure!, margin, padding: undefined, defaults: { min: 0 } };
    return { ...prepared, axes: { ...prepared.axes, measure } };
  },
};

const cumulative: CartesianMark<Series[]> = {
  ...line,
  roles,

  prepare(input) {
    const { series, base } = gatherSeries(inOwnOrder(input), { aligned: true });
    const shares = series.map((one) => {
      checkSigns(one, input);
      let sum = 0;
      const sums = one.values.map((value) => (sum += value || 0));
      return { ...one, values: sums.map((part) => part / sum) };
    });
    const percent = input.env.locale.number(".0%");
    return {
      data: shares,
      empty: shares.every(({ values }) => values.every(Number.isNaN)),
      series: shares,
      axes: {
        base,
        measure: {
          id: "share",
          kind: "number",
          title: shareName,
          values: shares.map(({ values }) => values),
          percent: true,
          defaults: { min: 0, max: 1 },
        },
      },
      label: ({ values }) => percent(values.value as number),
    };
  },
};

/** A panel with its own axes ranks its own categories. */
function inOwnOrder(input: LayerInput): LayerInput {
  const { facet } = input.env.spec;
  if (facet?.scales !== "independent") return input;
  const totals = categoryTotals(input.frame, input);
  const rank = (key: string | number): number => (key === otherCategory ? -1 : totals.get(key)!);
  return { ...input, order: [...totals.keys()].sort((a, b) => rank(b) - rank(a)) };
}

function checkSigns({ keys, values }: Series, { env, frame, spec, pointer, locate }: LayerInput): void {
  const first = values.findIndex((value) => value < 0);
  if (first < 0) return;
  const { category } = frame.columns;
  const cells = numbersOf(frame, "value");
  const row = cells.findIndex((cell, i) => cell < 0 && keyAt(category!, i) === keys[first]);
  const message = `A Pareto chart shows shares of a whole, so no category can be negative: ${locate(row)} has ${quote(spec.value)} ${cells[row]}. Filter it out, or use the type "waterfall".`;
  env.report.error("negative-value", pointer("value"), message);
}
