// A workbook keeps dates, times and codes as numbers. Only a cell's number format tells them apart.
import { SPREADSHEET_EPOCH } from "../date-column.js";
import type { Archive } from "./xlsx-archive.js";

type Reader = (value: number) => string | number;

const DAY = 86_400_000;
/** How many days later the calendar of old Mac workbooks starts. */
const DAYS_TO_1904 = 1462;
/** 1 January 10000. */
const END_OF_DAYS = 2_958_466;

/** For each cell style, what turns a number into the cell's value. */
export function cellReaders(archive: Archive, path: string, from1904: boolean): Reader[] {
  const custom = new Map<number, string>();
  const formats: number[] = [];
  let section = "";
  archive.walk(path, {
    open(tag, attributes) {
      if (tag === "numFmts" || tag === "cellXfs") section = tag;
      else if (section === "numFmts") custom.set(+attributes().numFmtId, attributes().formatCode ?? "");
      else if (section === "cellXfs" && tag === "xf") formats.push(+attributes().numFmtId);
    },
    close: (tag) => void (tag === section && (section = "")),
  });
  return formats.map((id) => readerFor(custom.get(id) ?? builtIn(id), from1904));
}

/** Enough of a built-in format to tell its kind. */
function builtIn(id: number): string {
  const among = (from: number, to: number): boolean => id >= from && id <= to;
  if (among(18, 21) || among(32, 33) || id === 45 || id === 47) return "h:mm";
  return among(14, 22) || among(27, 36) || among(50, 58) ? "yyyy" : "";
}

function readerFor(format: string, from1904: boolean): Reader {
  // Elapsed time, as in [h]:mm, is an amount.
  if (/\[(h+|m+|s+)\]/i.test(format)) return Number;
  const codes = format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "");
  if (/^0{2,}$/.test(codes))
    return (value) =>
      Number.isInteger(value) && value >= 0 && String(value).length < codes.length
        ? String(value).padStart(codes.length, "0")
        : value;
  if (!/[dmyhs]/i.test(codes)) return Number;
  const clockOnly = !/[dy]|mmm/i.test(codes);
  return (value) => {
    if (value < 0 || value >= END_OF_DAYS) return value;
    // Excel counts a 29 February 1900 that never was.
    const days = from1904 ? value + DAYS_TO_1904 : value < 60 ? value + 1 : value;
    // With no zone on it, the text is read as wall time in the chart's zone.
    const wall = new Date(Math.round((days - SPREADSHEET_EPOCH) * DAY)).toISOString().slice(0, -1);
    return (clockOnly && value < 1 ? wall.slice(11) : wall).replace(/(T00:00)?(:00)?\.000$/, "");
  };
}
