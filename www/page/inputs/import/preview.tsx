import type { Imported } from "../../../generated/types.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { Table } from "../../parts/table.js";

/** The first and last few. */
const ends = <T,>(rows: T[]) => (rows.length > 6 ? [...rows.slice(0, 3), ...rows.slice(-3)] : rows);

function describe(
  { data: t, f, chart, market, terms, calibration }: Catalogue,
  data: Imported,
): [string, string[], string[][]] {
  const count = data.rows.length;
  const rate = (value?: number) => (value === undefined ? "" : f.shortPercent(value));
  const date = (value?: string) => (value ? f.date(value) : "");
  const span = (rows: { date: string }[]) =>
    [date(rows[0]?.date), date(rows.at(-1)?.date)] as const;
  switch (data.kind) {
    case "parCurves": {
      const days = ends(data.rows);
      const terms = [
        ...new Set(days.flatMap(({ points }) => points.map(({ years }) => years))),
      ].sort((a, b) => a - b);
      const cells = days.map(({ date: day, points }) => [
        date(day),
        ...terms.map((term) => rate(points.find(({ years }) => years === term)?.rate)),
      ]);
      return [
        t.found.parCurves(count, ...span(data.rows)),
        [chart.date, ...terms.map(t.term)],
        cells,
      ];
    }
    case "series": {
      const write = data.warnings.some(({ code }) => code === "notRates") ? f.short : rate;
      return [
        t.found.series(count, ...span(data.rows)),
        [chart.date, t.value],
        ends(data.rows).map((day) => [date(day.date), write(day.value)]),
      ];
    }
    case "rates":
      return [
        t.found.rates(count),
        [t.termHeading, market.rate],
        ends(data.rows).map((point) => [t.term(point.years), rate(point.rate)]),
      ];
    case "optionQuotes":
      return [
        t.found.optionQuotes(
          count,
          calibration.instruments[data.instrument],
          calibration.conventions[data.convention],
        ),
        [t.termHeading, calibration.strike, calibration.volatility],
        ends(data.rows).map((quote) => [
          calibration.quoteName(quote),
          rate(quote.strike) || calibration.atTheMoney,
          rate(quote.volatility),
        ]),
      ];
    case "bondListing":
      return [
        t.found.bondListing(count),
        [t.bond, terms.issueDate, terms.maturityDate, terms.coupon, terms.yield],
        ends(data.rows).map((bond) => [
          bond.name ?? bond.id ?? "",
          date(bond.issueDate),
          date(bond.maturityDate),
          rate(bond.coupon),
          rate(bond.yield),
        ]),
      ];
  }
}

export function Preview({ data }: { data: Imported }) {
  const [summary, heading, rows] = describe(useText(), data);
  return (
    <div>
      <p role="status">
        <strong>{summary}</strong>
      </p>
      <Table label={summary} heading={heading} rows={rows} />
    </div>
  );
}
