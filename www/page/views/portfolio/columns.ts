// The columns of a portfolio's table, and of its export.
import type { Holding, PortfolioRow } from "../../../generated/types.js";
import { reasonOf } from "../../inputs/import/problem.js";
import { isPerpetual } from "../../inputs/product.js";
import type { Catalogue } from "../../messages/use-text.js";

export type Entry = Holding & Pick<PortfolioRow, "value">;

export interface Column {
  label: string;
  of: (entry: Entry) => string | number | undefined;
  format?: (value: number) => string;
}

export const nameOf = ({ id, name, issuer }: Entry) =>
  [id, name].filter(Boolean).join(" ") || issuer || "";

/** At its price where a bond has one, and else at the model's. */
const figures = ({ value }: Entry) => value?.atQuote ?? value;

const inBasisPoints = (rate?: number) => rate && 1e4 * rate;

/** `shown` leaves out the columns that no bond fills. */
export function columnsFor(
  text: Catalogue,
  entries: Entry[],
): { shown: Column[]; exported: Column[] } {
  const { portfolio: t, f } = text;
  const labels = t.columns;
  const tenths = (value: number) => f.number(value, 1);
  const hasQuotes = entries.some(({ value }) => value?.atQuote);
  const lifetime: Column[] = [
    {
      label: labels.callProbability,
      of: (entry) => figures(entry)?.callProbability,
      format: f.chance,
    },
    { label: labels.expectedLife, of: (entry) => figures(entry)?.expectedLife, format: tenths },
  ];
  const main: Column[] = [
    { label: labels.bond, of: nameOf },
    {
      label: labels.maturity,
      of: ({ product, maturityDate }) =>
        product && isPerpetual(product) ? t.never : (product?.maturityDate ?? maturityDate),
    },
    {
      label: labels.rate,
      of: (entry) =>
        entry.coupon || (entry.product?.kind === "fixedRate" ? entry.coupon : entry.yield),
      format: f.percent,
    },
    { label: labels.amount, of: (entry) => entry.amount, format: f.compact },
    {
      label: labels.price,
      // A zero is quoted with its accretion.
      of: (entry) =>
        figures(entry)?.[entry.product?.kind === "zeroCoupon" ? "dirtyPrice" : "cleanPrice"],
    },
    {
      label: labels.yieldToWorst,
      of: ({ value }) => value?.atQuote?.yieldToWorst,
      format: f.percent,
    },
    {
      label: labels.spread,
      of: ({ value }) => inBasisPoints(value?.atQuote?.optionAdjustedSpread),
      format: (spread) => f.number(spread, 0),
    },
    {
      label: labels.effectiveDuration,
      of: (entry) => figures(entry)?.effectiveDuration,
      format: tenths,
    },
    {
      label: labels.convexity,
      of: ({ value }) => value?.atQuote?.effectiveConvexity,
      format: (value) => f.number(value, 0),
    },
    { label: labels.optionValue, of: (entry) => figures(entry)?.optionValue },
    {
      label: labels.withinYear,
      of: (entry) => figures(entry)?.callProbabilityWithinYear,
      format: f.chance,
    },
    ...(hasQuotes ? [] : lifetime),
    {
      label: labels.miss,
      of: ({ value }) => inBasisPoints(value?.fit?.rootMeanSquareMiss),
      format: tenths,
    },
  ];
  const more: Column[] = [
    { label: labels.issuer, of: (entry) => entry.issuer },
    { label: labels.currency, of: (entry) => entry.currency },
    { label: labels.dirtyPrice, of: (entry) => figures(entry)?.dirtyPrice },
    { label: labels.marketValue, of: (entry) => figures(entry)?.marketValue },
    { label: labels.modelPrice, of: ({ value }) => value?.cleanPrice },
    { label: labels.errorEstimate, of: ({ value }) => value?.errorEstimate },
    {
      label: labels.problem,
      of: (entry) => reasonOf(text, entry) ?? (entry.mayBeCallable ? t.mayBeCallable : undefined),
    },
  ];
  const shown = main.filter(({ of }) =>
    entries.some((entry) => entry.value && of(entry) !== undefined),
  );
  const rest = main.filter(
    (column) => !shown.includes(column) && entries.some((entry) => column.of(entry) !== undefined),
  );
  return { shown, exported: [...shown, ...rest, ...(hasQuotes ? lifetime : []), ...more] };
}
