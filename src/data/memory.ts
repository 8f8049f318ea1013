// Rows and columns that are already in memory.
import { isObject } from "../spec/shorthand.js";
import { plural, quote } from "../spec/wording.js";
import { DataError } from "./error.js";
import type { NamedData, RawTable } from "./table.js";

type Row = Record<string, unknown>;

/** Supplies an array, which may hold stale numbers. */
export type Allocate = (length: number) => Float64Array;

/** Throws a `DataError` for what is no table. A bad row is found only when a field is read from it. */
export function fromMemory(
  data: NamedData,
  locate: RawTable["locate"] = (row) => `row ${row + 1}`,
  allocate: Allocate = (length) => new Float64Array(length),
): RawTable {
  if (Array.isArray(data)) return fromRows(data, locate, allocate);
  if (isObject(data) && isObject(data.columns)) return fromColumns(data.columns, locate, allocate);
  throw new DataError(
    "not-a-table",
    "This data is no table. Supply a list of rows, or { columns: { name: [...] } }.",
  );
}

function fromRows(rows: readonly Row[], locate: RawTable["locate"], allocate: Allocate): RawTable {
  const rowAt = (index: number): Row => {
    const row = rows[index];
    if (isObject(row)) return row;
    const message = `Each row must be an object, such as { "x": 1 }, but ${locate(index)} is ${quote(row)}. Correct it, or remove it.`;
    throw new DataError("not-a-table", message);
  };
  // A class's getter is a field, but what every object inherits is not.
  const inherited = (name: string): boolean => name in Object.prototype;
  let names: string[] | undefined;
  let fieldsRead = 0;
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
    numbers: (name) => numbersIn(rows, name, fieldsRead++, allocate),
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

function numbersIn(
  rows: readonly Row[],
  name: string,
  turn: number,
  allocate: Allocate,
): Float64Array | undefined {
  if (typeof rows[0][name] === "string") return undefined;
  const values = allocate(rows.length);
  for (let i = 0; i < values.length; i++) {
    const row = rows[i];
    if (row == null) return undefined;
    // V8 compiles a lookup that always sees one name to a plain load, at twice the speed, so the first fields have one each.
    const cell = turn === 0 ? row[name] : turn === 1 ? row[name] : turn === 2 ? row[name] : row[name];
    if (typeof cell === "number") values[i] = cell;
    else if (cell == null && isObject(row)) values[i] = NaN;
    else return undefined;
  }
  return values;
}

function fromColumns(given: Row, locate: RawTable["locate"], allocate: Allocate): RawTable {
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
      const values = allocate(length);
      for (let i = 0; i < length; i++) {
        const cell = column[i] ?? NaN;
        if (typeof cell !== "number") return undefined;
        values[i] = cell;
      }
      return values;
    },
  };
}
