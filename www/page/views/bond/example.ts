import type { Market } from "../../../generated/types.js";
import type { SecurityRequest } from "../../inputs/product.js";

/** The US Treasury's par yields of that day. */
export const exampleMarket: Market = {
  valuationDate: "2026-08-21",
  curve: {
    kind: "par",
    points: [
      { years: 1 / 12, rate: 0.038 },
      { years: 0.25, rate: 0.0388 },
      { years: 0.5, rate: 0.0395 },
      { years: 1, rate: 0.0403 },
      { years: 2, rate: 0.0424 },
      { years: 3, rate: 0.0431 },
      { years: 5, rate: 0.0443 },
      { years: 7, rate: 0.0457 },
      { years: 10, rate: 0.0474 },
      { years: 20, rate: 0.0525 },
      { years: 30, rate: 0.0527 },
    ],
  },
};

export const exampleBond: SecurityRequest = {
  version: 1,
  task: "price",
  market: exampleMarket,
  product: {
    kind: "zeroCoupon",
    issueDate: "2026-08-21",
    maturityDate: "2056-08-21",
    yield: 0.06,
    call: { firstDate: "2031-08-21", everyMonths: 12 },
  },
  model: { kind: "hullWhite", meanReversion: 0.03, volatility: 0.01 },
};
