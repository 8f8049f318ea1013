import type { Env } from "../env.js";
import { own } from "../spec/shorthand.js";
import type { Data } from "../spec/types.generated.js";
import { quote, suggest } from "../spec/wording.js";
import { parseDate } from "./dates.js";
import { textColumn, type Column, type NamedData, type RawTable, type Table, type Wanted } from "./table.js";

/** The table that a layer's `data` names, or nothing once the reason has been reported. */
export function openTable(data: Data, pointer: string, env: Env): Table | undefined {
  const named = data.name === undefined ? undefined : own(env.data, data.name);
  const inline = data.values ?? (data.columns ? { columns: data.columns } : named);
  const raw = inline ? fromMemory(inline) : env.sources?.get(data);
  if (!raw) {
    env.report.error(
      "missing-data",
      pointer,
      "This data was not supplied. Pass it in `data`, or use `load`.",
    );
    return undefined;
  }
  return {
    names: raw.names,
    length: raw.length,
    locate: raw.locate,
    has: (name) => raw.names.includes(name),
    field(name, wanted, at) {
      if (raw.length === 0 || raw.names.includes(name)) return typed(name, raw, wanted, at, env);
      env.report.error(
        "unknown-field",
        at,
        `The data has no field ${quote(name)}. ${suggest(name, raw.names)}`,
      );
      return undefined;
    },
  };
}

export function fromMemory(data: NamedData): RawTable {
  const locate = (row: number): string => `row ${row + 1}`;
  if ("columns" in data) {
    const names = Object.keys(data.columns);
    return {
      names,
      length: data.columns[names[0]]?.length ?? 0,
      cells: (name) => data.columns[name] ?? [],
      locate,
    };
  }
  const names = [...new Set(data.slice(0, 1000).flatMap((row) => Object.keys(row)))];
  return { names, length: data.length, cells: (name) => data.map((row) => own(row as never, name)), locate };
}

function typed(name: string, raw: RawTable, wanted: Wanted, at: string, env: Env): Column | undefined {
  const cells = Array.from(raw.cells(name), (cell) => (cell === "" || cell === null ? undefined : cell));
  const readsText = raw.untyped || wanted !== "key";
  if (
    cells.every(
      (c) =>
        c === undefined ||
        typeof c === "number" ||
        (readsText && typeof c === "string" && !Number.isNaN(Number(c))),
    )
  )
    return { kind: "number", name, values: Float64Array.from(cells, Number) };
  const values = Float64Array.from(cells, (c) =>
    c instanceof Date ? c.getTime() : parseDate(String(c), env.zone),
  );
  if (wanted !== "number" && cells.every((c, i) => c === undefined || !Number.isNaN(values[i])))
    return { kind: "date", name, values };
  if (wanted === "any" || wanted === "key")
    return textColumn(name, cells.length, (row) => cells[row]?.toString());
  env.report.error("not-a-number", at, `The field ${quote(name)} does not hold numbers.`);
  return undefined;
}
