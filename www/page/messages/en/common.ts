import { f } from "./formats.js";

export const app = {
  name: "callrisk",
  tagline: "What a bond’s early repayment costs you",
  disclaimer:
    "Probabilities are risk-neutral: they are the odds that market prices imply, not forecasts. Model values are not investment advice. Everything is computed on your device.",
  implied: "Prices imply these chances. They are no forecast.",
  licences: "Licences",
  results: "Results",
  inputs: "Inputs",
  computing: "Computing…",
  stale: "The figures shown are for the last inputs that worked.",
  checkField: (label: string) => `Check “${label}”.`,
  failed: "The calculation stopped unexpectedly. Your inputs are kept.",
  retry: "Try again",
  cancel: "Cancel",
  cancelled: "Cancelled.",
  views: {
    offer: "Offer",
    bond: "Bond",
    compare: "Compare",
    portfolio: "Portfolio",
    reinvestment: "Reinvestment",
    notes: "Structured notes",
    options: "Options",
    tour: "Start here",
    papers: "Papers",
    replay: "Replay",
  },
  exportTable: "Export as CSV",
  close: "Close",
};

export const form = {
  add: "Add a row",
  remove: (row: number) => `Remove row ${row}`,
  cell: (column: string, row: number) => `${column}, row ${row}`,
  slider: (label: string) => `${label}, slider`,
  readAs: (value: string) => `Read as ${value}.`,
  datePattern: "yyyy-mm-dd",
  perThousand: (price: number) => `Prices here are per 100. Did you mean ${f.short(price)}?`,
  notInPoints: "This is in points a year, and about 1 is usual. Is yours a percentage of the rate?",
  units: { percent: "%", years: "years", months: "months", days: "days", basisPoints: "bp" },
};

export const chart = {
  data: "Data",
  save: "Save the chart as SVG",
  firstRows: (shown: number, all: number) => `The first ${shown} of ${all} rows.`,
  date: "Date",
  year: "Year",
};

export const share = {
  share: "Share",
  embed: "Embed",
  save: "Save",
  open: "Open",
  openTitle: "Open a file",
  openHint: "Rates, a list of bonds, option quotes or a history of rates.",
  link: "Link",
  noHistory: "Your history is too long for a link. This one opens the episode of 2007.",
  linkHint:
    "It holds every input, and gives the same digits anywhere. The inputs are sent to no server.",
  snippet: "Paste this into your page",
  snippetHint: "Its readers must be able to reach this page’s address.",
  place: "For",
  places: { page: "Any page that takes HTML", wiki: "MediaWiki or DokuWiki" },
  wikiHint: "The wiki needs the small file that comes with callrisk’s manual.",
  copy: "Copy",
  copied: "Copied",
  theme: "Theme",
  themes: { auto: "As the reader’s device", light: "Light", dark: "Dark" },
  language: "Language",
  compact: "Only this view, without the menus",
  chart: "Chart",
  allCharts: "All of them",
  noChart: "None",
  someInputs: "Choose which inputs are shown",
  someInputsHint: "For more inputs, first unfold their section of the form.",
  tooLong: "This is too large for a link. Save it, and send the file.",
  damaged:
    "That link or file could not be opened. It is damaged, or from a newer version of callrisk.",
  results: "Take the results:",
  heading: ["Field", "Value"],
  print: "Print",
  report: (version: string, seed: number | undefined) =>
    `Computed by callrisk ${version}${seed === undefined ? "" : ` with seed ${seed}`}.`,
};
