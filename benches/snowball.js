// Error against time on the 2006 note, for each method in wasm.
import { callrisk, digits, peakMegabytes, referenceCase, table, time } from "./support.js";

const { request, expect } = referenceCase("snowball.json", "2006");

/** @param {string} name @param {import("../www/api/index.js").Method} [method] */
async function measure(name, method) {
  const { result, milliseconds } = await time(() => callrisk.price({ ...request, method }), 300);
  const error = Math.abs(result.dirtyPrice - (expect.dirtyPrice?.value ?? Number.NaN));
  return { name, error, stated: result.errorEstimate, milliseconds };
}

await callrisk.price(referenceCase("bonds.json", "the benchmark bond").request);
const before = peakMegabytes();
await callrisk.price(request);
console.log(`The default method adds ${peakMegabytes() - before} MB.\n`);

const usual = await measure("default");
const rows = [usual];
for (const nodesPerDeviation of [2, 3, 4, 5])
  rows.push(
    await measure(`lattice, ${nodesPerDeviation} nodes a deviation`, {
      kind: "lattice",
      nodesPerDeviation,
    }),
  );
rows.push(await measure("trinomial tree", { kind: "tree" }));
table(
  ["", "error", "stated error", "ms"],
  rows.map((row) => [
    row.name,
    row.error.toExponential(1),
    row.stated.toExponential(1),
    digits(row.milliseconds),
  ]),
);

const lattice = rows.find(({ name, error }) => name.startsWith("lattice") && error <= 0.005);
if (!lattice || usual.error > 0.005) throw new Error("A method did not come within 0.005.");
console.log(
  `\nThe default is ${digits(lattice.milliseconds / usual.milliseconds)} times as fast as the ${lattice.name}.`,
);
