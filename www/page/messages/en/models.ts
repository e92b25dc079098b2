import type { Explained } from "../types.js";
import { f } from "./formats.js";

export const twoFactor = {
  hint: "A factor that reverts fast moves short rates. One that reverts slowly moves them all. Vega is per point of the larger volatility.",
  fittedHint: "A fit to swaptions scales both volatilities, so only their ratio counts.",
  correlation: "Correlation of the factors",
  correlationHint: "The lower it is, the more short and long rates part.",
  found: (correlation: string) => `Their correlation is **${correlation}**.`,
  use: "Use two factors",
};

export const libor = {
  structure: "Volatility depends on",
  structures: {
    flat: "Nothing",
    byForward: "The forward",
    byTimeToFixing: "The time to fixing",
    byForwardAndTime: "The forward, times the date",
    byForwardAndTimeToFixing: "The forward, times the time to fixing",
    table: "The forward and the date",
  },
  shape: "Multiplied by",
  cell: (forward: string, year: string) => `Forward ${forward}, year ${year}`,
  estimate: "Correlation from history…",
  estimateTitle: "Correlations of forward rates",
  estimateHint: "Bring the US Treasury’s par yield file.",
  useFormula: "Correlation by formula",
  useMatrix: "Correlation by matrix",
  editMatrix: "See or edit the matrix…",
  matrixHint:
    "Each forward is named by when it is fixed. Those between are interpolated, and a matrix that is not valid is repaired.",
  window: (days: number) =>
    `${f.number(days, 0)} days are in the window. It needs from 20 to 10,000.`,
  floor: "Lowest correlation",
  tolerance: "Or a rank tolerance",
  toleranceHint: "The fewest factors with a Frobenius error below it.",
  decay: "Correlation decay",
  decayHint: "More lets rates of different terms part.",
  factors: "Factors",
  factorsHint: "Independent sources of chance.",
  skew: "Forwards are",
  skews: {
    lognormal: "Lognormal",
    displaced: "Displaced, and can be negative",
    cev: "Of constant elasticity (CEV)",
  },
  displacement: "Displacement",
  exponent: "Exponent",
  limit: "Lognormal below",
};

export const hjm = {
  presetsHint: "Illustrative values:",
  presets: {
    general: "General",
    trolleSchwartz: "Trolle-Schwartz, a = 0",
    rateAlone: "The rate alone, b = 0",
    hullWhite: "Hull-White",
    hoLee: "Ho-Lee",
  },
  rateWeight: "Weight of the rate, a",
  rateWeightHint: "Variance is a × the short rate + b × v.",
  weightFits: {
    fitted: "Fit it",
    held: "Hold it as it is",
    varianceAlone: "Hold it at 0, as Trolle and Schwartz do",
    rateAlone: "Let the rate alone set the variance, b = 0",
  },
  found: (rate: number, variance: number) =>
    `The weight of the rate is **${f.number(rate)}**, and that of v is ${f.number(variance)}.`,
  needsStrikes:
    "The weight shows in how volatility varies with the strike. With fewer than three strikes at one term, other weights may fit as well.",
  varianceWeight: "Weight of v, b",
  factor: (number: number) => `Factor ${number}`,
  parameters: {
    rho: "Correlation of v with rates, ρ",
    sigma: "Volatility of variance, σ",
    alpha0: "Level α₀",
    alpha1: "Hump α₁",
    gamma: "Decay γ",
    kappa: "Reversion of v, κ",
    theta: "Mean of v, θ",
    v0: "v today",
  },
  add: "Add a factor",
  remove: "Remove a factor",
};

export const options = {
  title: "The option",
  kinds: { capFloor: "Cap or floor", bondOption: "Option on a zero-coupon bond" },
  kindHints: {
    capFloor: "Pays whenever the floating rate is beyond the strike.",
    bondOption: "The right to buy or sell the bond at the strike, on one date.",
  },
  right: "Right",
  rights: {
    capFloor: { call: "Cap", put: "Floor" },
    bondOption: { call: "To buy", put: "To sell" },
  },
  startDate: "Starts",
  expiryDate: "Expires",
  worth: (price: number) => `This option is worth **${f.number(price, 3)}** per 100.`,
  figures: {
    dirtyPrice: ["Value", "What a buyer pays today."],
    blackVolatility: ["Black volatility", "That price, as yearly moves relative to the rate."],
    normalVolatility: ["Normal volatility", "That price, as yearly moves in points."],
  } satisfies Explained,
  hump: (years: number, volatility: number) =>
    `Forward rates move most ${years ? `${f.short(years)} years out` : "at the short end"}, by ${f.percent(volatility)} a year`,
  humpNote: "Today’s volatility of the forward rate at each term.",
  smile: "The smile: how volatility varies with the strike, by expiry",
  smileNote: "Normal volatilities of caplets, which are single periods of a cap.",
  offset: "Strike less forward rate",
  share: "The smile at the same variance today, as more of it comes from the rate",
  fromRate: (share: string) => `${share} from the rate`,
  responses: {
    rateWeight: "A larger a raises the smile, most at high strikes",
    rho: "The correlation ρ tilts the smile",
    sigma: "The volatility of variance σ bends the smile",
  },
};
