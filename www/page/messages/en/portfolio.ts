import type { Explained } from "../types.js";
import { f } from "./formats.js";

const money = (currency: string, amount: number) => `${currency} ${f.compact(amount)}`.trim();

export const portfolio = {
  bonds: "The bonds",
  intro:
    "It opens on five invented bonds. Load your broker’s or fund’s file, or the Taipei Exchange’s listing.",
  load: "Load bonds…",
  loadTitle: "Load bonds",
  loadHint:
    "Bring what your broker, fund or agency exports, as text or a workbook. Each bond needs a coupon and a maturity, if only in its description. Prices and call dates are used where there are any.",
  take: "Value these bonds",
  saved: {
    title: "Add a saved bond or note",
    hint: "Save it from its own view, and choose that file here. It is valued on this portfolio’s market and model.",
    file: "Saved file",
    unusable: "That file holds no bond or note.",
    amount: "Amount held",
    add: "Add it",
  },
  currency: "Currency of the curve",
  currencyHint: "Bonds in other currencies are listed, and not valued.",
  worth: (count: number, currency: string, value: number, isQuoted: boolean) =>
    `${count === 1 ? "This bond is" : `These ${f.short(count)} bonds are`} worth **${money(currency, value)}**${isQuoted ? " at the file’s prices" : ""}.`,
  noCalls: "No call is valued in that.",
  unpriced: (count: number) => `The model’s price is used for the ${f.short(count)} with none.`,
  unsized: (count: number) => `The sums leave out the ${f.short(count)} with no amount.`,
  sampleRates: (date: string) =>
    `The rates are still the sample: US Treasury yields of ${f.date(date)}. Load those of these bonds’ currency and day under “Interest rates”.`,
  otherRates: (currency: string, old: string) =>
    `These bonds are in ${currency}, and the rates are for ${old}. Load ${currency} rates next, under “Interest rates”.`,
  atModelPrice: "At the model’s price.",
  opened: (name: string) => `Opened from the portfolio${name && `: ${name}`}.`,
  atItsSpread: "Its spread is set to the one that its price implies.",
  useDate: "Value on that day",
  figures: {
    marketValue: ["Market value", "With accrued interest."],
    duration: ["Duration", "The percent lost per point of a small rise in rates."],
    called: ["Called within a year", "The face that prices imply. It is no forecast."],
  } satisfies Explained,
  cost: (currency: string, cost: number) =>
    `Issuers’ rights to repay early cost you **${money(currency, cost)}**.`,
  valued: (count: number) => `Bonds valued: **${f.short(count)}**.`,
  on: (date: string) => `Valued on ${f.date(date)}.`,
  skipped: (count: number) => `${f.short(count)} more could not be valued, for the reasons below.`,
  totals: "Totals by currency",
  totalsHeading: ["Currency", "Bonds", "Valued", "Amount valued", "Value", "Cost of calls"],
  calls: {
    title: (year: number) => `Expect the most calls in ${year}`,
    amount: "The amount expected to be called in each year.",
    bonds: "How many bonds are expected to be called in each year.",
    y: "Expected calls",
  },
  findingRisk: "Finding the key rates, and the income that calls would take…",
  keyRates: {
    title: (term: string, loss: number) =>
      `The ${term} rate matters most: a basis point more there ${loss < 0 ? "gains" : "costs"} ${f.compact(Math.abs(loss))}`,
    note: "The money lost when one zero rate rises by a basis point (key rates).",
    y: "Loss per basis point",
  },
  income: {
    title: (fall: number, lost: number, income: number) =>
      `If rates fall by ${f.shortPercent(fall)}, calls take ${lost < 0.5 ? "none" : f.compact(lost)} of a yearly income of ${f.compact(income)}`,
    note: "Calls within a year, with the chances that prices imply, which are no forecast. What is repaid is reinvested to the same maturity, at the lower rate and the bond’s own spread.",
    heading: ["Fall in rates", "Face called", "Income lost a year", "Share of income"],
  },
  each: "Each bond",
  eachNote:
    "Prices are clean, except that a zero’s has its accretion. Chances are those that prices imply, and no forecast. Choose a bond to open it.",
  search: "Search by name, code, issuer or maturity",
  none: "No valued bond is found.",
  open: "Open this bond",
  mayBeCallable: "It may have a call that is not valued.",
  never: "Never",
  columns: {
    bond: "Bond",
    maturity: "Matures",
    rate: "Rate",
    amount: "Amount",
    price: "Price",
    dirtyPrice: "With accrued interest",
    yieldToWorst: "Yield to worst",
    spread: "OAS, bp",
    convexity: "Convexity",
    withinYear: "Called in a year",
    optionValue: "Cost of call",
    callProbability: "Chance of call",
    expectedLife: "Expected life",
    effectiveDuration: "Duration",
    issuer: "Issuer",
    currency: "Currency",
    modelPrice: "Model’s clean price",
    miss: "Miss of swaptions, bp",
    errorEstimate: "Numerical error",
    marketValue: "Value",
    problem: "Why it is not valued",
  },
  more: (count: number) => `Show more (${f.short(count)} left)`,
  exportAll: "Export all as CSV",
  notValued: "Not valued",
  problems: {
    perpetual: () => "It is perpetual.",
    callNotGiven: () => "The table does not give its call dates. See the prospectus.",
    rateNotGiven: () => "The table gives no coupon, nor the yield at which it accretes.",
    invalidTerms: (detail: string) => `Its terms are invalid: ${detail}`,
    otherCurrency: () => "It is in another currency than the curve.",
    notABond: () => "It is cash, or another asset with no coupon or maturity.",
    couponNotFixed: () => "Its coupon floats or steps, and the table does not say how.",
    inflationLinked: () => "It is linked to inflation, which is not modelled.",
    mortgageOrAssetBacked: () => "It is backed by loans that prepay, which is not modelled.",
    otherTerms: () => "It is convertible or pre-refunded, which is not modelled.",
    matured: () => "It has matured.",
  },
};
