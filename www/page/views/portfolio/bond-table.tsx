import { useMemo, useState } from "preact/hooks";
import type { Holding, PortfolioRow } from "../../../generated/types.js";
import { reasonOf } from "../../inputs/import/problem.js";
import { useText } from "../../messages/use-text.js";
import { downloadCsv } from "../../parts/download.js";
import { Table } from "../../parts/table.js";
import { useKept } from "../../workspace/context.js";
import { type Column, columnsFor, type Entry, nameOf } from "./columns.js";

const PAGE = 50;

/** Empty cells go last in either direction. */
function sorted(entries: Entry[], { of }: Column, direction: number): Entry[] {
  return entries.toSorted((first, second) => {
    const [a, b] = [of(first), of(second)];
    if (a === undefined || b === undefined)
      return Number(a === undefined) - Number(b === undefined);
    return direction * (typeof a === "string" ? a.localeCompare(String(b)) : a - Number(b));
  });
}

/** Those that have every word of `query` in their code, name, issuer or maturity. */
function matching(entries: Entry[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return entries;
  return entries.filter((entry) => {
    const text = [nameOf(entry), entry.issuer, entry.maturityDate].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

export const useSearch = () => useKept("portfolioSearch", "");

interface BondTableProps {
  bonds: Holding[];
  rows: PortfolioRow[];
  open: (bond: Entry) => void;
}

export function BondTable({ bonds, rows, open }: BondTableProps) {
  const text = useText();
  const { portfolio: t, f } = text;
  const [order, setOrder] = useKept<{ label: string; direction: 1 | -1 } | undefined>(
    "portfolioOrder",
    undefined,
  );
  const [count, setCount] = useState(PAGE);
  const [query, search] = useSearch();
  const hasQuotes = useMemo(() => bonds.some(({ quote }) => quote), [bonds]);
  const {
    all,
    shown: columns,
    exported,
  } = useMemo(() => {
    const all: Entry[] = bonds.map((holding, index) => ({
      ...holding,
      problem: undefined,
      ...rows[index],
    }));
    return { all, ...columnsFor(text, all) };
  }, [bonds, rows, text]);
  const place = columns.findIndex(({ label }) => label === order?.label);
  const entries = useMemo(() => {
    const column = columns[place];
    return column && order ? sorted(all, column, order.direction) : all;
  }, [all, columns, place, order]);
  const found = useMemo(() => matching(entries, query), [entries, query]);
  const [valued, skipped] = [
    found.filter(({ value }) => value),
    found.filter(({ problem }) => problem),
  ];

  const cell = (entry: Entry, { of, format = f.number }: Column, column: number) => {
    const value = of(entry);
    if (column > 0) return typeof value === "number" ? format(value) : value;
    const [title = t.open, ...details] = [entry.name, entry.issuer, entry.id].filter(Boolean);
    return (
      <>
        <button type="button" class="link" title={t.open} onClick={() => open(entry)}>
          {title}
        </button>
        {details.length > 0 && <small class="example">{details.join(" · ")}</small>}
        {hasQuotes && !entry.quote && <small class="example">{t.atModelPrice}</small>}
        {entry.mayBeCallable && <small class="example">{t.mayBeCallable}</small>}
      </>
    );
  };
  const heading = columns.map(({ label }) => (
    <button
      key={label}
      type="button"
      class="sorter"
      onClick={() =>
        setOrder(() => ({
          label,
          direction: order?.label === label && order.direction === 1 ? -1 : 1,
        }))
      }
    >
      {label}
    </button>
  ));
  const save = () =>
    downloadCsv("portfolio", [
      exported.map(({ label }) => label),
      ...entries.map((entry) => exported.map(({ of }) => of(entry))),
    ]);
  return (
    <>
      <section class="block stack bonds on-paper">
        <h2>{t.each}</h2>
        <p class="hint">{t.eachNote}</p>
        <input
          type="search"
          aria-label={t.search}
          placeholder={t.search}
          value={query}
          onInput={({ currentTarget: { value } }) => search(() => value)}
        />
        {valued.length > 0 ? (
          <Table
            label={t.each}
            heading={heading}
            names={columns.map(({ label }) => label)}
            order={order && { column: place, direction: order.direction }}
            rows={valued
              .slice(0, count)
              .map((entry) => columns.map((column, at) => cell(entry, column, at)))}
          />
        ) : (
          <p class="hint">{t.none}</p>
        )}
        <div class="buttons">
          {count < valued.length && (
            <button type="button" onClick={() => setCount(count + 4 * PAGE)}>
              {t.more(valued.length - count)}
            </button>
          )}
          <button type="button" onClick={save}>
            {t.exportAll}
          </button>
        </div>
      </section>
      {skipped.length > 0 && (
        <section class="block on-paper">
          <h2>{t.notValued}</h2>
          <Table
            label={t.notValued}
            heading={[t.columns.bond, t.columns.currency, t.columns.problem]}
            textColumns={3}
            rows={skipped.map((entry) => [nameOf(entry), entry.currency, reasonOf(text, entry)])}
          />
        </section>
      )}
    </>
  );
}
