import type { RequestFor } from "../../../api/tasks.js";
import type { Holding } from "../../../generated/types.js";
import { exampleBond } from "../bond/example.js";

/** An invented callable zero. */
function zero(id: string, amount: number, issued: number, years: number, rate: number): Holding {
  const date = (after: number) => `${issued + after}-03-15`;
  const terms = { issueDate: date(0), maturityDate: date(years), yield: rate };
  return {
    id,
    currency: "USD",
    amount,
    ...terms,
    product: { kind: "zeroCoupon", ...terms, call: { firstDate: date(5), everyMonths: 12 } },
  };
}

export const examplePortfolio: RequestFor<"portfolio"> = {
  version: 1,
  task: "portfolio",
  market: exampleBond.market,
  currency: "USD",
  model: exampleBond.model,
  bonds: [
    zero("A", 50e6, 2018, 30, 0.046),
    zero("B", 20e6, 2020, 40, 0.033),
    zero("C", 35e6, 2023, 20, 0.061),
    zero("D", 40e6, 2024, 30, 0.066),
    zero("E", 25e6, 2026, 30, 0.06),
  ],
};
