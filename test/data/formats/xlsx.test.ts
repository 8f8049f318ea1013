import { test } from "uvu";
import * as assert from "uvu/assert";
import { fileOf, refusalOf } from "../support.js";
import { styled, workbook } from "./workbook.js";

const sheetOf = (cells, options?, bookOptions?) =>
  fileOf(workbook({ Data: [["k", "v"], ...cells.map((cell) => ["k", cell])] }, bookOptions), {
    name: "d.xlsx",
    ...options,
  });

test("the first visible sheet with data is read, unless another is chosen", async () => {
  const book = workbook({ Cover: [["Report"]], Old: [["v"], [1]], New: [["v"], [2]] }, { hidden: ["Old"] });
  for (const [sheet, value] of [
    [undefined, 2],
    ["old", 1],
    [2, 1],
  ])
    assert.equal((await fileOf(book, { sheet })).cells("v"), [value]);
  assert.match((await refusalOf(fileOf(book, { sheet: "Nwe" }))).message, 'Did you mean "New"?');
});

test("date cells are wall time in the chart's zone, in either calendar", async () => {
  const paris = await sheetOf([styled("date", 45292.5)], { spec: { timeZone: "Europe/Paris" } });
  assert.equal(paris.cells("v"), ["2024-01-01T11:00:00.000Z"]);
  assert.equal((await sheetOf([styled("date", 0)], {}, { from1904: true })).cells("v"), ["1904-01-01"]);
});

test("a number format tells codes and times from amounts", async () => {
  assert.equal((await sheetOf([styled("code", 501), styled("code", 12345)])).cells("v"), ["00501", "12345"]);
  assert.equal((await sheetOf([styled("time", 0.75)])).cells("v"), ["18:00"]);
  assert.equal((await sheetOf([styled("days", 3)])).cells("v"), [3]);
});

test("a formula gives its saved result, and one without a result or with an error is named", async () => {
  const file = await sheetOf([
    { xml: "><f>1+2</f><v>3</v>" },
    { xml: "><f>1+2</f>" },
    { xml: 't="e"><v>#DIV/0!</v>' },
  ]);
  assert.equal(file.cells("v", "number"), [3, null, null]);
  assert.match(file.said(), /no saved result.*row 3 of sheet "Data"[^]*#DIV\/0!" at row 4/);
});

test("rich text is joined, without its phonetic guide", async () => {
  const xml = 't="inlineStr"><is><r><t>R&amp;</t></r><r><t>D</t></r><rPh><t>ar</t></rPh></is>';
  assert.equal((await sheetOf([{ xml }])).cells("v"), ["R&D"]);
});

test("a far-off cell adds one column, not all those between", async () => {
  const book = workbook({
    Data: [
      ["k", "v"],
      ["a", 1, { column: "XFD", xml: "><v>1</v>" }],
      ["b", 2],
    ],
  });
  assert.equal((await fileOf(book)).table.names, ["k", "v", "Column 3"]);
});

test("the size limit holds for the unpacked workbook", async () => {
  const book = workbook({ Data: [["v"], ["x".repeat(100_000)]] });
  assert.ok(book.length < 5000);
  assert.match(
    (await refusalOf(fileOf(book, { limits: { fileBytes: 5000 } }))).message,
    /unpacked.*fileBytes/,
  );
});

test("a workbook that is cut short is refused", async () => {
  assert.match((await refusalOf(fileOf(workbook({ Data: [["v"]] }).slice(0, 300)))).message, "damaged");
});

test("a sheet that spans too many cells is refused", async () => {
  assert.match((await refusalOf(sheetOf([1, 2], { limits: { cells: 5 } }))).message, "limits.cells");
});

test.run();
