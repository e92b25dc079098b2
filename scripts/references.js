// Usage: npm run references [-- notes]. Records the peers' figures in tests/fixtures.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, root, run, say } from "./lib/shell.js";
import { pythonWithPeers } from "./lib/tools.js";

const python = pythonWithPeers();

if (process.argv[2] !== "notes") {
  say("Recording QuantLib's figures in tests/fixtures");
  for (const name of ["references", "conventions", "floating", "swaptions"])
    run(python, [`benches/peers/record_${name}.py`]);
}

/** An example note with no rights or lags and every factor, and NumPy's price for it. @param {string} name @param {object} [changes] */
function simulated(name, changes) {
  const { issue: _, ...request } = JSON.parse(
    readFileSync(join(root, `examples/${name}.json`), "utf8"),
  );
  request.product = { ...request.product, call: undefined, fixingDays: undefined, ...changes };
  request.model.factors = 200;
  const { coupons, couponsPerYear } = request.product;
  let length = 1;
  for (const { periods } of coupons) length += periods;
  const years = Array.from({ length }, (_, index) => (index + 1) / couponsPerYear);
  const input = JSON.stringify({ version: 1, task: "curve", curve: request.market.curve, years });
  /** @type {{ points: { discount: number }[] }} */
  const { points } = JSON.parse(output("cargo", ["run", "--quiet", "--", "run", "-"], { input }));
  const discounts = [1, ...points.map(({ discount }) => discount)];
  const given = { input: JSON.stringify({ request, discounts }) };
  return JSON.stringify({
    ...JSON.parse(output(python, ["benches/peers/numpy_notes.py"], given)),
    request,
  });
}

say("Recording NumPy's figures in tests/fixtures/numpy-notes.json");
const notes = [
  simulated("target-redemption"),
  simulated("target-redemption", { fixing: "arrears" }),
  simulated("range-accrual"),
];
writeFileSync(join(root, "tests/fixtures/numpy-notes.json"), `[\n${notes.join(",\n")}\n]\n`);
