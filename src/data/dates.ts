import type { Zone } from "../format/zone.js";

const iso = /^(\d{4})-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(Z|[+-]\d\d:?\d\d)?)?)?$/;

/** A date that a spec writes, such as an axis's `min`; NaN when it is none. */
export function parseDate(text: string, zone: Zone): number {
  const match = iso.exec(text.trim());
  if (!match) return NaN;
  const [year, month, day = 1, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => (part ? Number(part) : undefined));
  const wall = Date.UTC(year!, month! - 1, day, hour, minute) + Math.round(second * 1000);
  if (new Date(wall).getUTCMonth() !== month! - 1) return NaN;
  const offset = match[7];
  if (!offset) return zone.toInstant(wall);
  const minutes = offset === "Z" ? 0 : Number(offset.slice(1, 3)) * 60 + Number(offset.slice(-2));
  return wall - (offset[0] === "-" ? -minutes : minutes) * 60_000;
}
