import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertClose, chartOf, drawn, errorsOf, itemsOf, pointOf, rows } from "../support.js";

const funnel = (values, more?) => chartOf("funnel", values, more);
const labels = (spec) => drawn(spec).points.map((point) => point.label);

test("stages are centred, run down the page, and are as wide as their values", () => {
  const { plot, points } = drawn(funnel([200, 100, 50]));
  points.forEach(({ box }, i) => {
    assertClose(box.width, plot.width / 2 ** i, 1);
    assertClose(box.x + box.width / 2, plot.x + plot.width / 2, 1);
  });
  assert.ok(points[0].box.y < points[1].box.y);
});

test("labels give the value and its share of the first stage", () => {
  assert.equal(labels(funnel([200, 100, 1])), ["200 (100%)", "100 (50%)", "1 (0.5%)"]);
  assert.equal(labels(funnel([200, 100], { labels: { format: ".1%" } })), ["100.0%", "50.0%"]);
  assert.equal(labels(funnel([0, 5])), ["0", "5"]);
});

test("a hint also gives the share of the stage before", () => {
  const { hint } = pointOf(drawn(funnel([200, 100, 20])), { category: "C" });
  assert.equal(hint.slice(2), ["Of the first stage: 10%", "Of the stage before: 20%"]);
});

test("a negative stage is an error that names its row", () => {
  assert.match(errorsOf(funnel([5, -1]))[0].message, /"B" is negative: .*row 2/);
});

test("facets share one scale", () => {
  const data = rows(["f", "name", "amount"], ["N", "A", 100], ["S", "A", 25]);
  const [wide, narrow] = drawn(funnel([], { data, facet: { by: "f" } })).points;
  assertClose(wide.box.width, 4 * narrow.box.width, 4);
});

test("a funnel refuses another layer", () => {
  const { type, ...shared } = funnel([2, 1]);
  assert.is(errorsOf({ ...shared, layers: [{ type }, { type: "bar" }] })[0].code, "incompatible-layers");
});

test("a panel's heading is centred over its funnel", () => {
  const data = rows(["name", "amount", "site"], ["A", 2000, "East"], ["A", 1500, "West"]);
  const spec = funnel([], { data, facet: { by: "site" } });
  const { panels, points } = drawn(spec);
  for (const { title, plot } of panels) {
    const heading = itemsOf(spec).find((item) => item.lines?.[0] === title);
    assert.is(heading.align, "middle");
    assertClose(heading.x, plot.x + plot.width / 2, 1);
  }
  assert.is(points[0].label, "2,000 (100%)");
});

test.run();
