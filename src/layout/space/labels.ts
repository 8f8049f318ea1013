// Sets the axes' labels and titles along edges that may run at any slant.
import { clamp, grow, type Box, type Position } from "../../scene/geometry.js";
import type { TextItem } from "../../scene/items.js";
import { fitDistinct } from "../../text/distinct.js";
import { Placer } from "../../text/placer.js";
import { outlineOf, setText, type Setting } from "../../text/setting.js";
import { smallestSize, type Block } from "../../text/typesetter.js";
import type { Tick } from "../axes/scale.js";
import type { Stage } from "../stage.js";
import type { Camera } from "./camera.js";
import { edgeFor, type Edge } from "./edges.js";
import type { Ruler } from "./rulers.js";

export interface LabelledRuler extends Ruler {
  edge: Edge;
  /** The ticks that have room, and the text of each. */
  ticks: Tick[];
  texts: TextItem[];
  heading?: TextItem;
}

const gap = 7;
/** An axis that is seen almost end on has no room for even one label to mean anything. */
const shortestEdge = 10;

/** Level and centred on the tick, or else running away from it at an angle. */
type Pose = "centred" | number;

/** The angle of a line that reads from left to right, or upwards. */
const slantOf = (x: number, y: number): number =>
  Math.abs(x) < 1e-6 ? -90 : (Math.atan(y / x) * 180) / Math.PI;

export function labelRulers(stage: Stage, rulers: Ruler[], camera: Camera, room: Box): LabelledRuler[] {
  const taken = new Map<string, number>();
  return rulers.map((ruler) => {
    const edge = edgeFor(camera, ruler.direction, ruler.side);
    const { middle, outward, length } = edge;
    if (length < shortestEdge) return { ...ruler, edge, ticks: [], texts: [] };
    const offset = (taken.get(edge.id) ?? 0) + gap;
    const { ticks, texts } = fitTicks(stage, ruler, edge, offset, room);
    let reach = offset - gap;
    for (const outline of texts.map((text) => outlineOf(text)))
      for (let i = 0; i < 8; i += 2)
        reach = Math.max(
          reach,
          (outline[i] - middle.x) * outward.x + (outline[i + 1] - middle.y) * outward.y,
        );

    let heading: TextItem | undefined;
    if (ruler.title) {
      const block = stage.type.fit(
        ruler.title,
        stage.styles.label,
        Math.max(1.1 * length, 0.4 * room.height),
        2,
      );
      const setting = { align: "middle", valign: "middle", angle: slantOf(outward.y, -outward.x) } as const;
      const ink = ruler.ink === stage.theme.text ? stage.theme.mutedText : ruler.ink;
      heading = setText(block, { ...moved(middle, outward, reach + 6 + block.height / 2), ...setting }, ink);
      reach += 6 + block.height;
    }
    taken.set(edge.id, reach + 3);
    return { ...ruler, edge, ticks, texts, heading };
  });
}

/** Names go first. Where two axes meet at a corner, the later label steps aside. */
export function placeRulers({ placer }: Stage, rulers: LabelledRuler[], within?: Box): void {
  const named = ({ scale }: Ruler): number => Number(!scale || scale.step > 0);
  const place = (text: TextItem, { outward, middle }: Edge): boolean => {
    const along = { x: outward.y, y: -outward.x };
    const inwards = Math.sign((middle.x - text.x) * along.x + (middle.y - text.y) * along.y);
    return [0, 3, 6, 10].some((out) =>
      [0, 3].some((aside) =>
        placer.place(
          { ...text, ...moved(moved(text, outward, out), along, inwards * aside) },
          { within, margin: 0.4 },
        ),
      ),
    );
  };
  for (const { texts, edge } of rulers.toSorted((a, b) => named(b) - named(a)))
    for (const text of texts) place(text, edge);
  for (const { heading, edge } of rulers) if (heading) place(heading, edge);
}

const moved = ({ x, y }: Position, direction: Position, by: number): Position => ({
  x: x + by * direction.x,
  y: y + by * direction.y,
});

/** Labels wrap, then turn, then shrink, and only then are thinned out. */
function fitTicks(
  { type, styles, canvas }: Stage,
  ruler: Ruler,
  edge: Edge,
  offset: number,
  room: Box,
): Pick<LabelledRuler, "ticks" | "texts"> {
  const { outward, length } = edge;
  const steep = Math.abs(outward.x) > 0.45;
  const square = slantOf(outward.x, outward.y);
  const level: Pose[] = steep ? [0] : Math.abs(outward.x) > 0.1 ? ["centred", 0] : ["centred"];
  const turned = steep ? [square] : [Math.sign(square) * 45, square];

  const attempt = (ticks: Tick[], pose: Pose, size: number, lines: number): TextItem[] | undefined => {
    const pitch = length / ticks.length;
    const reach = clamp(pose === 0 ? 0.22 * room.width : 0.27 * room.height, 36, 170);
    const width =
      pose === "centred" ? Math.max(lines > 1 ? 0 : reach, pitch * Math.abs(outward.y) - 6) : reach;
    const labels = ticks.map(({ label }) => label);
    const blocks =
      ruler.scale?.step === 0 && !ruler.scale.axis.options.tickLabels
        ? labels.map((label) => type.block(label, { size }))
        : fitDistinct(labels, (label) => type.fit(label, { size }, width, lines));
    if (pose === "centred" && blocks.some((block) => block.damaged)) return undefined;
    const texts = blocks.map((block, i) =>
      setText(
        block,
        settingOf(block, moved(edge.at(ticks[i].position), outward, offset), outward, pose),
        ruler.ink,
      ),
    );
    const trial = new Placer(grow(canvas, 1e5));
    // Side by side, words need more than a hair between them.
    const padded = (text: TextItem): TextItem => ({ ...text, width: text.width + 4 });
    return texts.every((text) => trial.place(padded(text), { margin: 0.5 })) ? texts : undefined;
  };
  const fit = (ticks: Tick[], names: boolean): TextItem[] | undefined => {
    if (ticks.length > 1 + length / 7) return undefined;
    const usual = styles.label.size;
    for (const size of names ? [usual, Math.max(smallestSize, usual - 2), smallestSize] : [usual])
      for (const pose of names ? [...level, ...turned] : level)
        for (const lines of [2, 1]) {
          const texts = attempt(ticks, pose, size, lines);
          if (texts) return texts;
        }
    return undefined;
  };

  let last = { ticks: [] as Tick[], names: false };
  for (const choice of ruler.choices()) {
    const texts = choice.ticks.length > 0 && fit(choice.ticks, choice.names);
    if (texts) return { ticks: choice.ticks, texts };
    if (choice.ticks.length > 0) last = choice;
  }
  const zero = Math.max(
    0,
    last.ticks.findIndex(({ value }) => value === 0),
  );
  for (let stride = 2; stride <= last.ticks.length; stride = Math.ceil(stride * 1.15)) {
    const ticks = last.ticks.filter((_, i) => (i - zero) % stride === 0);
    const texts = fit(ticks, last.names);
    if (texts) return { ticks, texts };
  }
  return { ticks: [], texts: [] };
}

function settingOf({ width, height }: Block, at: Position, outward: Position, pose: Pose): Setting {
  if (pose === "centred") {
    const drop = (height + width * Math.abs(outward.x / outward.y)) / 2 - 2;
    return { x: at.x, y: at.y + Math.sign(outward.y) * drop, align: "middle", valign: "middle" };
  }
  const [cos, sin] = [Math.cos((pose * Math.PI) / 180), Math.sin((pose * Math.PI) / 180)];
  const away = cos * outward.x + sin * outward.y;
  // The nearer corner of the text must clear the edge too.
  const lift = (Math.sqrt(Math.max(0, 1 - away * away)) * (height - 6)) / 2;
  return { ...moved(at, outward, lift), align: away > 0 ? "start" : "end", valign: "middle", angle: pose };
}
