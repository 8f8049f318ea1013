// A surface's faces, from the farthest to the nearest, cut wherever their colour changes.
import type { Key } from "../../data/table.js";
import type { Scale } from "../../layout/axes/scale.js";
import type { SpaceContext } from "../../layout/space/context.js";
import { clip, cross, dot, minus, unit, type Face, type Vector } from "../../layout/space/faces.js";
import { lit } from "../../layout/space/light.js";
import { search } from "../../normalize/series.js";
import { contrast, mix } from "../../theme/color.js";
import type { Spectrum } from "../parts/spectrum.js";
import type { Heights } from "./heights.js";
import { reachesInside } from "./shapes.js";

/** Beyond this many lines in one direction, faces would be smaller than pixels. */
const mostLines = 300;
/** A grid with at most this many lines each way has them drawn. */
const mostRuled = 32;
/** A smooth spectrum is drawn in this many bands, unless the faces are small enough to take one colour each. */
const smoothBands = 48;
const upwards = [0, 0, 1];

type Piece = Pick<Face, "points" | "normal" | "outlined">;

export function drawMesh({ xs, ys, values, rows }: Heights, spectrum: Spectrum, context: SpaceContext): void {
  const { base, depth, measure, camera, layer, alone } = context;
  const [across, back] = [linesOf(xs, base, context), linesOf(ys, depth!, context)];
  const width = across.length;
  const cellOf = (i: number): number =>
    back[Math.floor(i / width)].index * xs.length + across[i % width].index;
  const points = Array.from({ length: width * back.length }, (_, i) => [
    across[i % width].position,
    back[Math.floor(i / width)].position,
    measure.at(values[cellOf(i)]),
  ]);
  const first = context.addBodies(points.length, (i) => {
    const cell = cellOf(i);
    const [x, y, z] = [xs[cell % xs.length], ys[Math.floor(cell / xs.length)], values[cell]];
    if (!reachesInside(context, points[i])) return undefined;
    return { datum: { row: rows[cell], values: { x, y, z } }, color: spectrum.colorAt(z), center: points[i] };
  });

  const levels = levelsOf(spectrum, measure, points.length > 2500);
  const ruled = Math.max(width, back.length) <= mostRuled;
  const { opacity } = layer.spec;
  const seen = ({ normal, points: corners }: Piece): number => camera.facing(normal, dot(normal, corners));
  const triangle = (a: number, b: number, c: number, outlined: number): Piece => ({
    points: points[a].concat(points[b], points[c]),
    normal: unit(cross(minus(points[b], points[a]), minus(points[c], points[a]))),
    outlined,
  });

  const addPieces = (pieces: Piece[], normal: Vector, owner: number[], low: number, high: number): void => {
    // A darker underside tells a view from below from one from above.
    const under = seen(pieces[0]) < 0;
    // A face that is level with a threshold belongs to the band above it, as its value does.
    const lowest = search(levels, low + 1e-6);
    const highest = Math.max(lowest, search(levels, high - 1e-6));
    for (let band = lowest; band <= highest; band++) {
      const [from, to] = [band > lowest ? levels[band - 1] : low, band < highest ? levels[band] : high];
      const smooth = spectrum.thresholds.length === 0;
      const level =
        smooth && levels.length > 0
          ? ((levels[band - 1] ?? from) + (levels[band] ?? to)) / 2
          : (from + to) / 2;
      const color = smooth
        ? spectrum.colorAt(measure.invert(level))
        : spectrum.colors[measure.axis.reverse ? levels.length - band : band];
      const fill = lit(under ? mix(color, "#000000", 0.22) : color, normal, camera, true);
      const stroke = ruled
        ? mix(fill, contrast(fill, "#000000") > 2.5 ? "#000000" : "#ffffff", 0.18)
        : undefined;
      for (let piece of pieces) {
        if (band > lowest) piece = clip(piece, { normal: upwards, offset: from }, 1);
        if (band < highest) piece = clip(piece, { normal: upwards, offset: to }, -1);
        const { points: corners, outlined } = piece;
        context.addFace({
          points: corners,
          normal: piece.normal,
          outlined,
          paint: { fill, stroke, opacity },
          owner,
        });
      }
    }
  };

  const addSquare = (corner: number): void => {
    const ring = [corner, corner + 1, corner + width + 1, corner + width].filter(
      (i) => !Number.isNaN(points[i][2]),
    );
    if (ring.length < 3) return;
    const [a, b, c, d = a] = ring;
    const owner = ring.map((i) => first + i);
    const low = Math.min(points[a][2], points[b][2], points[c][2], points[d][2]);
    const high = Math.max(points[a][2], points[b][2], points[c][2], points[d][2]);
    const diagonal = minus(points[c], points[a]);
    // Both halves take one light, so that the diagonal between them does not show.
    const normal = unit(cross(diagonal, minus(points[d], points[b])));
    if (ring.length === 3) return addPieces([triangle(a, b, c, 7)], normal, owner, low, high);
    const halves = [triangle(a, b, c, 3), triangle(a, c, d, 6)];
    const folded = seen(halves[0]) * seen(halves[1]) < 0;
    const plain =
      search(levels, low + 1e-6) >= search(levels, high - 1e-6) && Math.max(-low, high) <= context.limits[2];
    if (!folded && plain && alone && reachesInside(context, points[a]) && reachesInside(context, points[c])) {
      const whole = { points: halves[0].points.concat(points[d]), normal, outlined: 15 };
      return addPieces([whole], normal, owner, low, high);
    }
    // The upright plane through the diagonal parts the halves, and the one on the eye's side comes last.
    const towardsFirst = cross(diagonal, upwards);
    if (camera.facing(towardsFirst, dot(towardsFirst, points[a])) > 0) halves.reverse();
    for (const pieces of folded ? halves.map((half) => [half]) : [halves])
      addPieces(pieces, normal, owner, low, high);
  };

  // Upright planes through the grid's lines cut no face, so sweeping towards the eye orders them exactly.
  const sweep = (lines: Line[], normal: Vector): number[] => {
    const strips = [...lines.keys()].slice(0, -1);
    const before = strips.filter((i) => camera.facing(normal, lines[i + 1].position) > 0);
    return [...before, ...strips.slice(before.length).reverse()];
  };
  const columns = sweep(across, [1, 0, 0]);
  for (const line of sweep(back, [0, 1, 0])) for (const column of columns) addSquare(line * width + column);
}

interface Line {
  index: number;
  position: number;
}

/** The grid's lines in one direction, by ascending position. */
function linesOf(keys: Key[], scale: Scale, { env, layer }: SpaceContext): Line[] {
  const lines = keys
    .map((key, index) => ({ index, position: scale.at(key) }))
    .filter(({ position }) => !Number.isNaN(position))
    .sort((a, b) => a.position - b.position);
  if (lines.length <= mostLines) return lines;
  const message = `The grid has ${lines.length} lines along ${scale.axis.id}, and only ${mostLines} of them are drawn, so a narrow peak may be missed. Use a coarser grid, or the type "heatmap".`;
  env.report.warn("thinned-grid", layer.pointer(), message);
  return Array.from(
    { length: mostLines },
    (_, i) => lines[Math.round((i * (lines.length - 1)) / (mostLines - 1))],
  );
}

/** The heights in space at which faces are cut, ascending. */
function levelsOf({ thresholds }: Spectrum, { at, range }: Scale, fine: boolean): number[] {
  // A threshold that a log axis cannot show lies beyond its low end.
  const levels =
    thresholds.length > 0 || fine
      ? thresholds.map((threshold) => (Number.isNaN(at(threshold)) ? range[0] * 1e6 : at(threshold)))
      : Array.from(
          { length: smoothBands - 1 },
          (_, i) => range[0] + ((range[1] - range[0]) * (i + 1)) / smoothBands,
        );
  return levels.sort((a, b) => a - b);
}
