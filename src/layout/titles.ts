import { clamp, inset, type Box } from "../scene/geometry.js";
import { setText } from "../text/setting.js";
import { lineHeightOf, smallestSize, type Block, type TextStyle } from "../text/typesetter.js";
import type { Stage } from "./stage.js";

/** Sets the title and subtitle at the top of the box and the caption at its foot, and returns what is left. */
export function layoutTitles({ env, theme, type, placer, styles }: Stage, box: Box): Box {
  const { title, subtitle, caption } = env.spec;
  /** Wraps within a share of the height. Before it cuts anything short it tries a size or two smaller. */
  const fit = (text: string, style: TextStyle, share: number, least: number): Block => {
    const lines = clamp(Math.floor((share * box.height) / lineHeightOf(style.size)), 1, 4);
    const block = type.fit(text, style, box.width, lines);
    return block.damaged && style.size - 1 >= least
      ? fit(text, { ...style, size: style.size - 1 }, share, least)
      : block;
  };
  const small = styles.label.size < theme.fontSize;
  let top = 0;
  if (title) {
    const size = Math.max(smallestSize, theme.titleSize - (small ? 2 : 0));
    const block = fit(title, { size, bold: true }, 0.21, Math.max(smallestSize, size - 2));
    if (placer.place(setText(block, { x: box.x, y: box.y }, theme.text))) top += block.height + 3;
  }
  if (subtitle) {
    const block = fit(subtitle, { size: styles.label.size + (small ? 0 : 1) }, 0.12, styles.data.size);
    if (placer.place(setText(block, { x: box.x, y: box.y + top }, theme.mutedText))) top += block.height + 3;
  }
  const gap = clamp(Math.round(box.height / 50), 2, 10);
  let bottom = 0;
  if (caption) {
    const block = fit(caption, styles.data, 0.1, smallestSize);
    const setting = { x: box.x, y: box.y + box.height, valign: "bottom" } as const;
    if (placer.place(setText(block, setting, theme.mutedText))) bottom = block.height + gap;
  }
  return inset(box, { top: top && top + gap, bottom });
}
