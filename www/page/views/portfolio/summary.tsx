import type { ComponentChildren } from "preact";
import type { Portfolio } from "../../../generated/types.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Figures, Lead } from "../../parts/figures.js";
import { Table } from "../../parts/table.js";
import { valuedTotal } from "./range.js";

interface SummaryProps {
  portfolio: Portfolio;
  date: string;
  /** Stands right below the model's value, if that is the headline. */
  children: ComponentChildren;
}

/** Every sum is over the valued bonds, and at their prices where they have them. */
function sumsOf(portfolio: Portfolio) {
  const valued = valuedTotal(portfolio);
  return {
    count: valued?.valuedBonds ?? 0,
    currency: valued?.currency ?? "",
    sums: portfolio.atQuotes ?? valued,
  };
}

export function PortfolioVerdict({ portfolio }: { portfolio: Portfolio }) {
  const t = useText().portfolio;
  const { count, currency, sums } = sumsOf(portfolio);
  const sentences = sums?.marketValue
    ? [
        t.worth(count, currency, sums.marketValue, portfolio.atQuotes !== undefined),
        sums.optionValue === 0 ? t.noCalls : t.cost(currency, sums.optionValue),
      ]
    : [t.valued(count)];
  return <Lead sentences={sentences} />;
}

export function Summary({ portfolio, date, children }: SummaryProps) {
  const { portfolio: t, f } = useText();
  const { totals, rows, atQuotes } = portfolio;
  const { count, sums } = sumsOf(portfolio);
  const cells = totals.map((total) => [
    total.currency || "–",
    ...[total.bonds, total.valuedBonds].map((value) => f.number(value, 0)),
    ...[total.valuedAmount, sums?.marketValue, sums?.optionValue].map((value) =>
      total.valuedBonds && value !== undefined ? f.number(value, 0) : "–",
    ),
  ]);
  const unsized = rows.filter(({ value }) => value && value.marketValue === undefined).length;
  const unpriced = count - (atQuotes?.quotedBonds ?? count);
  return (
    <>
      {sums?.marketValue && !atQuotes ? children : null}
      <p class="standfirst">
        {paragraph(
          t.on(date),
          unpriced > 0 && t.unpriced(unpriced),
          unsized > 0 && unsized < count && t.unsized(unsized),
          count < rows.length && t.skipped(rows.length - count),
        )}
      </p>
      {atQuotes?.marketValue ? (
        <Figures
          figures={[
            {
              field: "atQuotes.marketValue",
              value: atQuotes.marketValue,
              text: t.figures.marketValue,
              format: f.fineCompact,
            },
            {
              field: "atQuotes.effectiveDuration",
              value: atQuotes.effectiveDuration,
              text: t.figures.duration,
            },
            {
              field: "atQuotes.calledWithinYear",
              value: atQuotes.calledWithinYear,
              text: t.figures.called,
              format: (amount) => f.compact(Math.round(amount)),
            },
          ]}
        />
      ) : null}
      <Table label={t.totals} heading={t.totalsHeading} rows={cells} />
    </>
  );
}
