// The 30-year callable coupon bond, beside QuantLib.
import { callrisk, digits, python, referenceCase, table, time } from "./support.js";

const { request, expect } = referenceCase("bonds.json", "the benchmark bond");
/** @param {number} price */
const errorOf = (price) => Math.abs(price - (expect.dirtyPrice?.value ?? Number.NaN));

/** @param {string} name @param {import("../www/api/index.js").Method} [method] */
async function ours(name, method) {
  const input = { ...request, method };
  const { result, milliseconds } = await time(() => callrisk.price(input));
  return { name: `callrisk wasm, ${name}`, price: result.dirtyPrice, milliseconds };
}

const bare = await ours("default");
const others = [
  await ours("tolerance 1e-7", { kind: "quadrature", tolerance: 1e-7 }),
  await ours("tree, 12 steps a year", { kind: "tree", stepsPerYear: 12 }),
  await ours("tree, 48 steps a year", { kind: "tree" }),
];
/** @type {{ version: string, rows: (typeof bare)[] }} */
const peer = python("quantlib_bond.py");
const theirs = peer.rows.map((row) => ({ ...row, name: `QuantLib ${peer.version}, ${row.name}` }));
table(
  ["", "error", "ms"],
  [bare, ...others, ...theirs].map((row) => [
    row.name,
    errorOf(row.price).toExponential(1),
    digits(row.milliseconds),
  ]),
);

// "Near 1e-3" is read generously to the peer, as up to twice that.
const near = theirs.filter((row) => errorOf(row.price) <= 2e-3);
const [quickest] = near.sort((a, b) => a.milliseconds - b.milliseconds);
if (!quickest) throw new Error("No QuantLib setting came within 2e-3.");
console.log(
  `\nThe default is ${digits(quickest.milliseconds / bare.milliseconds)} times as fast as ${quickest.name}.`,
);
