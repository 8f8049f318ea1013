import { formatLocale } from "d3-format";
import { timeFormatLocale, type TimeLocaleDefinition } from "d3-time-format";

export interface Locale {
  tag: string;
  /** Compiles a d3-format specifier; throws when it is none. */
  number(specifier: string): (value: number) => string;
  /** Compiles a strftime pattern, for wall time. */
  date(pattern: string): (wall: number) => string;
  /** What follows a number of thousands, millions, billions and trillions; empty where the language has no such unit. */
  units: readonly string[];
  /** strftime patterns in the order that the language writes them. */
  patterns: { dayOfMonth: string; day: string; month: string };
}

type Names = Pick<TimeLocaleDefinition, "months" | "shortMonths" | "days" | "shortDays">;
type Conventions = Pick<Locale, "units" | "patterns"> & {
  decimal: string;
  group: string;
  grouping: number[];
  percent: string;
  names: Names;
};

const months = "January February March April May June July August September October November December".split(
  " ",
);
const days = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const short = (names: string[]): string[] => names.map((name) => name.slice(0, 3));

// The first use of Intl costs tens of milliseconds, so the default locale does without it.
const english = createLocale("en-US", {
  decimal: ".",
  group: ",",
  grouping: [3],
  percent: "%",
  units: ["k", "M", "B", "T"],
  patterns: { dayOfMonth: "%b %-d", day: "%b %-d, %Y", month: "%b %Y" },
  names: { months, days, shortMonths: short(months), shortDays: short(days) } as Names,
});

export function isKnownLocale(tag: string): boolean {
  try {
    return tag === english.tag || Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

export function localeFor(tag: string): Locale {
  return tag === english.tag
    ? english
    : createLocale(tag, { ...numberConventions(tag), ...dateConventions(tag) });
}

function createLocale(
  tag: string,
  { decimal, group, grouping, percent, names, units, patterns }: Conventions,
): Locale {
  const numbers = formatLocale({ decimal, thousands: group, grouping, percent, currency: ["$", ""] });
  const dates = timeFormatLocale({
    ...names,
    dateTime: `${patterns.day} %H:%M:%S`,
    date: patterns.day,
    time: "%H:%M:%S",
    periods: ["AM", "PM"],
  });
  return {
    tag,
    units,
    patterns,
    number: (specifier) => numbers.format(specifier),
    date(pattern) {
      const format = dates.utcFormat(pattern);
      return (wall) => format(new Date(wall));
    },
  };
}

/** Fonts often lack the narrow spaces and direction marks that Intl writes. */
const plain = (text: string): string =>
  text.replace(/[\u202f\u2009]/g, "\u00a0").replace(/[\u200e\u200f\u061c]/g, "");

function numberConventions(tag: string): Omit<Conventions, "names" | "patterns"> {
  const format = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(tag, { numberingSystem: "latn", ...options } as Intl.NumberFormatOptions);
  const parts = format({}).formatToParts(123456789.5);
  const part = (type: string): string => plain(parts.find((p) => p.type === type)?.value ?? "");
  const indian = parts.filter((p) => p.type === "integer").at(-2)?.value.length === 2;
  const compact = format({ notation: "compact" });
  const suffix = (text: string): string => /^2(?![\d.,\s]*\d)(.+)$/.exec(plain(text))?.[1] ?? "";
  return {
    decimal: part("decimal"),
    group: part("group"),
    grouping: indian ? [3, 2, 2, 2, 2, 2, 2, 2] : [3],
    percent: suffix(format({ style: "percent" }).format(0.02)) || "%",
    units: tag.startsWith("en") ? english.units : [2e3, 2e6, 2e9, 2e12].map((n) => suffix(compact.format(n))),
  };
}

function dateConventions(tag: string): Pick<Conventions, "names" | "patterns"> {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(tag, {
      timeZone: "UTC",
      calendar: "gregory",
      numberingSystem: "latn",
      ...options,
    });
  const names = (options: Intl.DateTimeFormatOptions, dates: number[]): string[] => {
    const named = format(options);
    return dates.map((date) => plain(named.format(date)));
  };
  const pattern = (options: Intl.DateTimeFormatOptions): string =>
    format({ month: "short", ...options })
      .formatToParts(Date.UTC(2023, 10, 25))
      .map(({ type, value }) => {
        if (type === "month") return /^\d+$/.test(value) ? "%-m" : "%b";
        return type === "year" ? "%Y" : type === "day" ? "%-d" : plain(value);
      })
      .join("");
  const eachMonth = months.map((_, month) => Date.UTC(2023, month, 1));
  const eachDay = days.map((_, day) => Date.UTC(2023, 0, 1 + day));
  return {
    names: {
      months: names({ month: "long" }, eachMonth),
      shortMonths: names({ month: "short" }, eachMonth),
      days: names({ weekday: "long" }, eachDay),
      shortDays: names({ weekday: "short" }, eachDay),
    } as Names,
    patterns: {
      dayOfMonth: pattern({ day: "numeric" }),
      day: pattern({ day: "numeric", year: "numeric" }),
      month: pattern({ year: "numeric" }),
    },
  };
}
