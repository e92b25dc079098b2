// Prices a callable bond. Run it with `node examples/node.js` after `npm run build`.
import { price } from "callrisk";

const result = await price({
  market: {
    valuationDate: "2021-01-15",
    dayCount: "30/360",
    curve: { kind: "flat", rate: 0.04, compounding: "continuous" },
  },
  product: {
    kind: "zeroCoupon",
    issueDate: "2021-01-15",
    maturityDate: "2051-01-15",
    yield: 0.045,
    call: { firstDate: "2026-01-15", everyMonths: 12 },
  },
  model: { kind: "hullWhite", meanReversion: 0.03, volatility: 0.01 },
});
console.log(
  `Worth ${result.dirtyPrice.toFixed(2)}. The call costs ${result.optionValue.toFixed(2)}.`,
);
