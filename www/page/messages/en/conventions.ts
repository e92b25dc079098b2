import type { Conventions } from "../../inputs/conventions.js";
import type { Explained } from "../types.js";

const COUPONS = ["interest at maturity", "one coupon a year", "two coupons a year"];

export const conventions = {
  market: "Market",
  markets: {
    usAgency: "US agency",
    usCorporate: "US corporate",
    usMunicipal: "US municipal",
    usDeposit: "US deposit (brokered CD)",
    gilt: "UK gilt",
    euro: "Euro",
    other: "Other",
  },
  hint: "Choose one to fill in its rules for interest and holidays.",
  filledIn: (terms: Conventions, calendar: string) =>
    `Filled in: ${[
      COUPONS[terms.couponsPerYear ?? -1],
      terms.compoundingPerYear &&
        `compounding ${terms.compoundingPerYear === 1 ? "once" : "twice"} a year`,
      terms.dayCount && `${terms.dayCount} day count`,
      `${calendar} holidays`,
      "payment on the next business day",
      `T+${terms.settlementDays} settlement`,
      terms.exCouponDays && `${terms.exCouponDays} days ex-coupon`,
    ]
      .filter(Boolean)
      .join(", ")}.`,
  currencies: {
    gilt: "Check that the curve under “Interest rates” is for sterling.",
    euro: "Check that the curve under “Interest rates” is for the euro.",
  },
};

export const makeWhole = {
  title: "Make-whole call",
  hint: "The issuer may repay on any day, at what the remaining payments are worth and at least 100. Leave this empty if it may not.",
  spread: "Make-whole spread",
  spreadHint: "Over government yields: 15 for “T+15”.",
  until: "Until",
  untilHint: "If empty, the first call at 100, or maturity.",
  curve: "Government yields from",
};

export const tax = {
  isExempt: "Its interest is tax-exempt (municipal)",
  hint: "Enter both of your tax rates, to compare it with a taxable bond.",
  needsQuote: "Yields after tax need a price or yield above, and both of your tax rates.",
  incomeRate: "Income tax",
  capitalGainsRate: "Capital gains tax",
  results: "After tax",
  treatments: {
    none: "There is no market discount at this price, so nothing is taxed.",
    capitalGain: "The discount is small enough to be taxed as a capital gain: the de minimis rule.",
    income: "The discount is too large for the de minimis rule, so it is taxed as income.",
  },
  figures: {
    yield: ["Yield after tax", "Your yearly return once any discount is taxed."],
    taxableEquivalentYield: [
      "Taxable-equivalent yield",
      "What a taxable bond must yield to leave you as much.",
    ],
    marketDiscount: ["Market discount", "The gain per 100 that is taxed when you are repaid."],
    deMinimisPrice: [
      "De minimis price",
      "At or under this clean price, the discount is taxed as income.",
    ],
  } satisfies Explained,
};
