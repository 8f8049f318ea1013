import type { Position } from "../scene/geometry.js";
import type { TextItem } from "../scene/items.js";
import { lineHeightOf, type Block } from "./typesetter.js";

/** Where a block goes: which of its points sits at (x, y), and its turn about that point. */
export interface Setting extends Position {
  align?: TextItem["align"];
  valign?: "top" | "middle" | "bottom";
  /** Degrees clockwise. */
  angle?: number;
}

const drops = { top: 0, middle: 0.5, bottom: 1 };
const lefts = { start: 0, middle: 0.5, end: 1 };

export function setText(block: Block, setting: Setting, fill: string, halo?: string): TextItem {
  const { x, y, align = "start", valign = "top", angle = 0 } = setting;
  const { size, bold = false } = block.style;
  const lineHeight = lineHeightOf(size);
  // The baseline that centres digits and capitals in their line.
  const drop = lineHeight / 2 + 0.35 * size - drops[valign] * block.height;
  const radians = (angle * Math.PI) / 180;
  return {
    kind: "text",
    lines: block.lines,
    x: x - drop * Math.sin(radians),
    y: y + drop * Math.cos(radians),
    width: block.width,
    size,
    lineHeight,
    bold,
    align,
    angle,
    fill,
    halo,
  };
}

/** The four corners of a text's ink, from its ascenders to its descenders, with `margin` around. */
export function outlineOf(text: TextItem, margin = 0): number[] {
  const left = -lefts[text.align] * text.width - margin;
  const right = left + text.width + 2 * margin;
  const top = -0.75 * text.size - margin;
  const bottom = (text.lines.length - 1) * text.lineHeight + 0.2 * text.size + margin;
  const radians = (text.angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const corners = [left, top, right, top, right, bottom, left, bottom];
  for (let i = 0; i < 8; i += 2) {
    const along = corners[i];
    corners[i] = text.x + along * cos - corners[i + 1] * sin;
    corners[i + 1] = text.y + along * sin + corners[i + 1] * cos;
  }
  return corners;
}
