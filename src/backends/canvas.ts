import type { Chart } from "../compile.js";
import { hatches, hatchOpacity, hatchWidth } from "../scene/hatches.js";
import type { Item, Paint, Scene } from "../scene/items.js";
import { symbolOutlines } from "../scene/symbols.js";
import { inkOn } from "../theme/color.js";

type Context = CanvasRenderingContext2D;

/** Draws the chart on a 2D context, in CSS pixels under its current transform. */
export function drawCanvas(chart: Chart, target: object): void {
  const context = target as Context;
  const { scene } = chart.layout;
  context.save();
  context.lineJoin = "round";
  context.fillStyle = scene.background;
  context.fillRect(0, 0, scene.width, scene.height);
  for (const item of scene.items) draw(context, item, scene);
  context.restore();
}

function finish(context: Context, { fill, stroke, strokeWidth = 1, dash = [], opacity = 1 }: Paint): void {
  context.globalAlpha = opacity;
  if (fill) {
    context.fillStyle = fill;
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = stroke;
    context.lineWidth = strokeWidth;
    context.setLineDash([...dash]);
    context.stroke();
  }
}

function draw(context: Context, item: Item, scene: Scene): void {
  context.beginPath();
  if (item.kind === "group") {
    context.save();
    if (item.clip) {
      context.rect(item.clip.x, item.clip.y, item.clip.width, item.clip.height);
      context.clip();
    }
    for (const child of item.items) draw(context, child, scene);
    context.restore();
  } else if (item.kind === "text") {
    context.save();
    context.globalAlpha = 1;
    context.translate(item.x, item.y);
    context.rotate((item.angle * Math.PI) / 180);
    context.font = `${item.bold ? "bold " : ""}${item.size}px ${scene.families.map((name) => JSON.stringify(name)).join(", ")}, sans-serif`;
    context.textAlign = item.align === "middle" ? "center" : item.align === "end" ? "right" : "left";
    context.fillStyle = item.fill;
    item.lines.forEach((line, i) => {
      if (item.halo) {
        context.strokeStyle = item.halo;
        context.lineWidth = 3;
        context.setLineDash([]);
        context.strokeText(line, 0, i * item.lineHeight);
      }
      context.fillText(line, 0, i * item.lineHeight);
    });
    context.restore();
  } else if (item.kind === "symbols") {
    for (let i = 0; i < item.x.length; i++) {
      const [x, y, size] = [item.x[i], item.y[i], typeof item.size === "number" ? item.size : item.size[i]];
      if (Number.isNaN(x + y + size)) continue;
      context.beginPath();
      if (item.shape === "circle") context.arc(x, y, size / 2, 0, 2 * Math.PI);
      else {
        const outline = symbolOutlines[item.shape];
        for (let n = 0; n < outline.length; n += 2)
          context.lineTo(x + outline[n] * size, y + outline[n + 1] * size);
        context.closePath();
      }
      finish(context, item);
    }
  } else {
    if (item.kind === "rect") context.roundRect(item.x, item.y, item.width, item.height, item.radius ?? 0);
    else if (item.kind === "ellipse") context.ellipse(item.cx, item.cy, item.rx, item.ry, 0, 0, 2 * Math.PI);
    else item.path.trace(context);
    finish(context, item);
    if (item.hatch !== undefined && item.fill) hatch(context, item.hatch, item.fill, scene);
  }
}

function hatch(context: Context, index: number, fill: string, { width, height }: Scene): void {
  const { angles, gap } = hatches[index];
  const steps = Math.ceil(Math.hypot(width, height) / gap);
  context.save();
  context.clip();
  context.beginPath();
  for (const angle of angles) {
    context.save();
    context.rotate((angle * Math.PI) / 180);
    for (let i = -steps; i < steps; i++) {
      context.moveTo(-steps * gap, (i + 0.5) * gap);
      context.lineTo(steps * gap, (i + 0.5) * gap);
    }
    context.restore();
  }
  finish(context, { stroke: inkOn(fill), strokeWidth: hatchWidth, opacity: hatchOpacity });
  context.restore();
}
