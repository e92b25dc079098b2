import type { Explained } from "../types.js";
import { f } from "./formats.js";

export const desk = {
  total: "Total",
  quote: {
    title: "Market price",
    hint: "Enter what it trades at, to see what that price implies.",
    cleanPrice: "Clean price",
    dirtyPrice: "or dirty price",
    quotedYield: "or yield to worst",
    results: "What the market price implies",
    figures: {
      quotedCleanPrice: ["Quoted clean price", "The market price, less interest so far."],
      yieldToMaturity: ["Yield to maturity", "Your yearly return if it is never called."],
      yieldToPerpetuity: ["Yield to perpetuity", "Your yearly return if it is never called."],
      yieldToWorst: ["Yield to worst", "Your return if it ends on the worst date."],
      benchmarkYield: ["Benchmark yield", "The curve’s par yield to that worst date."],
      spreadToWorst: ["Spread to worst", "The gap between those two, as brokers quote it."],
      discountMargin: ["Discount margin", "What you earn over its index if it is never called."],
      discountMarginToCall: [
        "Discount margin to call",
        "What you earn over its index if it is called on the next date.",
      ],
      zSpread: ["Z-spread", "The margin over the curve, ignoring the call."],
      optionAdjustedSpread: [
        "Option-adjusted spread",
        "The margin that is left after paying for the call.",
      ],
      duration: [
        "Duration at this price",
        "The percent lost per point of a small rise in rates, at the market price.",
      ],
      impliedVolatility: [
        "Implied volatility",
        "The volatility at which the model gives this price.",
      ],
    } satisfies Explained,
    apply: "Value it at this spread",
    worst: (rate: number, date: string | undefined, isProjected: boolean) =>
      `${isProjected ? "If its index stays where it is, the" : "The"} worst yield is ${f.percent(rate)}, ${isProjected ? "which you get " : ""}if it ${date ? `ends in ${f.month(date)}` : "is never called"}`,
    same: (rate: number) => `The yield is ${f.percent(rate)} whenever it ends`,
    stop: (title: string) => `${title}.`,
    projected: "The yields and discount margins take each index to stay at today’s level.",
    byDate: "Your yearly return if it is called on each date.",
    yield: "Yield to call",
  },
  parRate: {
    title: "What a fair new issue would pay",
    note: "The coupon or yield at which this bond would be worth 100.",
    ...({
      rate: ["Fair rate", "With the right to repay early."],
      straightRate: ["Without the call", "What a plain bond would need."],
      optionRate: ["Pay for the call", "The gap between those two."],
    } satisfies Explained),
  },
  error: "Error",
  sensitivities: {
    title: "Sensitivities",
    note: "How the value responds to interest rates and to volatility.",
    figures: {
      effectiveDuration: ["Duration", "The percent lost per point of a small rise in rates."],
      delta: ["Delta", "The change in value per point of interest rates."],
      gamma: ["Gamma", "The change in delta per point."],
      vega: ["Vega", "The change in value per point of volatility."],
    } satisfies Explained,
  },
  shiftedPrices: {
    title: "If rates move",
    note: "The value after all rates move by the same amount.",
  },
  whatIfs: {
    title: "What if the terms were different",
    note: "One term moves by half a point, and all else stays.",
    heading: ["Term", "Moved by", "Value", "Change", "Error"],
  },
  sweeps: {
    title: "What if the market were different",
    note: "One input moves at a time.",
    line: "With early repayment",
    chart: (input: string, low: number, high: number) =>
      `${input}: the value runs from ${f.number(low)} to ${f.number(high)}`,
  },
  inputs: {
    coupon: "Coupon or yield",
    range: "Range",
    target: "Target",
    volatility: "Volatility",
    meanReversion: "Mean reversion",
    shift: "Change in rates",
    firstCall: "Years to the first call",
  },
  vegaByExpiry: {
    title: "Which swaptions matter (vega by expiry)",
    note: "The quotes of one expiry rise, and the model is fitted again.",
    chart: (expiry: string, vega: number, isNormal: boolean) =>
      `The ${expiry} expiry matters most: a ${isNormal ? "basis point" : "point"} more there ${vega < 0 ? "lowers" : "raises"} the value by ${f.number(Math.abs(vega), 4)}`,
    perBasisPoint: "Change in value per basis point of normal volatility",
    perPoint: "Change in value per point of Black’s volatility",
    unit: (unit: string, error: number) => `${unit}. No error is above ${f.error(error)}.`,
    expiry: "Expiry in years",
    none: "The value depends on none of the quotes.",
  },
  keyRates: {
    title: "Key-rate durations",
    note: "The percent lost per point of a small rise in the rate of one term.",
    duration: "Duration",
  },
  scenarios: {
    title: "Scenarios",
    note: "Rates move by one amount up to 2 years, by another from 30, and in a line between.",
    heading: ["Curve", "Short rates", "Long rates", "Value", "Change", "Without early repayment"],
    parallel: "Parallel",
    steeper: "Steeper",
    flatter: "Flatter",
  },
  cashFlows: {
    title: "Payments",
    note: "Each payment, discounted and weighted by the chance of no default, adds to the straight price.",
    heading: ["Paid on", "Interest", "Principal", "Discount factor", "No default", "Value today"],
    expected: (error: number) =>
      `Floating payments are averages over simulated paths, without early repayment by choice. Each value has a standard error of at most ${f.error(error)}.`,
    averaged: (error: number) =>
      `Floating payments are averages over all that rates may do, without early repayment by choice. Each value has an error of at most ${f.error(error)}.`,
    perpetual: (date: string) =>
      `It never matures. The principal shown for ${f.month(date)} is the value then of all later payments.`,
    recovery: "Recovery on default",
    straight: "Straight price",
  },
};
