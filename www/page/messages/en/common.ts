export const app = {
  name: "callrisk",
  tagline: "What a bond’s early repayment costs you",
  disclaimer:
    "Probabilities are risk-neutral: they are the odds that market prices imply, not forecasts. Model values are not investment advice. Everything is computed on your device.",
  inputs: "Inputs",
  computing: "Computing…",
  stale: "The figures shown are for the last inputs that worked.",
  checkField: (label: string) => `Check “${label}”.`,
  failed: "The calculation stopped unexpectedly. Your inputs are kept.",
  retry: "Try again",
  cancel: "Cancel",
  cancelled: "Cancelled.",
  views: {
    bond: "Bond",
    portfolio: "Portfolio",
    reinvestment: "Reinvestment",
    notes: "Structured notes",
    options: "Options",
  },
  exportTable: "Export as CSV",
  close: "Close",
};

export const form = {
  add: "Add a row",
  remove: (row: number) => `Remove row ${row}`,
  cell: (column: string, row: number) => `${column}, row ${row}`,
  slider: (label: string) => `${label}, slider`,
  units: { percent: "%", years: "years", months: "months", days: "days", basisPoints: "bp" },
};

export const chart = {
  data: "Data",
  firstRows: (shown: number, all: number) => `The first ${shown} of ${all} rows.`,
  date: "Date",
  year: "Year",
};
