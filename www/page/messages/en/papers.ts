import type { Explained } from "../types.js";
import { f } from "./formats.js";

export const papers = {
  intro:
    "callrisk implements five papers. Here are their cases, each with its published figure beside ours, which is computed as you read. Prices are per 100.",
  figure: "Figure",
  published: "Published",
  closedForm: "Closed form",
  ours: "callrisk",
  open: "Open this case",
  openCase: (title: string) => `Open this case: ${title}`,
  figures: {
    tree: "Value by tree",
    leastSquares: "Value by least squares",
    normal: "Risk, normal, bp",
    nig: "Risk, normal inverse Gaussian, bp",
    varianceGamma: "Risk, variance gamma, bp",
    value: "Value",
    straight: "Value with no call",
    issuer: "Issuer’s return",
    hullWhite: "A cap, in the Hull-White limit",
    hoLee: "A cap, in the Ho-Lee limit",
  },
  cases: {
    callableZero: {
      title: "A callable zero under Hull-White",
      what: "Deutsche Bank’s 5.23% zero of 2045, with default, on the US Treasury’s yields of 31 October 2016.",
      why: "One model has one price, so the paper’s two have not converged. Its call dates are illegible, and are taken as yearly from 2020.",
      where:
        "The paper’s sweeps, its two methods and its monthly series are folded at the foot of the results.",
    },
    reinvestment: {
      title: "Reinvestment risk by the COS method",
      what: "The expected shortfall after ten years on a 4% zero that can be called yearly from its fifth.",
      why: "These agree. But the paper takes changes about a week apart as yearly ones, which understates the risk by over half.",
      where:
        "The paper’s tables are folded at the foot of the results. Its fits and statistics need a listing, which two buttons in the form load.",
    },
    rangeAccrual: {
      title: "A range accrual under the LIBOR market model",
      what: "A callable twelve-year note of July 2005, which pays only on days when the rate is in range.",
      why: "The paper does not give its correlations. Its value with no call does not reproduce: a separate implementation also gives 117.5.",
      where: "The correlations, the rank and the regression are under “Model and method”.",
    },
    targetRedemption: {
      title: "A target redemption note under the same model",
      what: "A ten-year inverse floater of July 2003, which ends once it has paid 13%.",
      why: "The paper does not give its correlations. Its text sets rates in arrears, but its price fits rates set in advance.",
      where: "Drag a path of rates in the results to see the paper’s scenarios.",
    },
    snowball: {
      title: "A snowball on a multinomial lattice",
      what: "A callable ten-year note of March 2006, each of whose coupons builds on the last.",
      why: "A separate implementation gives our prices. The cause of the gap is not known: the paper’s smoothed curve widens it.",
      where:
        "The lattice is a choice of method. The form also fits the model to the paper’s caplets, and smooths its curve.",
    },
    stochasticHjm: {
      title: "Stochastic-volatility HJM",
      what: "A model in which the variance of rates has its own randomness, and also rises with their level.",
      why: "The paper has no figures, so its limits are set beside their closed forms.",
      where: "The form has the model’s limits, and fits the weight of the rate to caps.",
    },
  },
};

export const methods = {
  title: "The tree beside least squares",
  note: "Each method prices the same model, so all three must agree within their errors.",
  heading: ["Method", "Value at its finest", "Error"],
  converges: (method: string, gap: number) =>
    `${method}: it ends ${f.error(gap)} from the quadrature`,
  gap: "Less the quadrature’s value",
  band: "Its gap to the quadrature, per 100. The band is its stated error. For a simulation that is two standard errors and its bias.",
  error: "Within",
};

export const pastValues = {
  title: "Month by month, on past rates",
  note: "At each month’s end, Hull-White is estimated from the three-month yields so far, and the bond is priced on that day’s curve. Values have their accrued interest or accretion, and take the bond to be not yet called. Your spread, credit and any further curves stay as they are today.",
  estimateFrom: "Estimate on yields from",
  noMonths:
    "The history has no month of this bond’s life between those dates. If the bond is newer than the history, give it an earlier issue date.",
  tooFew:
    "An estimate needs three-month yields that vary, for at least ten months. Estimate from earlier, or start later.",
  chart: (months: number, low: number, high: number) =>
    `Over ${months} ${months === 1 ? "month" : "months"} the value runs from ${f.number(low)} to ${f.number(high)}`,
};

export const issuer = {
  title: (share: number) =>
    `The issuer ${share < 0 ? "loses" : "makes"} ${f.percent(Math.abs(share), 1)} on what it owes`,
  note: (date: string) =>
    `If it is sold at that price on ${f.date(date)}, accrued interest included, and before any cost of hedging or selling.`,
  figures: {
    margin: ["Profit per 100", "The price and fee, less the value."],
    totalReturn: ["Return", "That profit over the value."],
    annualReturn: ["Return a year", "Spread over the years to maturity."],
    amount: ["Profit in all", "On the face that is sold."],
  } satisfies Explained,
};

export const issuance = {
  open: "Statistics of a listing…",
  title: "Issuance and calls",
  lead: (bonds: number, callable: number) =>
    `Of ${f.number(bonds, 0)} bonds, **${f.number(callable, 0)}** give a call date.`,
  survivors:
    "A listing has only the bonds that are left. Those that were already called or repaid are in no figure here. A next call date counts as the first, and amounts are the file’s: issued, or held.",
  peaks: (issued: string, callable?: string) =>
    `${issued} has the most issues${callable ? `, and ${callable} the most first calls` : ""}`,
  bonds: "Bonds",
  issued: "Issued",
  firstCalls: "First callable",
  period: "Count",
  periods: { byYear: "By year", byMonth: "By month" },
  heading: (currency: string) => [
    "Period",
    "Issued",
    `Amount of those in ${currency || "all"}`,
    "First callable",
    `Amount of those in ${currency || "all"}`,
  ],
  currencies: ["Currency", "Bonds", "Amount"],
  schedules: ["Years to the first call", "Years between calls", "Bonds"],
  noZeros:
    "Gaps and yields are of zeros of 30 years or more that are first callable in their sixth. This listing has too few.",
  gaps: {
    title: (median: number, ten: number, twenty: number) =>
      `A like bond is issued within ${f.short(median)} days half the time, within 10 days ${f.chance(ten)} and within 20 days ${f.chance(twenty)}`,
    note: (longest: number) =>
      `The gaps between days of issue of zeros of 30 years or more, first callable in their sixth. Those over ${longest} days are in the last bar.`,
    x: "Days between issues",
    y: "Share",
  },
  addBenchmark: "Add a Treasury series…",
  benchmarkHint: "Bring a daily series such as FRED’s DGS30, or the Treasury’s par yield file.",
  useBenchmark: "Use this series",
  noOverlap: "That series is not daily, or covers none of the days of issue.",
  yields: {
    title: (low: number, high: number) =>
      `Their yields at issue ran from ${f.percent(low)} to ${f.percent(high)}`,
    beside: (spread: number, correlation: number) =>
      `They yielded ${f.basisPoints(Math.abs(spread), 0)} ${spread < 0 ? "less" : "more"} than the Treasury series, with a correlation of ${f.number(correlation)}`,
    note: (days: number) =>
      `The mean on each of ${days} days of issue. A Treasury series is read five observations earlier, when terms are set.`,
    atIssue: "At issue",
    benchmark: "Treasury",
    changes: (largest: number) =>
      `From one issue to the next, the yield’s logarithm moved by up to ${f.percent(largest, 0)}`,
  },
};
