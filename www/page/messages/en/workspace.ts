import type { RequestFor } from "../../../api/tasks.js";
import type { Quote } from "../../../generated/types.js";
import { f } from "./formats.js";

const months = (years: number) =>
  (years < 2
    ? `${f.short(Number((12 * years).toFixed(1)))} months`
    : `${f.short(Number(years.toFixed(1)))} years`
  ).replace(/^1 months/, "1 month");

export const workspace = {
  assumptions: "Assumptions",
  on: "On",
  volatility: "at a volatility of",
  rates: "Rates:",
  treasurySample: (date: string) => `Sample: US Treasury, ${f.date(date)}`,
  papersSample: (date: string) => `Sample: the paper’s, ${f.date(date)}`,
  sample: (name: string) => `Sample: ${name}`,
  loaded: (file: string, date: string | undefined) => (date ? `${file}, ${f.date(date)}` : file),
  pasted: "Pasted rates",
  flat: (rate: number) => `Flat at ${f.shortPercent(rate)}`,
  entered: "As entered",
  fitted: (model: string) => `${model}, fitted to swaptions`,
  valued: (date: string, rates: string) => `Valued on ${f.date(date)}. Rates: ${rates}.`,
  under: (model: string, volatility: number | undefined, meanReversion: number | undefined) =>
    `Model: ${model}${volatility === undefined ? "" : `, with a volatility of ${f.shortPercent(volatility)}`}${meanReversion === undefined ? "" : ` and a mean reversion of ${f.short(meanReversion)}`}.`,
  spread: (spread: number) => `Issuer’s spread: ${f.basisPoints(spread)}.`,
  credit: (hazard: number, recovery: number) =>
    `Default risk: ${f.shortPercent(hazard)} a year, with ${f.shortPercent(recovery)} recovered.`,
  warnings: (count: number) => (count === 1 ? "1 warning" : `${count} warnings`),
  borrowed: "This is not your own work, which is kept.",
  giveBack: "Return to mine",
  keep: "Make this mine",
  reinvestment: {
    ofBond:
      "These are your bond’s terms, and follow it. Its calls are taken at par, and at most monthly.",
    ownTerms: "These terms are not your bond’s.",
    cannot:
      "These terms are not your bond’s, which would need a fixed rate, a maturity and a call to come.",
    useBond: "Use my bond’s terms",
    assumes: (
      { yield: rate, nonCallYears, callEveryYears }: RequestFor<"reinvestmentRisk">,
      volatility: string,
    ) =>
      `A ${f.shortPercent(rate)} bond, callable in ${months(nonCallYears)} and then every ${months(callEveryYears).replace(/^1 /, "")}. Its yield is assumed to move by ${volatility} of itself a year, so the chances here are no forecast.`,
  },
};

/** A security's terms. */
export const words = {
  issued: (date: string) => `Issued on ${f.date(date)}.`,
  matures: (date: string) => `It matures on ${f.date(date)}.`,
  pays: (rate: number, perYear: number, dayCount: string) =>
    `It pays ${f.shortPercent(rate)} a year, ${perYear === 0 ? "at maturity" : perYear === 1 ? "in one coupon" : `in ${perYear} coupons`} (${dayCount}).`,
  accretes: (rate: number) => `It pays no coupons, and grows at ${f.shortPercent(rate)} a year.`,
  steps: "The coupon changes in steps.",
  amortises: "It is repaid in instalments.",
  makeWhole: "It has a make-whole call.",
  noCall: "It has no call at a set price.",
  call: (when: string, price: number | undefined) =>
    `The issuer may repay it ${when}, at ${price === undefined ? "what it has grown to" : f.short(price)}.`,
  put: (when: string, price: number | undefined) =>
    `You may cash it in ${when}, at ${price === undefined ? "what it has grown to" : f.short(price)}.`,
  onDates: (count: number, first: string) =>
    count === 1 ? `on ${f.date(first)}` : `on ${count} dates from ${f.date(first)}`,
  anyDay: (first: string) => `on any day from ${f.date(first)}`,
  every: (months: number, first: string) =>
    `every ${months === 1 ? "month" : months === 12 ? "year" : `${months} months`} from ${f.date(first)}`,
  priceChanges: "That price changes later.",
  thenAnyDay: (date: string) => `From ${f.date(date)}, any day will do.`,
  lastDate: (date: string) => `That right ends on ${f.date(date)}.`,
  notice: (days: number) => `It takes ${days} days’ notice.`,
  quoted: ({ cleanPrice, dirtyPrice = 0, yield: rate }: Quote) =>
    rate !== undefined
      ? `It is priced to yield ${f.shortPercent(rate)}.`
      : cleanPrice !== undefined
        ? `Its price is ${f.short(cleanPrice)}.`
        : `Its price with interest so far is ${f.short(dirtyPrice)}.`,
  option: (name: string, strike: string, from: string, to: string) =>
    `${name}, struck at ${strike}, on the period from ${f.date(from)} to ${f.date(to)}.`,
};
