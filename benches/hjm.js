// The transform of stochastic HJM: one strike, a smile, and the simulation of the same option.
import { callrisk, digits, referenceCase, table, time } from "./support.js";

const { request } = referenceCase("stochastic-hjm.json", "two factors");

/** @param {number[]} strikeOffsets */
const smile = (strikeOffsets) =>
  time(() =>
    callrisk.run({
      version: 1,
      task: "smile",
      curve: request.market.curve,
      model: request.model,
      expiries: [2],
      strikeOffsets,
    }),
  );
const one = await smile([0]);
const many = await smile(Array.from({ length: 21 }, (_, index) => (index - 10) / 500));
const transform = await time(() => callrisk.price(request));
const simulation = await time(() =>
  callrisk.price({ ...request, method: { kind: "monteCarlo", targetError: 0.001 } }),
);
table(
  ["", "ms"],
  [
    ["One strike", digits(one.milliseconds)],
    ["21 strikes", digits(many.milliseconds)],
    ["A bond option by the transform", digits(transform.milliseconds)],
    [
      `The same simulated, to ± ${digits(simulation.result.errorEstimate)}`,
      digits(simulation.milliseconds),
    ],
  ],
);
console.log(`\nThe smile costs ${digits(many.milliseconds / one.milliseconds)} strikes.`);
console.log(
  `The transform is ${digits(simulation.milliseconds / transform.milliseconds)} times as fast as the simulation.`,
);
