import { test } from "uvu";
import * as assert from "uvu/assert";
import { axisOf, chartOf, drawn, errorsOf, rows } from "../support.js";

const valuesOf = (spec) => drawn(spec).points.map((p) => [p.category, p.value]);

test("columns descend, and the line adds their shares up to 100%", () => {
  const spec = chartOf("pareto", [1, 6, 3]);
  assert.equal(valuesOf(spec), [
    ["B", 6],
    ["C", 3],
    ["A", 1],
    ["B", 0.6],
    ["C", 0.9],
    ["A", 1],
  ]);
  assert.equal(axisOf(drawn(spec), "share").domain, [0, 1]);
});

test("Other comes last, however large", () => {
  assert.equal(valuesOf(chartOf("pareto", [3, 4, 3], { top: 1 })), [
    ["B", 4],
    ["Other", 6],
    ["B", 0.4],
    ["Other", 1],
  ]);
});

test("rows can be counted", () => {
  const data = rows(["name"], ["x"], ["y"], ["y"], ["y"]);
  assert.equal(valuesOf({ type: "pareto", category: "name", aggregate: "count", data }), [
    ["y", 3],
    ["x", 1],
    ["y", 0.75],
    ["x", 1],
  ]);
});

test("panels with independent scales rank their own categories", () => {
  const data = rows(["f", "name", "amount"], [1, "x", 9], [1, "y", 1], [2, "x", 1], [2, "y", 3]);
  const { axes } = drawn(chartOf("pareto", [], { data, facet: { by: "f", scales: "independent" } }));
  assert.equal(
    axes.filter((axis) => axis.id === "category").map((axis) => axis.domain),
    [
      ["x", "y"],
      ["y", "x"],
    ],
  );
});

test("a threshold is a line on the axis of shares", () => {
  const { lines, plot } = drawn(chartOf("pareto", [1, 6, 3], { threshold: 0.8 }));
  assert.ok(Math.abs(lines[0].position - (plot.y + 0.2 * plot.height)) <= 1);
});

test("a negative category is refused, with its row", () => {
  assert.match(errorsOf(chartOf("pareto", [5, -1, 3]))[0].message, /negative: row 2/);
});

test.run();
