import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertClose, drawn, itemsOf, rows, tickLabels } from "../support.js";

const polar = (cells, more = {}) => ({
  type: "polar",
  angle: "a",
  radius: "r",
  data: rows(["a", "r"], ...cells),
  ...more,
});

/** Checks the first point's bearing from the centre. */
function assertBearing(spec, degrees) {
  const { plot, points } = drawn(spec);
  const { x, y } = points[0].anchor;
  const radians = Math.atan2(x - plot.x - plot.width / 2, plot.y + plot.height / 2 - y);
  assertClose((radians * 180) / Math.PI, degrees, 1e-6);
}

test("angles run clockwise from 12 o'clock, and wrap", () => {
  assertBearing(polar([[60, 1]]), 60);
  assertBearing(polar([[780, 1]]), 60);
  assertBearing(polar([[-30, 1]]), -30);
  assertBearing(polar([[60, 1]], { direction: "counterclockwise" }), -60);
});

test("radians are ticked in quarters of π", () => {
  const spec = polar([[Math.PI / 3, 1]], { angleUnit: "radians" });
  assertBearing(spec, 60);
  assert.equal(tickLabels(drawn(spec), "angle").slice(0, 5), ["0", "π/4", "π/2", "3π/4", "π"]);
});

test("the angle axis's max sets the length of a turn", () => {
  const spec = polar([[6, 1]], { axes: { angle: { max: 24, step: 6 } } });
  assertBearing(spec, 90);
  assert.equal(tickLabels(drawn(spec), "angle"), ["0", "6", "12", "18"]);
});

test("tick labels of the user's own divide the turn evenly", () => {
  const { axes } = drawn(polar([[6, 1]], { axes: { angle: { tickLabels: ["N", "E", "S", "W"] } } }));
  assert.equal(
    axes[0].ticks.map(({ value, label }) => `${label} ${value}`),
    ["N 0", "E 90", "S 180", "W 270"],
  );
});

test("a sorted line closes only when its points go all the way round", () => {
  const corners = (...angles) =>
    itemsOf(
      polar(
        angles.map((angle) => [angle, 1]),
        { connect: "sorted" },
      ),
    )
      .find((item) => item.strokeWidth === 1.5)
      .path.flatten()[0].length / 2;
  assert.is(corners(180, 0, 270, 90), 5);
  assert.is(corners(60, 0, 90, 30), 4);
});

test("a row with no angle is left out with a warning", () => {
  const { points, warnings } = drawn(
    polar([
      [10, 1],
      [null, 2],
    ]),
  );
  assert.is(points.length, 1);
  assert.is(warnings[0].pointer, "/angle");
});

test.run();
