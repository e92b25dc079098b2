// Daily calls and risk, each beside a plain price or QuantLib in the same run.
import { callrisk, digits, example, python, referenceCase, table, time } from "./support.js";

const { request: benchmark } = referenceCase("bonds.json", "the benchmark bond");
/** Ten years, callable from the first. @param {object} call */
const bond = (call) => ({
  ...benchmark,
  product: {
    ...benchmark.product,
    maturityDate: "2031-01-15",
    couponsPerYear: 2,
    call: { firstDate: "2022-01-15", ...call },
  },
});
const [quarterly, daily] = [bond({ everyMonths: 3 }), bond({ continuous: true })];
const quote = { cleanPrice: 97.5 };
/** @param {any} request @param {number} [budget] */
const timed = (request, budget) => time(() => callrisk.price(request), budget);

const yields = [0.044, 0.0425, 0.0415, 0.042, 0.0435, 0.046, 0.049, 0.048];
const points = [0.25, 0.5, 1, 2, 5, 10, 20, 30].map((years, at) => ({ years, rate: yields[at] }));
const markets = {
  flat: benchmark.market,
  "par yields": { valuationDate: "2021-01-15", curve: { kind: "par", points } },
};
const requests = {
  "Quarterly calls": quarterly,
  "Daily calls": daily,
  "With 30 days' notice": bond({ continuous: true, noticeDays: 30 }),
  "With spread, sensitivities and key rates": {
    ...daily,
    quote,
    include: ["sensitivities", "keyRates"],
  },
};
for (const [curve, market] of Object.entries(markets)) {
  const rows = [];
  let unit = 0;
  for (const [name, request] of Object.entries(requests)) {
    const { result, milliseconds } = await timed({ ...request, market });
    unit ||= milliseconds;
    const error = result.errorEstimate.toExponential(1);
    rows.push([name, error, digits(milliseconds), digits(milliseconds / unit)]);
  }
  table([`Ten years, on ${curve}`, "stated error", "ms", "quarterly prices"], rows);
  console.log();
}

const { result, milliseconds } = await timed({ ...quarterly, quote, include: ["atQuote"] });
const peer = python("quantlib_spread.py");
const ours = {
  spread: result.optionAdjustedSpread,
  duration: result.atQuote?.sensitivities?.effectiveDuration,
  milliseconds,
};
table(
  ["Spread and duration", "spread, bp", "duration", "ms", "times as fast"],
  Object.entries({ [`QuantLib ${peer.version}, 200 steps`]: peer, callrisk: ours }).map(
    ([name, row]) => [
      name,
      (1e4 * row.spread).toFixed(2),
      row.duration.toFixed(3),
      digits(row.milliseconds),
      digits(peer.milliseconds / row.milliseconds),
    ],
  ),
);

const note = example("range-accrual");
const [price, risk] = [await timed(note), await timed({ ...note, include: ["keyRates"] })];
const errors = (risk.result.keyRates ?? []).map(({ errorEstimate }) => errorEstimate.toFixed(3));
console.log(
  `\nThe range accrual takes ${digits(price.milliseconds)} ms, and with its key rates ${digits(risk.milliseconds / price.milliseconds)} times that. Their errors are ${errors.join(", ")}.`,
);
const bounded = await callrisk.price({ ...note, method: { kind: "monteCarlo", dualBound: {} } });
const { bounds, exerciseBias } = bounded.simulation ?? {};
if (!bounds || exerciseBias === undefined) throw new Error("The simulation gave no bounds.");
console.log(
  `Its bounds are ${digits(bounds.upper - bounds.lower)} apart, and its estimated bias is ${digits(exerciseBias)}.`,
);
