import { escapeText, round } from "../../backends/markup.js";
import type { Chart } from "../../compile.js";
import { regionsOf, shapeBounds, type Shape } from "../../points/hits.js";
import { describe } from "../../points/query.js";
import { cropTo, type Box } from "../../scene/geometry.js";

/** Beyond this many shapes, an even sample is kept. */
const mostShapes = 10_000;

/** An SVG of unpainted shapes to lay over the picture, each with its datum's hint and link. */
export function hintShapes(chart: Chart): string {
  const regions = chart.layout.hits.flatMap((drawn) =>
    Array.from(regionsOf(drawn.hits), (region) => ({ drawn, ...region })),
  );
  const every = Math.ceil(regions.length / mostShapes);
  const shapes = regions.flatMap((region, i) => {
    const described = i % every === 0 ? describe(chart, region) : undefined;
    const shape = described && markupOf(region.shape, region.drawn.clip);
    if (!shape) return [];
    const { point, link } = described;
    const inner = `<title>${escapeText(point.hint.join("\n"))}</title>${shape}`;
    if (!link) return `<g role="img">${inner}</g>\n`;
    const attributes = Object.entries({ href: link.href, target: link.target, "data-link": link.hint })
      .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeText(value)}"`))
      .join("");
    return `<a${attributes}>${inner}</a>\n`;
  });
  return `<svg class="hints" viewBox="0 0 ${chart.width} ${chart.height}" fill="transparent">\n${shapes.join("")}</svg>\n`;
}

function markupOf(shape: Shape, clip?: Box): string | undefined {
  const { x, y, width, height } = clip ? cropTo(clip, shapeBounds(shape)) : shapeBounds(shape);
  if (!(width > 0 && height > 0)) return undefined;
  if (shape.kind === "polygon") return `<polygon points="${shape.points.map(round).join(" ")}"/>`;
  if (shape.kind === "circle")
    return `<circle cx="${round(shape.x)}" cy="${round(shape.y)}" r="${round(shape.radius)}"/>`;
  return `<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}"/>`;
}
