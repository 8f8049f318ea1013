import type { Chart } from "../compile.js";
import { hatches, hatchOpacity, hatchWidth } from "../scene/hatches.js";
import type { Item, Paint, SymbolsItem, TextItem } from "../scene/items.js";
import type { Path } from "../scene/path.js";
import { symbolOutlines } from "../scene/symbols.js";
import { channels, inkOn } from "../theme/color.js";
import { escapeText, round } from "./markup.js";

/** Stands for the chart's own id prefix until the picture is known. No user's text can hold it. */
const idMark = "\0";

/** A standalone SVG document. The same chart always gives the same bytes. */
export function toSVG(chart: Chart): string {
  const { width, height, background, title, description, families, items } = chart.layout.scene;
  const definitions = new Map<string, string>();
  const define = (markup: (id: string) => string): string => {
    const key = markup("");
    if (!definitions.has(key)) definitions.set(key, markup(`${idMark}${definitions.size}`));
    return `url(#${idMark}${[...definitions.keys()].indexOf(key)})`;
  };
  const body = items.map((item) => element(item, define)).join("");
  const family = escapeText(
    [
      ...families.map((name) => (/^[a-z]+$/i.test(name) ? name : JSON.stringify(name))),
      "Arial",
      "Helvetica",
      "sans-serif",
    ].join(", "),
  );
  const document =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${family}" stroke-linejoin="round" text-rendering="geometricPrecision">\n` +
    `<title>${escapeText(title)}</title>\n<desc>${escapeText(description)}</desc>\n` +
    (definitions.size > 0 ? `<defs>${[...definitions.values()].join("")}</defs>\n` : "") +
    `<rect width="${width}" height="${height}"${color("fill", background)}/>\n${body}</svg>\n`;
  return definitions.size > 0 ? document.replaceAll(idMark, `cw${hash(document)}-`) : document;
}

type Define = (markup: (id: string) => string) => string;

/** FNV-1a, so that ids repeat between runs and differ between charts. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(36);
}

function color(attribute: string, hex: string, opacity = 1): string {
  const alpha = hex.length > 7 ? opacity * channels(hex)[3] : opacity;
  return ` ${attribute}="${hex.slice(0, 7)}"${alpha < 1 ? ` ${attribute}-opacity="${round(alpha)}"` : ""}`;
}

function paint({ fill, stroke, strokeWidth = 1, dash, opacity }: Paint): string {
  const inside = fill ? color("fill", fill, opacity) : ' fill="none"';
  if (!stroke) return inside;
  return (
    inside +
    color("stroke", stroke, opacity) +
    (strokeWidth === 1 ? "" : ` stroke-width="${round(strokeWidth)}"`) +
    (dash ? ` stroke-dasharray="${dash.map(round).join(" ")}"` : "")
  );
}

function pathData(path: Path): string {
  let d = "";
  path.trace({
    moveTo: (x, y) => (d += `M${round(x)} ${round(y)}`),
    lineTo: (x, y) => (d += `L${round(x)} ${round(y)}`),
    bezierCurveTo: (...numbers) => (d += `C${numbers.map(round).join(" ")}`),
    closePath: () => (d += "Z"),
  });
  return d;
}

function element(item: Item, define: Define): string {
  if (item.kind === "text") return text(item);
  if (item.kind === "symbols") return symbols(item);
  if (item.kind === "group") {
    const inner = item.items.map((child) => element(child, define)).join("");
    const { clip } = item;
    if (!clip) return inner;
    const url = define(
      (id) =>
        `<clipPath id="${id}"><rect x="${round(clip.x)}" y="${round(clip.y)}" width="${round(clip.width)}" height="${round(clip.height)}"/></clipPath>`,
    );
    return `<g clip-path="${url}">\n${inner}</g>\n`;
  }
  if (item.kind === "path" && item.path.isEmpty) return "";
  const shape =
    item.kind === "rect"
      ? `<rect x="${round(item.x)}" y="${round(item.y)}" width="${round(item.width)}" height="${round(item.height)}"${item.radius ? ` rx="${round(item.radius)}"` : ""}`
      : item.kind === "ellipse"
        ? `<ellipse cx="${round(item.cx)}" cy="${round(item.cy)}" rx="${round(item.rx)}" ry="${round(item.ry)}"`
        : `<path d="${pathData(item.path)}"`;
  const painted = `${shape}${paint(item)}/>\n`;
  if (item.hatch === undefined || !item.fill) return painted;
  const { angles, gap } = hatches[item.hatch];
  const lines = `M0 ${gap / 2}H${gap}${angles.length > 1 ? `M${gap / 2} 0V${gap}` : ""}`;
  const ink = color("stroke", inkOn(item.fill), hatchOpacity);
  const url = define(
    (id) =>
      `<pattern id="${id}" width="${gap}" height="${gap}" patternUnits="userSpaceOnUse" patternTransform="rotate(${angles[0]})"><path d="${lines}"${ink} stroke-width="${hatchWidth}"/></pattern>`,
  );
  return `${painted}${shape} fill="${url}"/>\n`;
}

function symbols(item: SymbolsItem): string {
  let markup = "";
  for (let i = 0; i < item.x.length; i++) {
    const [x, y, size] = [item.x[i], item.y[i], typeof item.size === "number" ? item.size : item.size[i]];
    if (Number.isNaN(x + y + size)) continue;
    if (item.shape === "circle")
      markup += `<circle cx="${round(x)}" cy="${round(y)}" r="${round(size / 2)}"/>`;
    else
      markup += `<polygon points="${symbolOutlines[item.shape].map((value, n) => round((n % 2 ? y : x) + value * size)).join(" ")}"/>`;
  }
  return `<g${paint(item)}>${markup}</g>\n`;
}

function text({ lines, size, lineHeight, bold, align, angle, fill, halo, ...at }: TextItem): string {
  const [x, y] = [round(at.x), round(at.y)];
  const content =
    lines.length === 1
      ? escapeText(lines[0])
      : lines
          .map((line, i) => `<tspan x="${x}" y="${round(y + i * lineHeight)}">${escapeText(line)}</tspan>`)
          .join("");
  return (
    `<text x="${x}" y="${y}" font-size="${size}"${bold ? ' font-weight="bold"' : ""}${align === "start" ? "" : ` text-anchor="${align}"`}` +
    `${angle ? ` transform="rotate(${round(angle)} ${x} ${y})"` : ""}${color("fill", fill)}` +
    `${halo ? `${color("stroke", halo)} stroke-width="3" paint-order="stroke"` : ""}>${content}</text>\n`
  );
}
