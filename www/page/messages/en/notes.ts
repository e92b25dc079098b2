import { f } from "./formats.js";

const floating = (gearing: number) =>
  gearing === 1 ? "the floating rate" : `${f.short(gearing)} times the floating rate`;

export const notes = {
  title: "The note",
  ratchet: "Days out of range also cut later coupons",
  target: "Target",
  fixing: "Rate is set",
  fixings: { advance: "In advance", arrears: "In arrears" },
  issueHint: "What you pay for it, to compare with its value.",
  issuePrice: "Sold at",
  issueAmount: "Face sold in all",
  fee: "Fee",
  couponsHint: "The periods add up to the note’s life. Gearing multiplies the floating rate.",
  columns: {
    periods: "Periods",
    rate: "Rate",
    lower: "From",
    upper: "Up to",
    fixed: "Fixed",
    strike: "Base",
    spread: "Spread",
    gearing: "Gearing",
  },
  simulating: "Simulating where the floating rate and the coupons may go…",
  floatingRate: "Floating rate",
  worth: (price: number) => `This note is worth **${f.number(price)}** per 100.`,
  withAccrued: (value: number) => `With accrued interest that is ${f.number(value)}.`,
  margin: (paid: number, margin: number) =>
    `At ${f.number(paid)} with fees, you pay **${f.number(Math.abs(margin))}** ${margin >= 0 ? "more" : "less"} than that.`,
  words: {
    range: (rate: number, lower: number | undefined, upper: number) =>
      `At first it pays ${f.shortPercent(rate)} a year, but only for the days on which the floating rate is ${lower === undefined ? "at most" : `from ${f.shortPercent(lower)} to`} ${f.shortPercent(upper)}.`,
    ratchet: "A coupon that falls stays down until a new rate is stated.",
    fixed: (rate: number, months: number) =>
      `It pays ${f.shortPercent(rate)} a year for ${f.short(months)} months.`,
    inverse: (strike: number, gearing: number) =>
      `Later coupons are ${f.shortPercent(strike)} less ${floating(gearing)}.`,
    target: (target: number) => `It ends once the coupons add up to ${f.shortPercent(target)}.`,
    snowball: (spread: number, gearing: number) =>
      `Each later coupon is the last one, plus a spread that starts at ${f.shortPercent(spread)}, less ${floating(gearing)}.`,
    puttable: (date: string) => `You may cash it in from ${f.month(date)}.`,
    callable: (date: string) => `The issuer may repay it from ${f.month(date)}.`,
  },
  fan: {
    title: (date: string, low: number, high: number) =>
      `By ${f.month(date)} the floating rate may be anywhere from ${f.percent(low, 1)} to ${f.percent(high, 1)}`,
    note: "The floating rate is the index that the coupons follow. The bands hold half, and nine in ten, of its simulated paths.",
    wide: "Nine in ten",
    narrow: "Half",
    median: "Median",
    lower: "Foot of range",
    upper: "Top of range",
  },
  expected: {
    title: (first: string, last: string) => `The expected coupon goes from ${first} to ${last}`,
    flat: (rate: string, end: string) =>
      `The expected coupon stays at ${rate} until ${f.month(end)}`,
    returns: (rate: string) => `The expected coupon starts and ends at ${rate}`,
    stops: (chance: number) =>
      `The chart stops where the chance that it still runs is under ${f.chance(chance)}.`,
    note: "The average yearly rate, if it has not ended by then.",
  },
  path: {
    title: (total: number, last: number) =>
      `On this path the coupons add up to ${f.number(total, 1)} per 100, and the last is ${f.percent(last, 1)}`,
    note: "Coupons as yearly rates, if the note is never called.",
    presentValue: ["Present value", "Of these coupons and the 100, on today’s rates."] as [
      string,
      string,
    ],
    issuerMargin: ["Issuer’s profit", "The price and fee, less that."] as [string, string],
    drag: "Drag the floating rate of each year.",
  },
  convergence: {
    title: (paths: number, reach: number) =>
      `After ${f.number(paths, 0)} paths the value is known to ± ${f.error(reach)}`,
    note: (seed: number) => `The band is the 95% interval. Seed ${seed}.`,
    bias: (bias: number) =>
      `The simulated choice of when to exercise leaves the value about ${f.error(Math.abs(bias))} too ${bias > 0 ? "high" : "low"}. The band leaves that out.`,
    bounds: (lower: number, upper: number) =>
      `The best exercise rule gives from ${f.number(lower)} to ${f.number(upper)}.`,
    reduction: (forwards: number, factors: number, error: number) =>
      `The ${forwards} forwards are driven by ${factors} factors, with a Frobenius error of ${f.error(error)}.`,
    negative: (share: number) => `Variance was negative in ${f.percent(share, 3)} of steps.`,
    estimate: "Estimate",
    interval: "95% interval",
  },
};
