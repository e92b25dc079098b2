// Floating coupons by quadrature, each beside what it would otherwise cost, in wasm.
import { callrisk, digits, example, referenceCase, table, time } from "./support.js";

const { market, model } = referenceCase("floating.json", "a geared floater").request;
const dates = { issueDate: "2021-01-15", maturityDate: "2031-01-15", couponsPerYear: 4 };
const terms = { ...dates, dayCount: "30/360", call: { firstDate: "2022-01-15", everyMonths: 3 } };
const capped = { kind: "floating", index: { kind: "term" }, margin: 0.005, cap: 0.06 };
const preferred = referenceCase("floating.json", "a perpetual").request;
const [range, target] = ["range-accrual", "target-redemption"].map((name) => ({
  ...example(name),
  model,
}));
const [exact, simulated] = [{ kind: "quadrature" }, { kind: "monteCarlo", targetError: 0.03 }];

/** @type {Record<string, any>} */
const requests = {
  "fixed bond": { market, model, product: { kind: "fixedRate", ...terms, coupon: 0.04 } },
  "capped floater": { market, model, product: { kind: "bond", ...terms, coupons: [capped] } },
  "range accrual, quadrature": { ...range, method: exact },
  "range accrual, simulated": { ...range, method: simulated },
  "target note, quadrature": { ...target, method: exact },
  "target note, simulated": { ...target, method: simulated },
  "preferred, called at resets": preferred,
  "preferred, called quarterly": {
    ...preferred,
    product: { ...preferred.product, call: { ...preferred.product.call, everyMonths: 3 } },
  },
};

/** @type {Record<string, number>} */
const times = {};
const rows = [];
for (const [name, request] of Object.entries(requests)) {
  const { result, milliseconds } = await time(() => callrisk.price(request));
  times[name] = milliseconds;
  rows.push([
    name,
    result.dirtyPrice.toFixed(4),
    result.errorEstimate.toExponential(1),
    digits(milliseconds),
  ]);
}
table(["", "price", "stated error", "ms"], rows);

/** @param {string} slow @param {string} quick */
const ratio = (slow, quick) => digits((times[slow] ?? Number.NaN) / (times[quick] ?? Number.NaN));
console.log(
  `\nThe capped floater takes ${ratio("capped floater", "fixed bond")} times as long as the fixed bond.`,
);
console.log(
  `The range accrual's quadrature is ${ratio("range accrual, simulated", "range accrual, quadrature")} times as fast.`,
);
