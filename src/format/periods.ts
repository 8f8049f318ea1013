// Calendar periods. Their arithmetic is done in wall time, where every day has 24 hours.
import { utcDay, utcHour, utcMillisecond, utcMinute, utcMonday, utcMonth, utcSecond, utcYear } from "d3-time";
import type { Zone } from "./zone.js";

export type Unit =
  "millisecond" | "second" | "minute" | "hour" | "day" | "week" | "month" | "quarter" | "year";

export interface Period {
  unit: Unit;
  count: number;
}

const intervals = {
  millisecond: utcMillisecond,
  second: utcSecond,
  minute: utcMinute,
  hour: utcHour,
  day: utcDay,
  week: utcMonday,
  month: utcMonth,
  quarter: utcMonth.every(3)!,
  year: utcYear,
};

const DAY = 86_400_000;

/** Each unit's usual length in milliseconds. */
export const unitLength: Record<Unit, number> = {
  millisecond: 1,
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: DAY,
  week: 7 * DAY,
  month: 30.436875 * DAY,
  quarter: 91.310625 * DAY,
  year: 365.2425 * DAY,
};

export function floorWall(wall: number, unit: Unit): number {
  return intervals[unit].floor(new Date(wall)).getTime();
}

/** The start of the period that holds `instant`. */
export function floorDate(instant: number, unit: Unit, zone: Zone): number {
  const wall = zone.toWall(instant);
  const start = floorWall(wall, unit);
  // Counting back from the instant keeps apart the two hours that a clock change gives one name.
  return unitLength[unit] < DAY ? instant - (wall - start) : zone.toInstant(start);
}

export function addPeriods(instant: number, { unit, count }: Period, zone: Zone): number {
  if (unitLength[unit] < DAY) return instant + count * unitLength[unit];
  return zone.toInstant(intervals[unit].offset(new Date(zone.toWall(instant)), count).getTime());
}

/** The instants from `from` to `to` at which a period starts. */
export function periodStarts(from: number, to: number, { unit, count }: Period, zone: Zone): number[] {
  const [first, last] = [new Date(zone.toWall(from)), new Date(zone.toWall(to) + 1)];
  // Days and weeks are counted from the first, as they do not divide a month evenly.
  const counted = unit === "day" || unit === "week" || unit === "quarter";
  const dates = counted
    ? intervals[unit].range(first, last, count)
    : intervals[unit].every(count)!.range(first, last);
  const instants = dates.flatMap((date) => {
    const instant = zone.toInstant(date.getTime());
    // An hour that a clock change skips never starts, but a day whose midnight is skipped still does.
    return unitLength[unit] < DAY && zone.toWall(instant) !== date.getTime() ? [] : [instant];
  });
  return [...new Set(instants)].filter((instant) => instant >= from && instant <= to);
}

/** Reads "month" or "2 weeks". */
export function parsePeriod(text: string): Period | undefined {
  const [, count = "1", unit] = /^(?:([1-9]\d*) *)?([a-z]+?)s?$/.exec(text.trim()) ?? [];
  return unit !== undefined && Object.hasOwn(intervals, unit)
    ? { unit: unit as Unit, count: Number(count) }
    : undefined;
}

/** The coarsest unit at whose start all the dates lie. Long columns are judged by a sample. */
export function unitOf(instants: ArrayLike<number>, zone: Zone): Unit {
  const stride = Math.ceil(instants.length / 97);
  const walls = new Set<number>();
  for (let i = 0; i < instants.length; i += i < 32 ? 1 : stride)
    if (!Number.isNaN(instants[i])) walls.add(zone.toWall(instants[i]));
  const units: Unit[] = ["year", "month", "day", "minute", "second"];
  // One date on the first of a month is a day, not a month.
  const candidates = walls.size > 1 ? units : units.slice(2);
  return (
    candidates.find((unit) => [...walls].every((wall) => floorWall(wall, unit) === wall)) ?? "millisecond"
  );
}
