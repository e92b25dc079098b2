import type { Catalogue } from "../messages/use-text.js";
import type { Axis } from "./spec.js";

/** The usual axes, in the page's language. */
export function axesFor({ f, chart }: Catalogue) {
  return {
    date: (): Axis => ({ label: chart.date, type: "date", format: f.date }),
    year: (): Axis => ({
      label: chart.year,
      type: "date",
      format: (date) => String(new Date(date).getUTCFullYear()),
    }),
    number: (label: string, digits = 2): Axis => ({
      label,
      format: (value) => f.number(value, digits),
      tick: f.short,
      leastSpan: 10 ** (1 - digits),
    }),
    count: (label: string): Axis => ({
      label,
      format: f.short,
      tick: (value) => (Number.isInteger(value) ? f.short(value) : ""),
    }),
    percent: (label: string, digits = 2): Axis => ({
      label,
      format: (value) => f.percent(value, digits),
      tick: f.shortPercent,
      leastSpan: 0.002,
    }),
    change: (label: string): Axis => ({ label, format: f.signedPercent, tick: f.signedPercent }),
  };
}
