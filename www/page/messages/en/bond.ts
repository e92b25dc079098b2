import type { Explained } from "../types.js";
import { f } from "./formats.js";

const moves = (change: number) =>
  `${change < 0 ? "loses" : "gains"} ${f.number(Math.abs(change), 1)}`;

export const bond = {
  worth: (price: number) => `This bond is worth **${f.number(price)}** per 100.`,
  cheapOrDear: (quote: number, gap: number) =>
    `At ${f.number(quote)} it is **${f.number(Math.abs(gap))} ${gap > 0 ? "cheap" : "dear"}**.`,
  fair: (quote: number) => `At ${f.number(quote)} it is **fairly priced**.`,
  noCredit:
    "The value takes the issuer to be as safe as the rates’ own, so a riskier issuer’s bond looks cheap. No spread for its credit has been entered.",
  callCosts: (cost: number) =>
    `The issuer’s right to repay it early costs you **${f.number(cost)}**.`,
  putAdds: (gain: number) => `Your right to cash it in early adds **${f.number(gain)}**.`,
  rightsNet: (cost: number) =>
    `The two rights to end it early ${cost >= 0 ? "cost you" : "add"} **${f.number(Math.abs(cost))}** on balance.`,
  noRights: "Nobody can end it early any more.",
  onlyMakeWhole: "The issuer may repay it early, but only at a price that costs you **nothing**.",
  without: (straight: number) =>
    `If it had to run to maturity, it would be worth ${f.number(straight)}.`,
  endsEarly: (chance: number, date: string) =>
    `The chance that it ends early is ${f.chance(chance)}. If it does, the likeliest time is ${f.month(date)}.`,
  runsOn: "It is all but certain not to end early.",
  neverMatures: "It never matures.",
  neverRepaid: (straight: number) =>
    `If it could never be repaid, it would be worth ${f.number(straight)}.`,
  extended: (chance: number) =>
    `The chance that you still hold it after its next call date is ${f.chance(chance)}.`,
  ifSpreadStays: (spread: number) =>
    `That holds only if the issuer’s spread stays at ${f.basisPoints(spread)}.`,
  ifCreditStays: "That holds only if the issuer’s default risk stays as entered.",
  turnsNear: (margin: number) =>
    `Near its margin of ${f.basisPoints(margin)}, a small change in the spread can reverse it.`,
  extendedAtQuote: (spread: number, chance: number) =>
    `The market price implies a spread of ${f.basisPoints(spread)}, at which the chance is ${f.chance(chance)}.`,
  forEver: "The same payments, for ever: the straight price.",
  lifeUpTo: (date: string) => `Counted only up to ${f.month(date)}, since it never matures.`,
  figures: {
    dirtyPrice: ["With interest so far", "What a buyer pays: the dirty price."],
    straightPrice: [
      "Without early repayment",
      "The same payments to maturity, with interest so far: the straight price.",
    ],
    optionValue: [
      "Cost of early repayment",
      "What it would gain by having to run to maturity: the option value.",
    ],
    expectedLife: ["Expected life, years", "How long until you are repaid, on average."],
    cleanPrice: ["Clean price", "The value less interest so far, as dealers quote it."],
    lessAccretion: ["Clean price", "The value less what it has grown by so far."],
    accruedInterest: ["Interest so far", "Earned and not yet paid: accrued interest."],
    exCoupon: [
      "Interest so far",
      "Negative, as the seller gets the next coupon and owes you its last days: ex-coupon.",
    ],
    makeWholePrice: [
      "Make-whole price",
      "What a make-whole call would pay today, before interest so far.",
    ],
    effectiveDuration: [
      "Effective duration",
      "The percent lost per point of a small rise in rates. A whole point can cost more.",
    ],
    spreadDuration: [
      "Spread duration",
      "The percent lost per point of a small rise in the issuer’s spread.",
    ],
    extensionProbability: [
      "Chance of extension",
      "That it runs on past its next call date. Prices imply it, and it is no forecast.",
    ],
    effectiveConvexity: ["Effective convexity", "Below zero, losses outgrow gains as rates move."],
    dv01: ["DV01", "The value lost if rates rise by 0.01 points."],
    vega: ["Vega", "The change in value per point of volatility."],
    errorEstimate: ["Numerical error", "How far the value may be from the model’s exact one."],
  } satisfies Explained,
  details: "For analysts",
  settles: (date: string) => `A trade settles on ${f.date(date)}.`,
  shifts: {
    title: (change: number, straight: number) =>
      `If rates fall by one point, it ${moves(change)}. Without early repayment it would ${straight < 0 ? "lose" : "gain"} ${f.number(Math.abs(straight), 1)}`,
    titleStraight: (change: number) => `If rates fall by one point, it ${moves(change)}`,
    note: "Value per 100 if all interest rates moved today.",
    x: "Change in rates",
    y: "Value",
    bond: "As it is",
    straight: "Without early repayment",
  },
  endings: {
    title: (early: number, atMaturity: number) =>
      `The chance is ${f.chance(early)} that it ends early, and ${f.chance(atMaturity)} that it runs to maturity`,
    perpetualTitle: (early: number, outstanding: number, date: string) =>
      `The chance is ${f.chance(early)} that it is repaid by ${f.month(date)}, and ${f.chance(outstanding)} that it still runs then`,
    note: "The chance that you are repaid on each date.",
    noteByYear: "The chance that you are repaid in each year.",
    defaults: (chance: number) => `The chance of a default first is ${f.chance(chance)}.`,
    y: "Chance",
    call: "Called",
    put: "Put",
    target: "Target reached",
    maturity: "Matures",
    outstanding: "Still runs",
  },
  boundary: {
    callTitle: (date: string, rate: number) =>
      `In ${f.month(date)} the issuer calls if rates are below ${f.percent(rate)}`,
    putTitle: (date: string, rate: number) =>
      `In ${f.month(date)} it pays to cash in if rates are above ${f.percent(rate)}`,
    note: "The exercise boundary: the risk-free rate, from each date to maturity, at which the choice turns.",
    none: "No plausible interest rate changes whether this bond ends early.",
    y: "Rate to maturity",
    call: "Issuer calls below",
    put: "You cash in above",
    forward: "Implied by today’s rates",
  },
};
