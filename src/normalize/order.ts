// `sort` and `top`. What one layer says of the categories holds for all.
import { keyAt, textColumn, type Key } from "../data/table.js";
import type { Env } from "../env.js";
import { keyFormat } from "../format/values.js";
import { quote, suggest } from "../spec/wording.js";
import { aggregate } from "./aggregate.js";
import type { BoundLayer } from "./bind.js";
import { numbersOf, type Frame } from "./frame.js";
import { levelsAsFound, levelsWithBlank, sortKeys } from "./levels.js";
import { literalKey } from "./literal.js";

export const otherCategory = "Other";

export interface Ordered {
  layers: BoundLayer[];
  order?: Key[];
}

export function orderCategories(layers: BoundLayer[], env: Env): Ordered {
  const own = layers.filter((layer) => !layer.addOn && layer.whole.columns.category);
  const sorter = own.find((layer) => layer.spec.sort !== undefined);
  const order = sorter && sortedKeys(sorter, own, env);
  const cutter = own.find((layer) => layer.spec.top !== undefined);
  return cutter ? foldSmallest(cutter, layers, order, env) : { layers, order };
}

/** Each category's height: its series and stack levels are merged one by one, and then added. */
export function categoryTotals(frame: Frame, { spec }: Pick<BoundLayer, "spec">): Map<Key, number> {
  const { category, series, stack } = frame.columns;
  const { keys, index } = levelsAsFound(category!);
  const cells = new Map<number, number>();
  const parts = [series, stack].flatMap((column) => (column ? [levelsWithBlank(column)] : []));
  const cellOf = index.map((level, row) => {
    const id =
      parts.reduce((code, part) => code * part.keys.length + part.index[row], 0) * keys.length + level;
    if (!cells.has(id)) cells.set(id, cells.size);
    return cells.get(id)!;
  });
  const role = (["value", "high", "start"] as const).find((name) => frame.columns[name]) ?? "value";
  const method = spec.aggregate ?? (role === "start" ? "min" : role === "high" ? "max" : undefined);
  const { values } = aggregate(numbersOf(frame, role), cellOf, cells.size, method);
  const totals = new Map(keys.map((key) => [key, 0]));
  for (const [id, cell] of cells) {
    const key = keys[id % keys.length];
    totals.set(key, totals.get(key)! + (values[cell] || 0));
  }
  return totals;
}

function sortedKeys(sorter: BoundLayer, layers: BoundLayer[], env: Env): Key[] {
  const { sort } = sorter.spec;
  const column = sorter.whole.columns.category!;
  const found = [
    ...new Set([sorter, ...layers].flatMap((layer) => levelsAsFound(layer.whole.columns.category!).keys)),
  ];
  if (sort === "data") return found;
  if (sort === "ascending" || sort === "descending") {
    const compare =
      column.kind === "text" ? new Intl.Collator(env.locale.tag, { numeric: true }).compare : undefined;
    const ascending = compare ? found.toSorted((a, b) => compare(String(a), String(b))) : sortKeys(found);
    return sort === "ascending" ? ascending : ascending.reverse();
  }
  if (Array.isArray(sort)) {
    const present = new Set(found);
    const listed = sort.flatMap((item, i) => {
      const key = literalKey(item, column.kind, env);
      if (key !== undefined && present.has(key)) return [key];
      if (found.length > 0) {
        const message = `No category is called ${quote(item)}, so it has no place. ${suggest(String(item), found.map(keyFormat(column, env)), "The categories are")}`;
        env.report.warn("unknown-category", sorter.pointer("sort", i), message);
      }
      return [];
    });
    return [...new Set([...listed, ...sortKeys(found)])];
  }
  const totals = categoryTotals(sorter.whole, sorter);
  const sign = sort === "value" ? 1 : -1;
  const measured = [...totals.keys()].sort((a, b) => sign * (totals.get(a)! - totals.get(b)!));
  return [...new Set([...measured, ...found])];
}

function foldSmallest(cutter: BoundLayer, layers: BoundLayer[], order: Key[] | undefined, env: Env): Ordered {
  const totals = categoryTotals(cutter.whole, cutter);
  if (totals.size <= cutter.spec.top!) return { layers, order };
  const largest = [...totals.keys()]
    .filter((key) => key !== otherCategory)
    .sort((a, b) => totals.get(b)! - totals.get(a)!);
  const kept = new Set(largest.slice(0, cutter.spec.top));
  const describe = keyFormat(cutter.whole.columns.category!, env, cutter.spec.timeUnit);
  const names = new Map([...kept].map((key): [Key | undefined, string] => [key, describe(key)]));
  const folded = layers.map((layer) => {
    const { category } = layer.whole.columns;
    if (!category) return layer;
    const text = textColumn(
      category.name,
      layer.whole.length,
      (row) => names.get(keyAt(category, row)) ?? otherCategory,
    );
    return { ...layer, whole: { ...layer.whole, columns: { ...layer.whole.columns, category: text } } };
  });
  const shown = (order ?? sortKeys([...totals.keys()])).filter((key) => kept.has(key));
  return { layers: folded, order: [...shown.map(describe), otherCategory] };
}
