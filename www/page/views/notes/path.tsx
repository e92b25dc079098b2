import type { ComponentChildren } from "preact";
import type { Observation, RateFan } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useResult } from "../../engine/use-result.js";
import { monthsAfter, yearsAfter } from "../../form/dates.js";
import type { Note } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { Figures, ifFound } from "../../parts/figures.js";
import { useKept } from "../../workspace/context.js";
import type { NoteRequest } from "./examples.js";

const HANDLES = 12;
const HIGHEST_RATE = 0.1;

interface PathChartProps extends Partial<Pick<NoteRequest, "market" | "issue">> {
  note: Note;
  fixings: Observation[];
  children?: ComponentChildren;
}

const isAhead = (date: string, market: PathChartProps["market"]) =>
  !market || date > market.valuationDate;

/** The coupons still to come that one path of the floating rate gives. */
export function PathChart({ note, fixings, market, issue, children }: PathChartProps) {
  const text = useText();
  const [t, axes] = [text.notes.path, axesFor(text)];
  const outcome = useResult({ version: 1, task: "coupons", product: note, fixings, market, issue });
  if (!outcome.last || outcome.refusal) return null;
  const { presentValue, issuerMargin } = outcome.last.result;
  const coupons = outcome.last.result.coupons.filter(({ date }) => isAhead(date, market));
  const total = coupons.reduce((sum, { amount }) => sum + amount, 0);
  const rateOn = (day: string) => fixings.findLast(({ date }) => date <= day)?.value ?? 0;
  return (
    <Chart
      name="path"
      title={t.title(total, coupons.at(-1)?.rate ?? 0)}
      note={t.note}
      x={axes.date()}
      y={axes.percent(text.terms.coupon)}
      series={[
        {
          label: text.terms.coupon,
          mark: "bars",
          tone: "faint",
          points: pointsOf(
            coupons,
            ({ date }) => date,
            ({ rate }) => rate,
          ),
        },
        {
          label: text.notes.floatingRate,
          mark: "steps",
          tone: "accent",
          points: pointsOf(
            coupons,
            ({ date }) => date,
            ({ startDate }) => rateOn(startDate),
          ),
        },
      ]}
    >
      {children}
      {presentValue !== undefined && (
        <Figures
          small
          figures={[
            { field: "path.presentValue", value: presentValue, text: t.presentValue },
            ...ifFound({ field: "path.issuerMargin", value: issuerMargin, text: t.issuerMargin }),
          ]}
        />
      )}
    </Chart>
  );
}

/** A row of upright sliders that together draw a path of rates. */
export function DraggedPath({ fan, ...path }: Omit<PathChartProps, "fixings"> & { fan: RateFan }) {
  const { notes: t, f } = useText();
  const { note } = path;
  const [rates, setRates] = useKept<Record<string, number>>(`${note.kind}Path`, {});
  const years = Math.max(
    1,
    Number.parseInt(note.maturityDate, 10) - Number.parseInt(note.issueDate, 10),
  );
  const medianOn = (day: string) =>
    Math.round(1000 * (fan.dates.find(({ date }) => date >= day)?.p50 ?? 0)) / 1000;
  const step = Math.ceil(years / HANDLES);
  const fixings = Array.from({ length: Math.ceil(years / step) }, (_, index) => ({
    date: yearsAfter(note.issueDate, step * index),
    value:
      rates[yearsAfter(note.issueDate, step * index)] ??
      medianOn(yearsAfter(note.issueDate, step * index)),
  }));
  const ahead = fixings.filter(({ date }) => isAhead(yearsAfter(date, step), path.market));
  // With a fixing lag, the first rate is read before the issue date.
  const earlier = fixings
    .slice(0, 1)
    .map(({ date, value }) => ({ date: monthsAfter(date, -2), value }));
  return (
    <PathChart {...path} fixings={[...earlier, ...fixings]}>
      <fieldset class="handles">
        <legend class="hint">{t.path.drag}</legend>
        {ahead.map(({ date, value }) => (
          <label key={date} class="hint">
            <span>{f.percent(value, 1)}</span>
            <input
              type="range"
              min={0}
              max={HIGHEST_RATE}
              step={0.001}
              value={value}
              onInput={({ currentTarget: { valueAsNumber } }) =>
                setRates((all) => ({ ...all, [date]: valueAsNumber }))
              }
            />
            {date.slice(0, 4)}
          </label>
        ))}
      </fieldset>
    </PathChart>
  );
}
