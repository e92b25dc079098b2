// How often each method's stated error covers its gap to the best method, on 1,000 random bonds and notes.
// The native build has the same digits as the wasm, and uses every core.
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { run, targetDir } from "../scripts/lib/shell.js";
import { randomSecurity } from "./random-securities.js";
import { table } from "./support.js";

/** @typedef {import("../www/api/index.js").PriceResult} PriceResult */
/** @typedef {{ value: number, error: number }} Figure */

run("cargo", ["build", "--locked", "--release"]);

/** @param {object} request @returns {Promise<PriceResult>} */
const price = (request) =>
  new Promise((resolve, reject) => {
    const child = execFile(
      join(targetDir, "release/callrisk"),
      ["run", "-"],
      { maxBuffer: 1e8, env: { RAYON_NUM_THREADS: "1" } },
      (error, text) => (error ? reject(error) : resolve(JSON.parse(text))),
    );
    child.stdin?.end(JSON.stringify(request));
  });

/** @param {number} [tolerance] */
const quadrature = (tolerance) => ({ kind: "quadrature", tolerance });
const [tree, lattice] = [{ kind: "tree" }, { kind: "lattice" }];
const monteCarlo = { kind: "monteCarlo", paths: 8192 };
const lognormal = { kind: "blackKarasinski", meanReversion: 0.05, volatility: 0.2 };
const factors = [
  { meanReversion: 0.5, volatility: 0.012 },
  { meanReversion: 0.04, volatility: 0.011 },
];
const twoFactor = { kind: "twoFactorGaussian", factors, correlation: -0.7 };

/** @type {{ name: string, family: Parameters<typeof randomSecurity>[1], count: number, model?: object, best: object, methods: { kind: string }[] }[]} */
const groups = [
  {
    name: "Fixed",
    family: "fixed",
    count: 400,
    best: quadrature(1e-8),
    methods: [quadrature(), tree, lattice, monteCarlo],
  },
  // So small a tolerance leaves the daily grids for the Gaussian integrals.
  {
    name: "Daily",
    family: "daily",
    count: 150,
    best: quadrature(1.9e-5),
    methods: [quadrature(), tree],
  },
  {
    name: "Floating",
    family: "floating",
    count: 150,
    best: quadrature(1e-6),
    methods: [quadrature(), monteCarlo],
  },
  {
    name: "Notes",
    family: "note",
    count: 100,
    best: quadrature(5e-4),
    methods: [quadrature(), monteCarlo],
  },
  {
    name: "Black-Karasinski",
    family: "fixed",
    count: 100,
    model: lognormal,
    best: { ...tree, stepsPerYear: 288 },
    methods: [tree],
  },
  {
    name: "Two factors",
    family: "fixed",
    count: 100,
    model: twoFactor,
    best: quadrature(1e-4),
    methods: [quadrature(), monteCarlo],
  },
];

const COLUMNS = ["price", "duration", "convexity", "vega", "key rates"];

/** For each column, its figures. A simulated one is allowed three errors, and the price its bias too. @param {PriceResult} result @returns {Figure[][]} */
function figures({ dirtyPrice, errorEstimate, simulation, sensitivities: risk, keyRates = [] }) {
  if (!risk) throw new Error("The result has no sensitivities.");
  /** @param {number} value @param {number} error */
  const figure = (value, error, bias = 0) => ({
    value,
    error: (simulation ? 3 : 1) * error + Math.abs(bias),
  });
  return [
    [figure(dirtyPrice, errorEstimate, simulation?.exerciseBias)],
    [figure(risk.effectiveDuration, risk.effectiveDurationError)],
    [figure(risk.effectiveConvexity, risk.effectiveConvexityError)],
    [figure(risk.vega, risk.vegaError)],
    keyRates.map(({ duration, errorEstimate }) => figure(duration, errorEstimate)),
  ];
}

const rows = [];
let firstSeed = 0;
for (const { name, family, count, model, best, methods } of groups) {
  /** For each method and column, each gap over the two errors. @type {number[][][]} */
  const ratios = methods.map(() => COLUMNS.map(() => []));
  const seeds = Array.from({ length: count }, (_, index) => firstSeed + index).values();
  firstSeed += count;
  const work = async () => {
    for (const seed of seeds) {
      // Key rates are the slowest figures, so every third security has them.
      const include = seed % 3 ? ["sensitivities"] : ["sensitivities", "keyRates"];
      const request = { ...randomSecurity(seed, family), ...(model && { model }), include };
      const truth = figures(await price({ ...request, method: best }));
      for (const [place, method] of methods.entries()) {
        const seeded = method === monteCarlo ? { ...method, seed } : method;
        figures(await price({ ...request, method: seeded })).forEach((column, at) => {
          for (const [index, { value, error }] of column.entries()) {
            const { value: want = Number.NaN, error: its = 0 } = truth[at]?.[index] ?? {};
            ratios[place]?.[at]?.push(Math.abs(value - want) / (error + its + 1e-9));
          }
        });
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  for (const [place, columns] of ratios.entries()) {
    const covered = columns.map((all) => all.filter((ratio) => ratio <= 1).length / all.length);
    const shares = covered.map((share) => `${(100 * share).toFixed(1)}%`);
    const worst = Math.max(...columns.flat()).toFixed(1);
    rows.push([`${name} (${count})`, methods[place]?.kind ?? "", ...shares, worst]);
  }
}
table(["", "method", ...COLUMNS, "worst, in errors"], rows);
