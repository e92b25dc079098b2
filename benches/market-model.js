// The LIBOR market model beside QuantLib's C++, and what Sobol points save on the range accrual.
import { join } from "node:path";
import { aptInstall, attempt, output, run, targetDir } from "../scripts/lib/shell.js";
import { callrisk, digits, example, peakMegabytes, table, time } from "./support.js";

const note = example("range-accrual");
const plain = {
  kind: "monteCarlo",
  sequence: "pseudoRandom",
  antithetic: false,
  controlVariates: false,
};

await callrisk.price({ ...note, method: { kind: "monteCarlo", paths: 100_000 } });
console.log(`The range accrual at 100,000 paths: this process peaked at ${peakMegabytes()} MB.\n`);

const peer = join(targetDir, "quantlib-market-model");
const compile = ["-O3", "benches/peers/quantlib_market_model.cpp", "-lQuantLib", "-o", peer];
if (!attempt("g++", compile)) {
  aptInstall(["g++", "libquantlib0-dev", "libboost-dev"]);
  run("g++", compile);
}
run("cargo", ["build", "--locked", "--release"]);
const theirs = JSON.parse(output(peer, []));

// Ours also sets the model up and values a caplet at each step, which the peer does not.
const paths = 65_536;
/** @type {any} */
const cap = {
  ...note,
  market: { ...note.market, curve: { kind: "flat", rate: 0.04, compounding: "quarterly" } },
  product: {
    kind: "capFloor",
    right: "call",
    startDate: "2005-10-14",
    maturityDate: "2017-10-14",
    strike: 0.04,
    paymentsPerYear: 4,
    dayCount: "30/360",
  },
  model: { ...note.model, volatility: { kind: "flat", value: 0.2 } },
  method: { ...plain, paths },
};
/** @param {string} threads */
const natively = (threads) =>
  time(async () =>
    output(join(targetDir, "release/callrisk"), ["run", "-"], {
      input: JSON.stringify(cap),
      env: { RAYON_NUM_THREADS: threads },
    }),
  );
const ours = {
  wasm: await time(() => callrisk.price(cap)),
  native: await natively("1"),
  "native, two threads": await natively("2"),
};
table(
  ["48 forwards, 8 factors", "µs a path", "times as fast"],
  [
    [`QuantLib ${theirs.version}`, digits(theirs.microseconds), "1"],
    ...Object.entries(ours).map(([name, { milliseconds }]) => {
      const each = (1000 * milliseconds) / paths;
      return [`callrisk ${name}`, digits(each), digits(theirs.microseconds / each)];
    }),
  ],
);

/** Time times variance, over a few seeds, is the time to a standard error of 1. @param {object} method */
async function effort(method) {
  let [seed, variance] = [0, 0];
  const { milliseconds } = await time(async () => {
    const result = await callrisk.price({
      ...note,
      method: { ...method, paths: 131_072, seed: ++seed },
    });
    variance += result.errorEstimate ** 2;
  });
  return (milliseconds * variance) / seed;
}
const [slow, quick] = [await effort(plain), await effort({ kind: "monteCarlo" })];
console.log(
  `\nOn the range accrual, the default reaches a standard error ${digits(slow / quick)} times as soon as plain paths.`,
);
