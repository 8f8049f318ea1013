import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertClose, drawn, errorsOf, itemsOf, rows, tickLabels } from "../support.js";

const gantt = (cells, more = {}) => ({
  type: "gantt",
  category: "t",
  start: "s",
  end: "e",
  data: rows(["t", "s", "e"], ...cells),
  ...more,
});

test("a task runs from its start to its end", () => {
  const { points, plot } = drawn(
    gantt([
      ["A", 0, 10],
      ["B", 5, 20],
    ]),
  );
  assertClose(points[1].box.x, plot.x + plot.width / 4, 1);
  assertClose(points[1].box.width, 0.75 * plot.width, 2);
  assert.ok(points[0].box.y < points[1].box.y);
});

test("tasks of one row share a track unless they overlap", () => {
  const [a, b, c] = drawn(
    gantt([
      ["A", 0, 5],
      ["A", 3, 8],
      ["A", 5, 9],
    ]),
  ).points.map((p) => p.box);
  assert.is(a.y, c.y);
  assert.ok(a.y + a.height <= b.y);
});

test("a task of no length is a milestone, drawn last and inside the plot", () => {
  const { points, plot } = drawn(
    gantt([
      ["Launch", 9, 9],
      ["Work", 0, 9],
    ]),
  );
  const { category, box } = points[1];
  assert.equal([category, box.width], ["Launch", box.height]);
  assert.ok(box.width > 10 && box.x + box.width <= plot.x + plot.width);
});

test("dates are reported as instants, and labelled with their duration", () => {
  const [{ start, label }] = drawn(gantt([["A", "2024-02-01", "2024-03-01"]], { labels: true })).points;
  assert.equal([start, label], ["2024-02-01T00:00:00.000Z", "29 days"]);
});

test("years have no separator", () => {
  assert.ok(tickLabels(drawn(gantt([["A", 1600, 1700]])), "value").includes("1600"));
});

test("an end before its start, or of another kind, is refused", () => {
  assert.match(
    errorsOf(
      gantt([
        ["A", 1, 2],
        ["B", 5, 3],
      ]),
    )[0].message,
    /before the start.*row 2/,
  );
  assert.is(errorsOf(gantt([["A", "2024-01-01", 30]]))[0].pointer, "/end");
});

test("a milestone's year has no thousands separator", () => {
  const { points } = drawn(
    gantt(
      [
        ["a", 1760, 1800],
        ["b", 1820, 1820],
      ],
      { labels: true },
    ),
  );
  assert.equal(
    points.map((point) => point.label),
    ["40", "1820"],
  );
});

test("each end of a task that the axis cuts off gets a zigzag", () => {
  const zigzags = (value) =>
    itemsOf(gantt([["a", 0, 100]], { axes: { value } })).filter((item) => item.stroke === "#ffffff").length;
  assert.equal([{}, { max: 80 }, { min: 20, max: 80 }].map(zigzags), [0, 1, 2]);
});

test.run();
