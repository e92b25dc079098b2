import { f } from "./formats.js";

export const swaptions = {
  title: "Swaption quotes",
  load: "Load swaptions…",
  loadTitle: "Value on the market’s swaptions",
  loadHint:
    "Bring a grid of at-the-money swaption volatilities, with expiries down the side and the swaps’ tenors across the top.",
  use: "Value on these quotes",
  useSample: "Try an invented sample grid",
  sample: "These quotes are an invented sample.",
  onSample: "This value rests on an invented sample of swaptions, and not on a market’s.",
  fitted: "The volatility of rates is fitted to the swaptions that match each bond’s dates.",
  unused: "Swaptions are loaded, but the value rests on the volatility that you typed.",
  cannotBeFitted:
    "This model cannot be fitted to swaptions, so the value rests on its typed parameters.",
  fit: "Fit to the swaptions",
  fitHullWhite: "Fit Hull-White to them",
  useTyped: "Type a volatility instead",
  toReread: "To read them another way, load them again.",
  remove: "Remove the quotes",
  atQuote: (quote: string, fault: string) => `The ${quote} quote: ${fault}`,
  corner: "Expiry",
  axes: "The swaps’ tenors run across.",
  quotes: {
    title: (low: string, high: string, highest: string) =>
      `Swaption volatilities run from ${low} to ${high}, and peak at ${highest}`,
    normal: "Normal volatilities, in basis points a year.",
    black: (shift: number) =>
      `Black’s volatilities${shift ? ` with a shift of ${f.shortPercent(shift)}` : ""}, in percent a year.`,
  },
  misses: {
    fitting: "Fitting the model to the whole grid…",
    title: (model: string, miss: number, worst: string) =>
      `${model} misses the whole grid by ${f.basisPoints(miss, 1)} on average, and most at ${worst}`,
    note: "The model less the market, in basis points of normal volatility. The average is the root mean square.",
    failed: "No model of this kind could be fitted to the whole grid. Check its terms.",
    apart: "These are the parameters that suit all quotes best, which may not be yours.",
    beyondCurve: "The longest swaps outlast the curve, which is continued level.",
    use: "Use this fit’s parameters",
  },
  coterminal: {
    title: (count: number, worst: number) =>
      `The fit ${worst < 5e-6 ? "matches" : "misses"} the bond’s own ${count === 1 ? "swaption" : `${count} swaptions`}${worst < 5e-6 ? "" : ` by up to ${f.basisPoints(worst, 1)}`}`,
    note: "The model’s volatility, in steps fitted to the swaptions that end when the bond does (co-terminal). The value rests on these.",
    each: "Each swaption and its miss",
  },
};

export const comparison = {
  title: "Under each model",
  note: "Models other than the chosen one have illustrative parameters, scaled to give a ten-year cap about the same price.",
  fittedNote:
    "Each model is fitted to the bond’s own swaptions. All but the first take their other parameters from the whole grid.",
  heading: ["Model", "Value", "Error", "Without early repayment", "Cost of early repayment"],
  noFit: "It cannot match the quotes.",
  remark: (model: string, remark: string) => `${model}: ${remark}`,
  computing: "Computing the range across models…",
  find: "Find the range across models",
  /** The words before, between and after the two ends. */
  range: (count: number, isFitted: boolean): [string, string, string] => [
    `${count} models ${isFitted ? "fitted to the same swaptions" : "with illustrative parameters, which agree on a cap’s price,"} put the value between `,
    " and ",
    ".",
  ],
  each: (values: string[]) => `${values.join(", ")}.`,
  leftOut: (models: string[]) =>
    `Left out, as unfit for these quotes or terms: ${models.join(", ")}.`,
  doubted: (models: string[]) => `With a warning of their own: ${models.join(", ")}.`,
  asSet: (model: string) => `${model} as set here`,
  use: "Use",
  none: "No other model could be compared, so there is no range across models.",
  needsGrid: "Fit it to swaptions to get one.",
};
