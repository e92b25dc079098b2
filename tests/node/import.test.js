import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { calibrate, importFile, run } from "callrisk";
import { dataFile, exampleMarket, native, root } from "../support.js";

test("text, bytes and blobs import alike", async () => {
  const text = "Tenor;Rate\n6M;3,95\n10 Yr;4,74";
  const bytes = new TextEncoder().encode(`xx${text}`).subarray(2);
  const rows = [
    { years: 0.5, rate: 0.0395 },
    { years: 10, rate: 0.0474 },
  ];
  for (const file of [text, bytes, bytes.slice().buffer, new Blob([text])]) {
    const { columns, ...imported } = await importFile(file);
    assert.deepEqual(imported, { kind: "rates", rows, warnings: [] });
    assert.deepEqual(
      columns.map(({ role }) => role),
      ["term", "rate"],
    );
  }
});

test("an ambiguity is thrown with its choices, and an unknown option is refused", async () => {
  const text = "Date,Rate\n01/02/2021,1.5";
  await assert.rejects(importFile(text), {
    field: "options.dateOrder",
    choices: ["monthFirst", "dayFirst"],
  });
  await assert.rejects(importFile(text, { order: 1 }), {
    code: "unknownField",
    field: "options.order",
  });
});

const listing = dataFile("tpex_international_bonds_2021-02_big5.csv");
test("the Big5 listing imports as it does natively", { skip: !listing }, async () => {
  const file = readFileSync(listing);
  assert.deepEqual(await importFile(file), native(file, ["import", "-"]));
});

test("every small table imports as it does natively", async () => {
  const folder = join(root, "tests/files");
  for (const name of readdirSync(folder).filter(
    (name) => !/cases|unlabelled|vintages|open-quote/.test(name),
  )) {
    const file = readFileSync(join(folder, name));
    assert.deepEqual(await importFile(file), native(file, ["import", "-"]), name);
  }
});

test("a column's role and unit are options, and a refusal lists the headings", async () => {
  const text = "A,B,C\nx,1,450\ny,2,460";
  await assert.rejects(importFile(text), { code: "unknownTable", headings: ["A", "B", "C"] });
  const columns = { B: { role: "term" }, C: { unit: "basisPoints" } };
  assert.deepEqual((await importFile(text, { columns })).rows[1], { years: 2, rate: 0.046 });
});

test("calibration has the native bits", async () => {
  const { market, caps } = exampleMarket("usd-2005");
  const input = { curve: market.curve, quotes: caps, fit: { kind: "hullWhite" } };
  assert.deepEqual(await calibrate(input), native({ version: 1, task: "calibrate", ...input }));
  const fit = { version: 1, task: "fitCurve", curve: market.curve };
  assert.deepEqual(await run(fit), native(fit));
});
