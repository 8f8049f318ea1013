// The native canvas, and the chart's fonts in it.
import { createRequire } from "node:module";
import type * as Skia from "@napi-rs/canvas";
import type { Scene } from "../scene/items.js";
import { Reporter } from "../spec/diagnostics.js";
import { quote } from "../spec/wording.js";
import { arimo, type Font } from "../text/metrics.js";
import { packageFile } from "./package-files.js";

let library: typeof Skia | undefined;

/** Loaded on first use, since SVG needs no native code. */
export function skia(): typeof Skia {
  return (library ??= createRequire(import.meta.url)("@napi-rs/canvas") as typeof Skia);
}

const aliases = new WeakMap<Font, string>();

/** Each face is registered under a name of its own, so that two charts may give one family different files. */
function aliasOf(font: Font): string {
  let alias = aliases.get(font);
  if (alias) return alias;
  const { GlobalFonts } = skia();
  const descriptors = { weight: font.bold ? 700 : 400 };
  if (font.data) {
    const { createHash } = createRequire(import.meta.url)("node:crypto") as typeof import("node:crypto");
    alias = `Chartwright ${createHash("sha256").update(font.data).digest("hex").slice(0, 16)}`;
    if (!GlobalFonts.has(alias) && !GlobalFonts.register(Buffer.from(font.data), alias, descriptors)) {
      const message = `The font ${quote(font.family)} cannot be drawn with. Use a TrueType or OpenType file of it.`;
      new Reporter().fail("bad-font", "", message);
    }
  } else {
    const face = font.bold ? "Bold" : "Regular";
    alias = `Chartwright Arimo ${face}`;
    GlobalFonts.registerFromPath(packageFile(`fonts/Arimo-${face}.ttf`), alias, descriptors);
  }
  aliases.set(font, alias);
  return alias;
}

/** The CSS font lists for regular and bold text: the faces that it was measured in, in the same order. */
export function familiesOf({ families, fonts }: Scene): [string, string] {
  const list = (bold: boolean): string =>
    families
      .map((family) => {
        const faces = [...fonts, arimo.regular, arimo.bold].filter((font) => font.family === family);
        const face = faces.find((font) => font.bold === bold) ?? faces.at(0);
        return JSON.stringify(face ? aliasOf(face) : family);
      })
      .join(", ");
  return [list(false), list(true)];
}
