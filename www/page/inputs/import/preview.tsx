import type { ComponentChildren } from "preact";
import type { Holding, Imported } from "../../../generated/types.js";
import { paragraph } from "../../messages/format.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { Table } from "../../parts/table.js";
import { reasonOf } from "./problem.js";

/** The first and last few. */
const ends = <T,>(rows: T[]) => (rows.length > 6 ? [...rows.slice(0, 3), ...rows.slice(-3)] : rows);

/** The first call's date and how often others follow. */
function callOf({ data: t, f }: Catalogue, { product }: Holding): string {
  const call = product && "call" in product ? product.call : undefined;
  const first = call?.firstDate ?? call?.dates?.[0]?.date;
  if (!call || !first) return "–";
  const every = call.everyMonths ? t.every(t.term(call.everyMonths / 12)) : t.choices.once;
  return `${f.date(first)}, ${call.continuous ? t.choices.daily : every}`;
}

function describe(text: Catalogue, data: Imported): [string, string[], ComponentChildren[][]] {
  const { data: t, f, chart, market, terms, calibration, columns } = text;
  const count = data.rows.length;
  const rate = (value?: number) => (value === undefined ? "" : f.shortPercent(value));
  const date = (value?: string) => (value ? f.date(value) : "");
  const span = (rows: { date: string }[]) =>
    [date(rows[0]?.date), date(rows.at(-1)?.date)] as const;
  switch (data.kind) {
    case "parCurves":
    case "zeroCurves": {
      const days = ends(data.rows);
      const terms = [
        ...new Set(days.flatMap(({ points }) => points.map(({ years }) => years))),
      ].sort((a, b) => a - b);
      const cells = days.map(({ date: day, points }) => [
        date(day),
        ...terms.map((term) => rate(points.find(({ years }) => years === term)?.rate)),
      ]);
      return [
        t.found[data.kind](count, ...span(data.rows)),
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
    case "discountFactors":
      return [
        t.found.discountFactors(count),
        [t.termHeading, columns.roles.discountFactor, market.rate],
        ends(data.rows).map((point) => [
          t.term(point.years),
          f.short(point.discountFactor),
          f.percent(point.zeroRate),
        ]),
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
    case "bondListing": {
      const bonds = data.rows.filter(({ problem }) => problem?.code !== "notABond");
      const without = data.rows.filter(({ problem }) => problem).length;
      const { amount, price } = columns.roles;
      const short = (value?: number) => (value === undefined ? "" : f.short(value));
      return [
        paragraph(t.found.bondListing(bonds.length), without > 0 && t.found.without(without)),
        [t.bond, terms.maturityDate, market.rate, t.timesAYear, amount, price, t.call],
        ends(bonds).map((bond) => [
          <>
            {bond.name ?? bond.id ?? bond.issuer}
            <small class="example">{reasonOf(text, bond)}</small>
          </>,
          date(bond.maturityDate),
          rate(bond.product?.kind === "zeroCoupon" ? bond.yield : bond.coupon),
          short(
            bond.product?.kind === "fixedRate" && bond.coupon
              ? bond.product.couponsPerYear
              : undefined,
          ),
          bond.amount === undefined ? "" : f.number(bond.amount, 0),
          short(bond.quote?.cleanPrice ?? bond.quote?.dirtyPrice),
          callOf(text, bond),
        ]),
      ];
    }
  }
}

export function Preview({ data }: { data: Imported }) {
  const text = useText();
  const [found, heading, rows] = describe(text, data);
  const summary = paragraph(found, data.date && text.data.found.on(data.date));
  return (
    <div>
      <p role="status">
        <strong>{summary}</strong>
      </p>
      <Table label={summary} heading={heading} rows={rows} />
    </div>
  );
}
