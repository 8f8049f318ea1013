import { tzOffset } from "@date-fns/tz/tzOffset";

/** Converts between instants and wall time: the clock's reading in the zone, written as if it were UTC. */
export interface Zone {
  toWall(instant: number): number;
  /** A time that a clock change repeats is the earlier one; one that it skips moves forward. */
  toInstant(wall: number): number;
}

const DAY = 86_400_000;
const utc: Zone = { toWall: (instant) => instant, toInstant: (wall) => wall };

export function isKnownZone(name: string): boolean {
  if (name === "UTC") return true;
  try {
    new Intl.DateTimeFormat("en-US", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

export function zoneFor(name: string): Zone {
  if (name === "UTC") return utc;
  const lookUp = (instant: number): number => Math.round(tzOffset(name, new Date(instant)) * 60) * 1000 || 0;
  // Asking Intl takes microseconds, so it is asked once a day, and for each cell only on a day that changes.
  const midnights = new Map<number, number>();
  const atMidnight = (day: number): number => {
    if (!midnights.has(day)) midnights.set(day, lookUp(day * DAY));
    return midnights.get(day)!;
  };
  const offset = (instant: number): number => {
    const day = Math.floor(instant / DAY);
    const before = atMidnight(day);
    return before === atMidnight(day + 1) ? before : lookUp(instant);
  };
  return {
    toWall: (instant) => instant + offset(instant),
    toInstant(wall) {
      const [before, after] = [offset(wall - DAY), offset(wall + DAY)];
      if (before === after || offset(wall - before) === before) return wall - before;
      return offset(wall - after) === after ? wall - after : wall - before;
    },
  };
}
