import type { Env } from "../env.js";
import type { Item } from "../scene/items.js";
import type { Typesetter } from "../text/typesetter.js";

export interface GraphicsHooks {
  before?(g: unknown, size: { width: number; height: number }): void;
  after?(g: unknown, size: { width: number; height: number }): void;
}

/** What the spec's `graphics` hooks paint before the chart or after it. */
export const paintGraphics: (moment: "before" | "after", env: Env, type: Typesetter) => Item[] = () => [];
