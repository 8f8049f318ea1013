// Rows and columns that are already in memory.
import { isObject } from "../spec/shorthand.js";
import { plural, quote } from "../spec/wording.js";
import { DataError } from "./error.js";
import type { NamedData, RawTable } from "./table.js";

type Row = Record<string, unknown>;

/** Throws a `DataError` for what is no table. A bad row is found only when a field is read from it. */
export function fromMemory(
  data: NamedData,
  locate: RawTable["locate"] = (row) => `row ${row + 1}`,
): RawTable {
  if (Array.isArray(data)) return fromRows(data, locate);
  if (isObject(data) && isObject(data.columns)) return fromColumns(data.columns, locate);
  throw new DataError(
    "not-a-table",
    "This data is no table. Supply a list of rows, or { columns: { name: [...] } }.",
  );
}

function fromRows(rows: readonly Row[], locate: RawTable["locate"]): RawTable {
  const rowAt = (index: number): Row => {
    const row = rows[index];
    if (isObject(row)) return row;
    const message = `Each row must be an object, such as { "x": 1 }, but ${locate(index)} is ${quote(row)}. Correct it, or remove it.`;
    throw new DataError("not-a-table", message);
  };
  // A class's getter is a field, but what every object inherits is not.
  const inherited = (name: string): boolean => name in Object.prototype;
  let names: string[] | undefined;
  if (rows.length > 0) rowAt(0);
  return {
    get names() {
      if (names) return names;
      const found = new Set<string>();
      for (const row of rows) if (isObject(row)) for (const name in row) found.add(name);
      return (names = [...found]);
    },
    length: rows.length,
    locate,
    has: (name) => !inherited(name) && rows.some((row) => isObject(row) && name in row),
    numbers: (name) => numbersIn(rows, name),
    cells(name, from = 0, to = rows.length) {
      const cells = new Array<unknown>(to - from);
      const mustOwn = inherited(name);
      for (let i = from; i < to; i++) {
        const row = rowAt(i);
        cells[i - from] = mustOwn && !Object.hasOwn(row, name) ? undefined : row[name];
      }
      return cells;
    },
  };
}

function numbersIn(rows: readonly Row[], name: string): Float64Array | undefined {
  if (typeof rows[0][name] === "string") return undefined;
  const values = new Float64Array(rows.length);
  for (let i = 0; i < values.length; i++) {
    const cell = rows[i]?.[name];
    if (typeof cell === "number") values[i] = cell;
    else if (cell == null && isObject(rows[i])) values[i] = NaN;
    else return undefined;
  }
  return values;
}

function fromColumns(given: Row, locate: RawTable["locate"]): RawTable {
  const columns = given as Record<string, unknown[]>;
  const names = Object.keys(columns);
  const length = columns[names[0]]?.length ?? 0;
  for (const name of names) {
    const column: unknown = columns[name];
    if (
      typeof column !== "object" ||
      typeof (column as unknown[] | null)?.length !== "number" ||
      !(Symbol.iterator in column!)
    )
      throw new DataError(
        "not-a-table",
        `The column ${quote(name)} is ${quote(column)}. Write a list of values.`,
      );
    if (columns[name].length === length) continue;
    const message = `The column ${quote(name)} has ${plural(columns[name].length, "value")}, and ${quote(names[0])} has ${length}. Give all columns the same length, with null for a missing value.`;
    throw new DataError("unequal-columns", message);
  }
  return {
    names,
    length,
    locate,
    cells: (name, from, to) =>
      from === undefined ? columns[name] : Array.prototype.slice.call(columns[name], from, to),
    numbers(name) {
      const column = columns[name];
      if (column instanceof Float64Array) return column;
      if (typeof column[0] === "string") return undefined;
      const values = new Float64Array(length);
      for (let i = 0; i < length; i++) {
        const cell = column[i] ?? NaN;
        if (typeof cell !== "number") return undefined;
        values[i] = cell;
      }
      return values;
    },
  };
}
