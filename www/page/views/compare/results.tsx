import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { type Point, pointsOf, type Series } from "../../charts/spec.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Lead } from "../../parts/figures.js";
import { Table } from "../../parts/table.js";
import { termsInWords } from "../security/in-words.js";
import type { Compared } from "./use-comparison.js";

interface Props {
  bonds: Compared[];
}

const TONES = ["accent", "second", "third", "plain"] as const;

/** Spreads closer than a basis point are no reason to choose. */
const SAME_SPREAD = 1e-4;

export function CompareVerdict({ bonds }: Props) {
  const t = useText().compare;
  const [best, next] = bonds
    .flatMap(
      ({ name, quoted: { optionAdjustedSpread: spread, optionAdjustedSpreadError: error = 0 } }) =>
        spread === undefined ? [] : [{ name: name.replaceAll("*", "∗"), spread, error }],
    )
    .sort((a, b) => b.spread - a.spread);
  if (!best) return <Lead sentences={[t.noSpread]} />;
  if (!next) return <Lead sentences={[t.alone(best.name, best.spread)]} />;
  const isTie = best.spread - next.spread < Math.max(SAME_SPREAD, 2 * (best.error + next.error));
  return (
    <Lead
      sentences={[
        isTie
          ? t.tie(best.name, next.name, best.spread)
          : t.best(best.name, best.spread, next.name, next.spread),
      ]}
    />
  );
}

export function SideBySide({ bonds }: Props) {
  const text = useText();
  const { compare: t, f } = text;
  const row = (
    label: string,
    field: string,
    of: (bond: Compared) => number | undefined,
    format: (value: number) => string,
  ) => [
    label,
    ...bonds.map(of).map((value, index) =>
      value === undefined ? (
        "–"
      ) : (
        <span key={index} data-result={`bonds.${index}.${field}`} data-value={value}>
          {format(value)}
        </span>
      ),
    ),
  ];
  const { rows } = t;
  return (
    <section class="on-paper side-by-side">
      <Table
        label={t.table}
        heading={[t.bond, ...bonds.map(({ name }) => name)]}
        rows={[
          row(
            rows.price,
            "quotedCleanPrice",
            ({ quoted }) => quoted.quotedCleanPrice,
            (price) => f.number(price, 3),
          ),
          row(rows.yieldToWorst, "yieldToWorst", ({ quoted }) => quoted.yieldToWorst, f.percent),
          row(
            rows.spread,
            "optionAdjustedSpread",
            ({ quoted }) => quoted.optionAdjustedSpread,
            (spread) => f.basisPoints(spread, 0),
          ),
          row(rows.optionValue, "optionValue", ({ atPrice }) => atPrice?.optionValue, f.number),
          row(
            rows.callProbability,
            "callProbability",
            ({ atPrice }) => atPrice?.redemption?.callProbability,
            f.chance,
          ),
          row(
            rows.expectedLife,
            "expectedLife",
            ({ atPrice }) => atPrice?.redemption?.expectedLife,
            (years) => f.number(years, 1),
          ),
          row(
            rows.duration,
            "effectiveDuration",
            ({ atPrice }) => atPrice?.sensitivities?.effectiveDuration,
            f.number,
          ),
        ]}
      />
      <p class="hint terms">{paragraph(t.note, text.app.implied)}</p>
      {bonds.map(({ name, product }, index) => (
        <p key={index} class="printed hint">
          <b>{name}</b> {termsInWords(text, product)}
        </p>
      ))}
    </section>
  );
}

function linesOf(
  bonds: Compared[],
  mark: Series["mark"],
  points: (bond: Compared) => Point[],
): Series[] {
  return bonds.map((bond, index) => ({
    label: bond.name,
    mark,
    tone: TONES[index] ?? "plain",
    points: points(bond),
  }));
}

export function MovesChart({ bonds }: Props) {
  const text = useText();
  const [t, axes] = [text.compare.moves, axesFor(text)];
  const series = linesOf(bonds, "line", ({ atPrice }) =>
    pointsOf(
      atPrice?.shiftedPrices ?? [],
      ({ shift }) => shift,
      ({ dirtyPrice }) => dirtyPrice / (atPrice?.dirtyPrice ?? 1) - 1,
    ),
  );
  const [worst] = series
    .flatMap(({ label = "", points }) =>
      points.filter(({ x }) => x === 0.01).map(({ y }) => ({ label, change: y })),
    )
    .sort((a, b) => a.change - b.change);
  if (!worst) return null;
  return (
    <Chart
      name="shiftedPrices"
      title={t.title(worst.label, worst.change)}
      note={t.note}
      x={axes.change(text.bond.shifts.x)}
      y={axes.change(t.y)}
      marker={0}
      series={series}
    />
  );
}

export function RepaidChart({ bonds, date }: Props & { date: string }) {
  const text = useText();
  const [t, axes] = [text.compare.repaid, axesFor(text)];
  const series = linesOf(bonds, "line", ({ atPrice, product }) => {
    const { dates, maturityProbability = 0 } = atPrice?.redemption ?? {};
    if (!dates) return [];
    const atMaturity = product.maturityDate
      ? [{ date: product.maturityDate, probability: maturityProbability }]
      : [];
    let sum = 0;
    // Level up to the day before each date, and then a step.
    const steps = [...dates, ...atMaturity].flatMap(({ date, probability }) => {
      const before = { x: Date.parse(date) - 86_400_000, y: sum };
      sum += probability;
      return [before, { x: Date.parse(date), y: sum }];
    });
    return [
      ...new Map(
        [{ x: Date.parse(date), y: 0 }, ...steps].map((point) => [point.x, point]),
      ).values(),
    ];
  });
  const [soonest, next] = bonds
    .flatMap(({ name, atPrice }) =>
      atPrice?.redemption ? [{ name, years: atPrice.redemption.expectedLife }] : [],
    )
    .sort((a, b) => a.years - b.years);
  if (!soonest) return null;
  return (
    <Chart
      name="redemption"
      title={
        next && next.years - soonest.years < 0.1
          ? t.alike(soonest.years)
          : t.title(soonest.name, soonest.years)
      }
      note={paragraph(t.note, text.app.implied)}
      x={axes.date()}
      y={{ ...axes.percent(t.y, 0), domain: [0, 1.02] }}
      series={series}
    />
  );
}
