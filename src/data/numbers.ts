// Numbers as people write them.

export type DecimalMark = "." | ",";

const plain = /^-?\d+(?:\.\d+)?$/;
const plainWithComma = /^-?\d+(?:,\d+)?$/;
const currency =
  /[A-Z]{0,3}\p{Sc}|(?<![a-z])(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?)(?![a-z])/u;
// Groups are of three digits, or of two before the last, as in India.
const digits = {
  ".": /^(\d*|[1-9]\d{0,2}([,\s'’])(?:(?:\d{3}\2)*|(?:\d\d\2)+)\d{3})(?:\.(\d*))?(?:e([+-]?\d+))?$/i,
  ",": /^(\d*|[1-9]\d{0,2}([.\s'’])(?:\d{3}\2)*\d{3})(?:,(\d*))?(?:e([+-]?\d+))?$/i,
};
/** No number is written longer than this, and the patterns need not face a whole paragraph. */
const LONGEST = 400;

/** Whether a cell says that there is no number or date. */
export function isMissing(text: string): boolean {
  return /^(|-+|[–—−]|\.\.?|#?n\/?a|n\.a\.|nan|nat|null|none|\\N)$/i.test(text.trim());
}

/** The currency or percent sign that a number carries, or "". */
export function unitIn(text: string): string {
  return /^[-\d.,]*$/.test(text) ? "" : text.includes("%") ? "%" : (currency.exec(text)?.[0] ?? "");
}

/** NaN when the text is no number under that decimal mark. */
export function numberIn(text: string, decimal: DecimalMark): number {
  if (decimal === "." && plain.test(text)) return +text;
  if (decimal === "," && plainWithComma.test(text)) return +text.replace(",", ".");
  if (text.length > LONGEST) return NaN;
  const unit = unitIn(text);
  if (unit && text.split(unit).every((side) => /\d/.test(side))) return NaN;
  const bare = text
    .replace(unit, "")
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, "")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‐‑]/g, "-")
    .trim();
  // Accountants write a dash for nothing, and ledgers put the minus last.
  if (bare === "-" && unit && unit !== "%") return 0;
  const signed = /^\((.*)\)$|^-(.*)|(.*)-$/.exec(bare);
  const body = signed ? (signed[1] ?? signed[2] ?? signed[3]) : bare.replace(/^\+/, "");
  const [, whole, , fraction = "", exponent = 0] = digits[decimal].exec(body.trim()) ?? [];
  if (!whole && !fraction) return NaN;
  // Moving the exponent keeps 0.7% at exactly 0.007, which dividing would not.
  const value = Number(
    `${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) - (unit === "%" ? 2 : 0)}`,
  );
  return signed ? 0 - value : value;
}

export function looksLikeNumber(text: string): boolean {
  return !Number.isNaN(numberIn(text, ".")) || !Number.isNaN(numberIn(text, ","));
}

/** What cells say of their decimal mark. */
export interface Evidence {
  /** How many cells make sense only with a decimal point, and only with a decimal comma. */
  points: number;
  commas: number;
  /** How many could be read either way, such as 1,234, and the first of them. */
  doubts: number;
  doubtful: number;
}

/** So many cells that agree settle the matter; any later one that does not is reported as a stray. */
const ENOUGH = 200;

export function weighMarks(cells: ArrayLike<unknown>): Evidence {
  const evidence = { points: 0, commas: 0, doubts: 0, doubtful: -1 };
  for (let row = 0; row < cells.length && evidence.points + evidence.commas < ENOUGH; row++) {
    const cell = cells[row];
    if (typeof cell !== "string" || !/[.,]\d/.test(cell)) continue;
    const either = /(?<![\d.,\s'’])\s*[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/.test(cell.slice(0, LONGEST));
    const point = !Number.isNaN(numberIn(cell, "."));
    const comma = (either || !point) && !Number.isNaN(numberIn(cell, ","));
    if (point && (!comma || /^\W*[$£]/.test(cell))) evidence.points++;
    else if (comma && !point) evidence.commas++;
    else if (point && evidence.doubts++ === 0) evidence.doubtful = row;
  }
  return evidence;
}
