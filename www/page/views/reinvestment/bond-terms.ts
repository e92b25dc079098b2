// A bond's terms, as the reinvestment model takes them: a rate, and calls at par at even intervals.
import type { Product } from "../../../generated/types.js";
import { isWholeDate, monthsAfter, monthsBetween, yearsBetween } from "../../form/dates.js";
import type { Security } from "../../inputs/product.js";
import { asPlain } from "../security/templates.js";
import type { ReinvestmentRequest } from "./example.js";

export type BondTerms = Pick<
  ReinvestmentRequest,
  "yield" | "horizonYears" | "nonCallYears" | "callEveryYears"
>;

export function bondTermsIn({
  yield: rate,
  horizonYears,
  nonCallYears,
  callEveryYears,
}: BondTerms): BondTerms {
  return { yield: rate, horizonYears, nonCallYears, callEveryYears };
}

/** Undefined unless it has one fixed rate, a maturity and a call still to come. A daily call is taken monthly. */
export function bondTermsOf(product: Product | undefined, date: unknown): BondTerms | undefined {
  const bond = product && asPlain(product as Security);
  if (!bond?.call || !isWholeDate(date) || !isWholeDate(bond.maturityDate)) return undefined;
  const { dates, firstDate, everyMonths, continuous, continuousFrom } = bond.call;
  const listed = Array.isArray(dates)
    ? dates.map((each) => each?.date).filter((each) => isWholeDate(each) && each > date)
    : [firstDate];
  const [first, second] = listed;
  const rate = bond.kind === "zeroCoupon" ? bond.yield : bond.coupon;
  if (!isWholeDate(first) || typeof rate !== "number") return undefined;
  const months =
    continuous || continuousFrom
      ? 1
      : second
        ? Math.max(1, monthsBetween(first, second))
        : everyMonths;
  const horizonYears = yearsBetween(date, bond.maturityDate);
  const step = typeof months === "number" && months >= 1 ? months : undefined;
  let next = first;
  for (let count = 1; step && next && next <= date; count++)
    next = monthsAfter(first, count * step);
  if (next <= date || next >= bond.maturityDate) return undefined;
  return {
    yield: rate,
    horizonYears,
    nonCallYears: yearsBetween(date, next),
    callEveryYears: step ? step / 12 : horizonYears,
  };
}
