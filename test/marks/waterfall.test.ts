import { test } from "uvu";
import * as assert from "uvu/assert";
import { axisOf, chartOf, drawn, errorsOf, rows } from "../support.js";

const stepsOf = (values, more = {}) =>
  drawn(chartOf("waterfall", values, more)).points.map((p) => [p.category, p.start, p.end]);

test("steps follow on through zero, without rounding error", () => {
  assert.equal(stepsOf([0.1, 0.2, -0.5], { total: true }), [
    ["A", 0, 0.1],
    ["B", 0.1, 0.3],
    ["C", 0.3, -0.2],
    ["Total", 0, -0.2],
  ]);
});

test("a subtotal shows the sum so far and adds nothing to it", () => {
  assert.equal(stepsOf([5, 3, null, -2], { subtotals: ["C"] }).slice(2), [
    ["C", 0, 8],
    ["D", 8, 6],
  ]);
});

test("a subtotal that comes first is the opening balance", () => {
  assert.equal(stepsOf([50, -20], { subtotals: ["A"] }), [
    ["A", 0, 50],
    ["B", 50, 30],
  ]);
});

test("a stated subtotal that differs from the sum gets a warning", () => {
  const warningsOf = (stated) => drawn(chartOf("waterfall", [5, 3, stated], { subtotals: ["C"] })).warnings;
  assert.equal(warningsOf(8), []);
  assert.match(warningsOf(9)[0].message, /row 3 is given as 9.*add up to 8/);
});

test("rises, falls and totals have their own colours and labels", () => {
  const more = { total: "Net", upColor: "lime", downColor: "red", totalColor: "blue", labels: true };
  const { points } = drawn(chartOf("waterfall", [5, -2], more));
  assert.equal(
    points.map((p) => [p.color, p.label]),
    [
      ["#00ff00", "+5"],
      ["#ff0000", "−2"],
      ["#0000ff", "3"],
    ],
  );
});

test("the total stays last after dates, in every panel", () => {
  const data = rows(["f", "name", "amount"], ["x", "2024-01-01", 1], ["y", "2024-02-01", 2]);
  const report = drawn(chartOf("waterfall", [], { data, total: true, facet: { by: "f" } }));
  assert.equal(
    axisOf(report, "category").ticks.map((tick) => tick.label),
    ["Jan 2024", "Feb 2024", "Total"],
  );
});

test("an unknown subtotal, and a total that repeats a category, are refused", () => {
  assert.is(errorsOf(chartOf("waterfall", [1], { subtotals: ["Z"] }))[0].pointer, "/subtotals/0");
  assert.is(errorsOf(chartOf("waterfall", [1], { total: "A" }))[0].pointer, "/total");
});

test("a control line's statistic is of the steps, without the totals", () => {
  const more = { total: true, subtotals: ["C"], controlLines: [{ type: "mean" }, { type: "max" }] };
  const { lines } = drawn(chartOf("waterfall", [10, 20, null, 60], more));
  assert.equal(
    lines.map((line) => line.value),
    [30, 60],
  );
});

test.run();
