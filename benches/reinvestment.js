// The three published tables, 123 rows in all, beside the COS method in NumPy.
import { readFileSync } from "node:fs";
import { callrisk, digits, python, referenceCase, table, time } from "./support.js";

const published = JSON.parse(readFileSync("tests/fixtures/reinvestment-tables.json", "utf8"));
const requests = [10, 11, 12].map(
  (number) => referenceCase("reinvestment.json", `table ${number}`).request,
);
const yields = Array.from({ length: 41 }, (_, row) => (300 + 5 * row) / 1e4);
/** @param {number[][]} risks */
const worstMiss = (risks) =>
  Math.max(
    ...risks.flatMap((column, index) =>
      column.map((risk, row) => Math.abs(risk - published[requests[index].process.kind][row][1])),
    ),
  ).toExponential(1);

const ours = await time(() =>
  Promise.all(requests.map((request) => callrisk.reinvestmentRisk({ ...request, yields }))),
);
const peer = python(
  "numpy_cos.py",
  JSON.stringify(requests.map(({ process }) => process)),
  JSON.stringify(yields),
);
table(
  ["", "worst error, bp", "ms"],
  [
    [
      "callrisk wasm",
      worstMiss(ours.result.map(({ byYield = [] }) => byYield.map(({ riskBp }) => riskBp))),
      digits(ours.milliseconds),
    ],
    [`NumPy ${peer.version}, 4,096 terms`, worstMiss(peer.risks), digits(peer.milliseconds)],
  ],
);
console.log(`\n${digits(peer.milliseconds / ours.milliseconds)} times as fast.`);
