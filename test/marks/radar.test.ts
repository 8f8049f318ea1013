import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  assertClose,
  axisOf,
  chartOf,
  drawn,
  errorsOf,
  itemsOf,
  pointOf,
  rows,
  textsOf,
} from "../support.js";

const radar = (values, more?) => chartOf("radar", values, { axes: { value: { max: 10 } }, ...more });

/** A point's place, in radii right of and above the centre. */
function assertAt(report, wanted, right, up, plot = report.plot) {
  const { anchor } = pointOf(report, wanted);
  assertClose((2 * (anchor.x - plot.x)) / plot.width - 1, right);
  assertClose(1 - (2 * (anchor.y - plot.y)) / plot.height, up);
}

test("spokes run clockwise from 12 o'clock, with zero at the centre", () => {
  const report = drawn(radar([10, 5, 2, 0]));
  assertAt(report, { category: "A" }, 0, 1);
  assertAt(report, { category: "B" }, 0.5, 0);
  assertAt(report, { category: "C" }, 0, -0.2);
  assertAt(report, { category: "D" }, 0, 0);
});

test("a reversed category axis keeps the first spoke upright", () => {
  const report = drawn(radar([10, 5, 2, 0], { axes: { category: { reverse: true }, value: { max: 10 } } }));
  assertAt(report, { category: "A" }, 0, 1);
  assertAt(report, { category: "B" }, -0.5, 0);
});

test("negative values move the centre below zero", () => {
  const report = drawn(radar([10, -10, 0, 5]));
  assert.equal(axisOf(report, "value").domain, [-10, 10]);
  assertAt(report, { category: "C" }, 0, -0.5);
});

test("a value past the axis stops at the rim, with a warning", () => {
  const report = drawn(radar([25, 5, 5]));
  assertAt(report, { value: 25 }, 0, 1);
  assert.is(report.warnings[0].pointer, "/axes/value/max");
});

test("a missing value leaves a gap, is bridged, or counts as zero", () => {
  const corners = (nulls) =>
    itemsOf(radar([4, 5, null, 6], { nulls }))
      .find((item) => item.strokeWidth === 2)
      .path.flatten()[0].length / 2;
  // A closed outline comes back to its first corner.
  assert.equal(["gap", "connect", "zero"].map(corners), [3, 3 + 1, 4 + 1]);
});

test("an add-on is drawn on the chart's own spokes and rings", () => {
  const data = rows(["name", "amount"], ["B", 8], ["Z", 1]);
  const spec = radar([1, 2, 3, 4], { addOns: [chartOf("radar", [], { data })] });
  const report = drawn(spec);
  assertAt(report, { layer: 1, category: "B" }, 0.8, 0);
  assert.match(report.warnings[0].message, /"Z" is not on the chart's axis/);
  assert.is(textsOf(spec).filter((text) => text === "B").length, 1);
});

test("facets share one scale", () => {
  const data = rows(["f", "name", "amount"], ["N", "A", 100], ["S", "A", 25]);
  const report = drawn(chartOf("radar", [], { data, facet: { by: "f" } }));
  assertAt(report, { value: 25 }, 0, 0.25, report.panels[1].plot);
});

test("a dozen long names each keep a label of their own on a small canvas", () => {
  const name = Array.from({ length: 12 }, (_, i) => `Quality of service in district ${i + 1}`);
  const data = { columns: { name, amount: name.map(() => 5) } };
  const texts = textsOf(radar([], { data, width: 360, height: 300 }));
  assert.is(new Set(texts.filter((text) => text.startsWith("Q"))).size, 12);
});

test("a continuous category axis is refused", () => {
  const data = rows(["name", "amount"], [1, 1], [2, 2]);
  assert.is(errorsOf(radar([], { data, axes: { category: { scale: "linear" } } }))[0].code, "invalid-scale");
});

test.run();
