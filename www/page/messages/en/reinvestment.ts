import type { Explained } from "../types.js";
import { f } from "./formats.js";

export const reinvestment = {
  lead: (share: number, years: number) =>
    `If the issuer calls at the worst time for you, expect to end ${f.short(years)} years with **${f.percent(share, 1)}** less than promised.`,
  several: (calls: number, share: number) =>
    `With up to ${calls} calls in a row it is **${f.percent(share, 1)}**.`,
  inMoney: (holding: number, promised: number, risk: number) =>
    `Your ${f.number(holding, 0)} is promised to grow to ${f.number(promised, 0)}. Reinvesting after one call costs ${f.number(risk, 0)} of that on average.`,
  badCase: (share: number) => `One time in twenty the shortfall is above ${f.percent(share, 1)}.`,
  risk: "Expected shortfall",
  figures: {
    riskBp: [
      "Reinvestment risk, bp",
      "The expected shortfall from one call, in hundredths of a percent.",
    ],
    probability: ["Chance of any loss", "How often a call comes before the horizon."],
    annualVolatility: [
      "Annual volatility",
      "How far yields move in a year, as a share of their level.",
    ],
  } satisfies Explained,
  publishedNotice:
    "These are the published parameters. They were fitted to changes over about a week and then used as if annual, so they understate the risk: the same yields move about 20% in a year, not 8%.",
  inputs: {
    horizon: "Horizon",
    horizonHint: "When you need the money.",
    nonCall: "No call for",
    holding: "Amount invested",
    maxCalls: "Calls in a row",
    maxCallsHint: "The next bond can be called too.",
    moves: "How yields move",
    process: "Process",
    processes: {
      normal: "Normal",
      nig: "Normal inverse Gaussian",
      varianceGamma: "Variance gamma",
    },
    processHints: {
      normal: "Many small moves.",
      nig: "Small moves, and now and then a large one.",
      varianceGamma: "Quiet spells and bursts.",
    },
    sigma: "Volatility a year",
    sigmaHint: "At 20%, a 4% yield typically moves by 0.8 points.",
    shape: {
      alpha: "Tail decay α",
      beta: "Skew β",
      delta: "Scale δ",
      theta: "Skew θ",
      nu: "Tail weight ν",
    },
    published: "Published fit (weekly as annual)",
    accuracy: "Accuracy",
    tolerance: "Accuracy of the risk",
  },
  losses: {
    title: (chance: number, worst: number) =>
      `There is a loss ${f.chance(chance)} of the time, and once in a hundred it is above ${f.percent(worst, 1)}`,
    note: "The chance of each size of shortfall, by simulation. The line marks the mean.",
    none: "No loss",
    x: "Shortfall",
    y: "Chance",
    figures: {
      medianBp: ["Median", "Half of outcomes are worse."],
      meanBp: ["Mean", "The average of all outcomes."],
      percentile95Bp: ["95th percentile", "One in twenty is worse."],
      percentile99Bp: ["99th percentile", "One in a hundred is worse."],
    } satisfies Explained,
  },
  successive: {
    title: (added: number) =>
      added > 0
        ? `Later calls add ${f.number(100 * added, 1)} points to the shortfall`
        : "There is no time for a second call",
    note: (error: string) =>
      `The expected shortfall when each new bond can be called in its turn, to ± ${error}\u00a0bp.`,
    x: "Most calls",
  },
  boundary: {
    title: (years: number, rate: number) =>
      `After ${f.short(years)} years the call comes if yields are below ${f.percent(rate)}`,
    note: "Simulated paths of the market yield. A dot marks a call.",
    x: "Years",
    y: "Yield",
    line: "Critical yield",
  },
  byYield: {
    title: "The higher the promised yield, the more there is to lose",
    note: "The expected shortfall from one call. The line marks your yield.",
  },
  tables: {
    title: "The published tables",
    start: "Yield",
    critical: (year: number) => `Critical, year ${year}`,
    risk: "Risk, bp",
  },
};

export const levy = {
  open: "Fit to a history…",
  title: "Fit to a history of yields",
  hint: "Bring any dates and yields, such as FRED’s DGS30, or the Taipei Exchange’s listing. Of a listing, zeros of 30 years or more with five years’ call protection are averaged by issue date.",
  lead: (name: string, dates: number, volatility: number) =>
    `**${name}** fits these ${f.short(dates)} dates best, at **${f.percent(volatility, 1)}** a year.`,
  timeUnit: "From single changes to a year",
  timeUnits: {
    oneYearDispersion: "Match changes over a year",
    calendar: "Scale by the spacing of dates",
    observation: "Take one change as a year",
  },
  withVolatility: (name: string, volatility: number) => `${name} (${f.percent(volatility, 1)})`,
  timeUnitHints: {
    oneYearDispersion: "Uses how far this series really moved over whole years.",
    calendar:
      "Assumes that changes are independent. It overstates the risk if they tend to cancel.",
    observation:
      "The published convention. It understates the risk unless the dates are a year apart.",
  },
  heading: [
    "Process",
    "One change, with standard errors",
    "Log-likelihood",
    "AIC",
    "A year",
    "Choose",
  ],
  symbols: { sigma: "σ", alpha: "α", beta: "β", delta: "δ", theta: "θ", nu: "ν", location: "μ" },
  use: "Use",
  take: (name: string) => `Use ${name}`,
  failed: "Did not converge",
  short: { normal: "Normal", nig: "NIG", varianceGamma: "VG" },
  tests: {
    title: "Does the series behave alike throughout?",
    heading: ["Test", "On", "At 5%", "Statistic", "p-value", "Critical at 1, 5, 10%"],
    adf: "Dickey-Fuller",
    changePoint: "Change point",
    levels: "Yields",
    changes: "Changes",
  },
  verdicts: {
    adf: (rejects: boolean): string => (rejects ? "Returns to a mean" : "May wander"),
    changePoint: (rejects: boolean): string => (rejects ? "Shifts over time" : "No shift found"),
  },
  density: "How often each size of change occurs",
  logDensity: "The same on a log scale, which shows the tails",
  densityAxis: "Density",
  histogram: "Observed",
  kernel: "Smoothed",
  change: "Change in the yield’s logarithm",
  quantiles: "A good fit lies on the diagonal",
  quantilesNote: "Each fit’s quantiles against the observed ones.",
  autocorrelation: (first: number) =>
    `One change’s correlation with the next is ${f.number(first)}`,
  autocorrelationNote: "Independent changes would stay within the band.",
  lag: "Dates apart",
  correlation: "Correlation",
};
