import type { NamedData, RawTable } from "./data/table.js";
import { localeFor, type Locale } from "./format/locale.js";
import { zoneFor, type Zone } from "./format/zone.js";
import type { Plugins } from "./plugins/table.js";
import { chartDefaults } from "./spec/defaults.generated.js";
import type { Reporter } from "./spec/diagnostics.js";
import { defaultLimits, type Limits } from "./spec/limits.js";
import type { Data, Spec } from "./spec/types.generated.js";
import type { Font } from "./text/metrics.js";
import { resolveTheme, type Theme } from "./theme/themes.js";

export interface CompileOptions {
  /** Data for `{ "name": … }`: rows, or `{ columns }`. */
  data?: Record<string, NamedData>;
  plugins?: Plugins;
  /** Fonts from `loadFont`, for the theme's `font` to name and for glyphs that it lacks. */
  fonts?: readonly Font[];
  limits?: Partial<Limits>;
}

/** What a reader has done to a live chart. */
export interface ViewState {
  /** The keys of legend entries that are switched off. */
  hidden?: ReadonlySet<string>;
  /** Zoomed domains, by axis id. */
  domains?: ReadonlyMap<string, readonly [number, number]>;
  /** How far a 3D view has been moved, in pixels. */
  pan?: { x: number; y: number };
}

/** What reaches the compiler from the loader and the runtime, beside the caller's options. */
export interface Inputs extends CompileOptions {
  /** The contents of each `file` and `url`, by the `data` object that named it. */
  sources?: ReadonlyMap<Data, RawTable>;
  state?: ViewState;
  /** Supplies the arrays of long columns, where the caller will take them back. */
  allocate?: (length: number) => Float64Array;
}

/** Everything that holds for one whole compilation. */
export interface Env extends Inputs {
  spec: Spec;
  width: number;
  height: number;
  theme: Theme;
  locale: Locale;
  zone: Zone;
  limits: Limits;
  report: Reporter;
}

export function limitsOf(options: CompileOptions): Limits {
  return { ...defaultLimits, ...options.limits };
}

export function createEnv(spec: Spec, inputs: Inputs, report: Reporter): Env {
  return {
    ...inputs,
    spec,
    width: spec.width ?? chartDefaults.width,
    height: spec.height ?? chartDefaults.height,
    theme: resolveTheme(spec),
    locale: localeFor(spec.locale ?? chartDefaults.locale),
    zone: zoneFor(spec.timeZone ?? chartDefaults.timeZone),
    limits: limitsOf(inputs),
    report,
  };
}
