import type { Volatility } from "../../../generated/types.js";
import { f } from "./formats.js";

const term = (years: number) =>
  years < 1
    ? `${f.short(Math.round(1200 * years) / 100)}M`
    : `${f.short(Math.round(100 * years) / 100)}Y`;

export const data = {
  loadRates: "Load rates…",
  loadRatesTitle: "Load interest rates",
  ratesHint:
    "Bring a file of the US Treasury, the Federal Reserve, the Bank of England or the ECB, or any table of terms and rates. It can be text or a workbook.",
  pick: "Choose a file",
  orDrop: "or drop it here. It stays on your device.",
  paste: "Or paste cells from a spreadsheet",
  orExample: "Examples:",
  examples: { usd2003: "USD, July 2003", usd2005: "USD, July 2005", twd2006: "TWD, March 2006" },
  atCell: (row: number, column: string, cause: string) =>
    `Row ${row}, column “${column}”: ${cause}`,
  wrongKind: "That is not the kind of table needed here. Your inputs are unchanged.",
  choices: {
    monthFirst: "Month, day, year",
    dayFirst: "Day, month, year",
    yearFirst: "Year, month, day",
    republicOfChina: "Republic of China year",
    percent: "Percentages",
    decimal: "Decimals",
    basisPoints: "Basis points",
    normal: "Normal (Bachelier)",
    black: "Black (lognormal)",
    point: "Point: 1,234.5",
    comma: "Comma: 1.234,5",
    windows1252: "Western European",
    big5: "Chinese (Big5)",
    couponDates: "On each coupon date",
    daily: "On any day",
    monthly: "Monthly",
    quarterly: "Quarterly",
    semiannual: "Twice a year",
    annual: "Yearly",
    once: "Only once",
  },
  found: {
    parCurves: (count: number, first: string, last: string) =>
      `Par yields for ${f.short(count)} days, from ${first} to ${last}.`,
    zeroCurves: (count: number, first: string, last: string) =>
      `Zero rates for ${f.short(count)} days, from ${first} to ${last}.`,
    discountFactors: (count: number) => `Discount factors for ${count} terms.`,
    series: (count: number, first: string, last: string) =>
      `A series of ${f.short(count)} days, from ${first} to ${last}.`,
    rates: (count: number) => `Rates for ${count} terms.`,
    optionQuotes: (count: number, instrument: string, convention: string) =>
      `${instrument}: ${count} quotes. Volatilities: ${convention}.`,
    bondListing: (count: number) =>
      `A list of ${f.short(count)} ${count === 1 ? "bond" : "bonds"}.`,
    without: (count: number) => `Rows that cannot be valued: ${f.short(count)}.`,
    on: (date: string) => `The file is of ${f.date(date)}.`,
  },
  term,
  termHeading: "Term",
  value: "Value",
  bond: "Bond",
  timesAYear: "Paid a year",
  call: "Call",
  every: (term: string) => `then every ${term}`,
  day: "Day",
  takeDay: (date: string) => `Use the rates of ${f.date(date)}`,
  meaning: "These rates are",
  useRates: "Use these rates",
  fit: {
    open: "Smooth…",
    title: "Fit an exponential formula",
    worst: (miss: number) =>
      `The formula misses no quote by more than ${f.number(1e4 * miss, 1)} basis points`,
    note: "Continuously compounded zero rates.",
    rSquared: (share: number) => `R² is ${f.number(share, 4)}.`,
    use: "Use the formula",
  },
};

export const calibration = {
  open: "Find it from market data…",
  title: "Calibrate the model",
  source: "From",
  sources: {
    quotes: "Prices of caps, caplets or swaptions",
    history: "The history of a short rate",
  },
  quotesHint: "Bring a table of terms and volatilities, with strikes unless they are at the money.",
  historyHint:
    "Bring a FRED series such as DGS3MO, the Treasury’s par yield file, or any dates and rates.",
  exampleCaplets: "TWD caplets of 2006",
  smile: (term: string, miss: number) =>
    `Across the strikes at ${term}, the fit misses by up to ${f.basisPoints(miss, 1)} of normal volatility`,
  exampleCurve: (date: string) => `Cap quotes of ${f.date(date)}, on that day’s curve.`,
  instrument: "Quotes of",
  instruments: { cap: "Caps", caplet: "Caplets", swaption: "Swaptions" },
  convention: "Volatilities",
  conventions: { black: "Black (lognormal)", normal: "Normal (Bachelier)" },
  quoteName: ({ years, tenorYears }: { years: number; tenorYears?: number }) =>
    tenorYears ? `${term(years)} × ${term(tenorYears)}` : term(years),
  shift: "Shift",
  shiftHint: "For shifted Black: what is added to every rate.",
  loadedGrid: "The loaded swaptions",
  miss: "Miss, bp",
  missed: (miss: number) =>
    `The fit misses the quotes by **${f.basisPoints(miss, 1)}** of normal volatility, as a root mean square.`,
  strike: "Strike",
  atTheMoney: "At the money",
  volatility: "Volatility",
  holdReversion: "Hold mean reversion at",
  holdReversionHint: "If empty it is fitted, or with steps is 0.03.",
  weighting: "Match",
  weightings: { price: "Prices", volatility: "Volatilities" },
  stepped: "Let the volatility step at each expiry",
  found: (reversion: number, volatility: Volatility) =>
    `Mean reversion **${f.number(reversion, 4)}**, and volatility ${typeof volatility === "number" ? `**${f.percent(volatility, 3)}**` : `in **${volatility.length}** steps`}.`,
  use: "Use these values",
  fitTable: "Quotes against the model",
  market: "Quoted",
  model: "Fitted",
  marketVolatility: "Quoted volatility",
  modelVolatility: "Model volatility",
  marketPrice: "Quoted price",
  modelPrice: "Model price",
  capletVolatility: "Stripped caplet volatility",
  firstDate: "First day",
  lastDate: "Last day",
  sampling: "Days used",
  samplings: { monthEnd: "The last of each month", all: "All" },
  withError: (error: string) => `Standard error ${error}`,
  observations: "Observations",
};
