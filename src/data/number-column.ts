import { quote } from "../spec/wording.js";
import { DataError } from "./error.js";
import { attempt, cite, type Attempt, type Field } from "./field.js";
import { numberIn, unitIn, weighMarks, type DecimalMark } from "./numbers.js";

/** How many rows of the other fields are asked about the decimal mark. */
const NEIGHBOUR_ROWS = 200;

/** `declared` says that the spec calls the field a number, so that true and false count as 1 and 0. */
export function readNumbers(field: Field, declared: boolean): Attempt {
  const decimal = field.data.decimal ?? decimalOf(field);
  // The first row with each unit.
  const units = new Map<string, number>();
  let lastUnit: string | undefined;
  const result = attempt(field, (cell, row) => {
    const written = typeof cell === "string";
    const numeric =
      typeof cell === "number" || typeof cell === "bigint" || (declared && typeof cell === "boolean");
    const value = written ? numberIn(cell, decimal) : numeric ? Number(cell) : NaN;
    const unit = !value ? lastUnit : written ? unitIn(cell) : "";
    if (unit !== lastUnit && !units.has((lastUnit = unit!))) units.set(unit!, row);
    return value;
  });
  // A ledger often has its currency on the first row alone.
  if (!units.has("%")) units.delete("");
  if (units.size > 1 && !declared) {
    const [first, second] = units.values();
    const message = `The field ${quote(field.name)} mixes units: ${cite(field, first)} and ${cite(field, second)}. Write them alike, or set its type to "number" in "data.types" to accept this.`;
    field.warn("mixed-units", message);
  }
  return { ...result, percent: units.size === 1 && units.has("%") };
}

/** The column settles its decimal mark; failing that, the other columns; failing that, the delimiter. */
function decimalOf(field: Field): DecimalMark {
  const { raw, cells, name } = field;
  const { points, commas, doubts, doubtful } = weighMarks(cells);
  const guess = (mark: DecimalMark): DecimalMark => {
    const message = `In the field ${quote(name)}, ${cite(field, doubtful)} was read as ${numberIn(cells[doubtful] as string, mark)}. Set "decimal" to "." or "," in "data" to say which is the decimal mark.`;
    field.warn("guessed-decimal", message);
    return mark;
  };
  if (points + commas > 0) {
    const mark = commas > points ? "," : ".";
    // One slip of the keyboard must not quietly change all the other cells a thousandfold.
    const slight = (points + commas) * 20 < doubts || (points > 0 && commas > 0 && doubts > 0);
    return slight ? guess(mark) : mark;
  }
  if (doubts === 0) return ".";

  const others = raw.names.map((other) =>
    weighMarks(raw.cells(other, 0, Math.min(raw.length, NEIGHBOUR_ROWS))),
  );
  const [point, comma] = [others.some((other) => other.points > 0), others.some((other) => other.commas > 0)];
  const hasComma = (cells[doubtful] as string).includes(",");
  if (raw.delimiter === ",") return comma && !point ? guess(hasComma ? "," : ".") : ".";
  if (point !== comma) return point ? "." : ",";
  if (raw.delimiter !== ";") return hasComma ? guess(".") : ".";
  if (hasComma) return guess(",");
  const text = cells[doubtful] as string;
  const message = `In the field ${quote(name)}, ${cite(field, doubtful)} could be ${numberIn(text, ".")} or ${numberIn(text, ",")}. Set "decimal" to "." or "," in "data".`;
  throw new DataError("ambiguous-number", message);
}
