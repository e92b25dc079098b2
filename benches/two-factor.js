// Two factors by quadrature, beside QuantLib and beside simulation, and the cost of fitting a bond's swaptions.
import { callrisk, digits, python, referenceCase, table, time } from "./support.js";

const callable = referenceCase("two-factor.json", "a fixed callable");
const steepener = referenceCase("two-factor.json", "a callable steepener");

/** With its true error. @param {typeof callable} known @param {string} name @param {import("../www/api/index.js").Method} [method] */
async function ours({ request, expect }, name, method) {
  const input = { ...request, method };
  const { result, milliseconds } = await time(() => callrisk.price(input));
  const error = Math.abs(result.dirtyPrice - (expect.dirtyPrice?.value ?? Number.NaN));
  return { name: `callrisk wasm, ${name}`, error, stated: result.errorEstimate, milliseconds };
}

/** @param {string} title @param {{ name: string, error: number, stated?: number, milliseconds: number }[]} rows */
function compare(title, rows) {
  const first = rows[0]?.milliseconds ?? Number.NaN;
  table(
    [title, "error", "stated error", "ms", "times the first"],
    rows.map(({ name, error, stated, milliseconds }) => [
      name,
      error.toExponential(1),
      stated?.toExponential(1) ?? "",
      digits(milliseconds),
      digits(milliseconds / first),
    ]),
  );
  console.log();
}

const own = await ours(callable, "default");
if (!(own.error <= 1e-3)) throw new Error("The default is not within 1e-3.");
const { straightPrice, dirtyPrice } = callable.expect;
const option = (straightPrice?.value ?? Number.NaN) - (dirtyPrice?.value ?? Number.NaN);
/** @type {{ version: string, rows: { name: string, price: number, milliseconds: number }[] }} */
const peer = python("quantlib_two_factor.py", String(option));
if (peer.rows.length === 0) throw new Error("No QuantLib grid stayed within 1e-3.");
const theirs = peer.rows.map(({ name, price, milliseconds }) => ({
  name: `QuantLib ${peer.version}, ${name}`,
  error: Math.abs(price - option),
  milliseconds,
}));
compare("The ten-year callable", [own, ...theirs]);

compare("The 15-year steepener", [
  await ours(steepener, "default"),
  await ours(steepener, "simulated to ± 0.02", { kind: "monteCarlo", targetError: 0.02 }),
]);

const months = [1, 2, 3, 6, 9, 18].map((count) => count / 12);
const expiries = [...months, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 25, 30];
const tenors = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 25, 30];
/** Invented: about 90 basis points, with a hump near two years. */
const points = expiries.flatMap((years) =>
  tenors.map((tenorYears) => ({
    years,
    tenorYears,
    volatility: 0.009 * (1 + 0.3 * years * Math.exp(-years / 2) - 0.005 * (years + tenorYears)),
  })),
);
const swaptions = { instrument: "swaption", convention: "normal", paymentsPerYear: 1, points };
const models = {
  "one factor": referenceCase("bonds.json", "the benchmark bond").request.model,
  "two factors": callable.request.model,
};

const rows = [];
for (const years of [10, 30])
  for (const [name, model] of Object.entries(models)) {
    const { market, product } = callable.request;
    const plain = { market, model, product: { ...product, maturityDate: `${2021 + years}-01-15` } };
    const withGrid = { ...plain, market: { ...market, swaptions } };
    /** @type {number[]} */
    const times = [];
    const fitTo = /** @type {const} */ ("coterminalSwaptions");
    for (const input of [plain, withGrid, { ...withGrid, fitTo }])
      times.push((await time(() => callrisk.price(input))).milliseconds);
    const [alone = 0, , fitted = 0] = times;
    rows.push([`${years} years, ${name}`, ...[...times, fitted / alone].map(digits)]);
  }
const heading = ["plain, ms", "with the grid unused", "fitted", "plain prices"];
table([`On ${points.length} quotes`, ...heading], rows);
