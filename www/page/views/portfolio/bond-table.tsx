import { useState } from "preact/hooks";
import type { Holding, PortfolioRow } from "../../../generated/types.js";
import { isPerpetual } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { downloadCsv } from "../../parts/download.js";
import { Table } from "../../parts/table.js";

const PAGE = 50;

type Entry = Holding & Pick<PortfolioRow, "value">;

interface Column {
  label: string;
  of: (entry: Entry) => string | number | undefined;
  format?: (value: number) => string;
}

/** Empty cells go last in either direction. */
function sorted(entries: Entry[], { of }: Column, direction: number): Entry[] {
  return entries.toSorted((first, second) => {
    const [a, b] = [of(first), of(second)];
    if (a === undefined || b === undefined)
      return Number(a === undefined) - Number(b === undefined);
    return direction * (typeof a === "string" ? a.localeCompare(String(b)) : a - Number(b));
  });
}

export function BondTable({ bonds, rows }: { bonds: Holding[]; rows: PortfolioRow[] }) {
  const { portfolio: t, f } = useText();
  const [order, setOrder] = useState<{ column: number; direction: 1 | -1 }>();
  const [shown, setShown] = useState(PAGE);
  const labels = t.columns;
  const bond: Column = {
    label: labels.bond,
    of: ({ id, name }) => [id, name].filter(Boolean).join(" "),
  };
  const columns: Column[] = [
    bond,
    {
      label: labels.maturity,
      of: ({ product, maturityDate }) =>
        product && isPerpetual(product) ? t.never : (product?.maturityDate ?? maturityDate),
    },
    { label: labels.rate, of: (entry) => entry.coupon || entry.yield, format: f.percent },
    { label: labels.amount, of: (entry) => entry.amount, format: f.compact },
    { label: labels.dirtyPrice, of: ({ value }) => value?.dirtyPrice },
    { label: labels.optionValue, of: ({ value }) => value?.optionValue },
    { label: labels.callProbability, of: ({ value }) => value?.callProbability, format: f.chance },
    {
      label: labels.expectedLife,
      of: ({ value }) => value?.expectedLife,
      format: (years) => f.number(years, 1),
    },
    {
      label: labels.effectiveDuration,
      of: ({ value }) => value?.effectiveDuration,
      format: (years) => f.number(years, 1),
    },
  ];
  if (rows.some(({ value }) => value?.fit)) {
    const inBasisPoints = (miss?: number) => miss && 1e4 * miss;
    columns.push({
      label: labels.miss,
      of: ({ value }) => inBasisPoints(value?.fit?.rootMeanSquareMiss),
      format: (miss) => f.number(miss, 1),
    });
  }
  const all: Entry[] = bonds.map((holding, index) => ({
    ...holding,
    problem: undefined,
    ...rows[index],
  }));
  const entries = order ? sorted(all, columns[order.column] ?? bond, order.direction) : all;
  const [valued, skipped] = [
    entries.filter(({ value }) => value),
    entries.filter(({ problem }) => problem),
  ];
  const reason = ({ problem }: Entry) => problem && t.problems[problem.code](problem.message);

  const cell = (entry: Entry, { of, format = f.number }: Column) => {
    const value = of(entry);
    return typeof value === "number" ? format(value) : value;
  };
  const heading = columns.map(({ label }, column) => (
    <button
      key={label}
      type="button"
      class="sorter"
      onClick={() =>
        setOrder({ column, direction: order?.column === column && order.direction === 1 ? -1 : 1 })
      }
    >
      {label}
    </button>
  ));
  const exported: Column[] = [
    ...columns,
    { label: labels.issuer, of: (entry) => entry.issuer },
    { label: labels.currency, of: (entry) => entry.currency },
    { label: labels.cleanPrice, of: ({ value }) => value?.cleanPrice },
    { label: labels.errorEstimate, of: ({ value }) => value?.errorEstimate },
    { label: labels.marketValue, of: ({ value }) => value?.marketValue },
    { label: labels.problem, of: reason },
  ];
  const save = () =>
    downloadCsv("portfolio", [
      exported.map(({ label }) => label),
      ...entries.map((entry) => exported.map(({ of }) => of(entry))),
    ]);
  return (
    <>
      <section class="block stack">
        <h2>{t.each}</h2>
        <Table
          label={t.each}
          heading={heading}
          order={order}
          rows={valued.slice(0, shown).map((entry) => columns.map((column) => cell(entry, column)))}
        />
        <div class="buttons">
          {shown < valued.length && (
            <button type="button" onClick={() => setShown(shown + 4 * PAGE)}>
              {t.more(valued.length - shown)}
            </button>
          )}
          <button type="button" onClick={save}>
            {t.exportAll}
          </button>
        </div>
      </section>
      {skipped.length > 0 && (
        <section class="block">
          <h2>{t.notValued}</h2>
          <Table
            label={t.notValued}
            heading={[labels.bond, labels.currency, labels.problem]}
            textColumns={3}
            rows={skipped.map((entry) => [bond.of(entry), entry.currency, reason(entry)])}
          />
        </section>
      )}
    </>
  );
}
