import { drawCanvas } from "../backends/canvas.js";
import { toSVG } from "../backends/svg.js";
import type { Chart } from "../compile.js";
import type { LoadOptions } from "../load.js";
import type { Spec } from "../spec/types.generated.js";
import { load } from "./load.js";
import { packageFile } from "./package-files.js";

export type Format = "svg" | "html" | "map" | "png" | "jpeg" | "webp" | "pdf";

export interface RenderOptions extends LoadOptions {
  format?: Format;
  scale?: number;
}

/** A compiled chart in one of the output formats. */
export async function encode(
  chart: Chart,
  { format = "svg", scale = 1 }: Pick<RenderOptions, "format" | "scale">,
): Promise<string | Uint8Array> {
  if (format === "svg") return toSVG(chart);
  const { createCanvas, GlobalFonts } = await import("@napi-rs/canvas");
  if (!GlobalFonts.has("Arimo"))
    for (const face of ["Regular", "Bold"])
      GlobalFonts.registerFromPath(packageFile(`fonts/Arimo-${face}.ttf`), "Arimo", {
        weight: face === "Bold" ? 700 : 400,
      });
  const canvas = createCanvas(Math.round(chart.width * scale), Math.round(chart.height * scale));
  const context = canvas.getContext("2d");
  context.scale(scale, scale);
  drawCanvas(chart, context);
  return canvas.encodeSync("png");
}

export async function render(spec: Spec, options: RenderOptions = {}): Promise<string | Uint8Array> {
  return encode(await load(spec, options), options);
}
