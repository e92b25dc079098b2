// A bond through past months: Hull-White estimated anew at each month's end, and the bond priced on that day's rates.
import type { DatedCurve, HistoryEstimate, Method, PriceResult } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { runJob } from "../../engine/job.js";
import { priceError } from "../../engine/price-error.js";
import { run } from "../../engine/use-result.js";
import { useRows } from "../../engine/use-rows.js";
import { FormContext, formFor } from "../../form/context.js";
import { DateField } from "../../form/date-field.js";
import { isWholeDate, monthsAfter } from "../../form/dates.js";
import { GapNotice, type History, LoadHistory, useHistory } from "../../inputs/history.js";
import type { SecurityRequest } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { downloadCsv } from "../../parts/download.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";
import { useKept } from "../../workspace/context.js";

/** The callable zero's paper estimates on 94 months, and then follows 18 more. */
const [MONTHS_ESTIMATED, MONTHS_FOLLOWED] = [94, 18];

const SHORT_TERM = 0.25;

const METHODS = [
  { kind: "quadrature" },
  { kind: "tree" },
  { kind: "monteCarlo" },
] satisfies Method[];

interface Window {
  /** Of the estimates. */
  firstDate: string;
  from: string;
  to: string;
}

interface Month {
  date: string;
  estimate: HistoryEstimate;
  /** One for each method. */
  prices: PriceResult[];
}

async function* follow(
  { market, product }: Pick<SecurityRequest, "market" | "product">,
  curves: DatedCurve[],
  { firstDate, from, to }: Window,
  signal: AbortSignal,
): AsyncIterable<Month> {
  const series = curves.flatMap(({ date, points }) =>
    points.filter(({ years }) => years === SHORT_TERM).map(({ rate }) => ({ date, value: rate })),
  );
  for (const { date, points } of curves.filter(({ date }) => from <= date && date <= to)) {
    const estimate = await run(
      { version: 1, task: "estimateHullWhite", series, firstDate, lastDate: date },
      signal,
    );
    const then = { ...market, valuationDate: date, curve: { kind: "par" as const, points } };
    const prices = [];
    for (const method of METHODS)
      prices.push(
        await runJob(
          { version: 1, task: "price", market: then, product, model: estimate.model, method },
          signal,
        ),
      );
    yield { date, estimate, prices };
  }
}

function Followed({
  request: { market, product },
  history,
}: {
  request: SecurityRequest;
  history: History;
}) {
  const text = useText();
  const [{ pastValues: t, f }, axes] = [text, axesFor(text)];
  const curves = history.curves;
  const lived = curves.filter(
    ({ date }) => date >= product.issueDate && date < (product.maturityDate ?? "9999"),
  );
  const start = (
    lived.find(({ date }) => date >= market.valuationDate) ??
    lived.at(-1 - MONTHS_FOLLOWED) ??
    lived[0]
  )?.date;
  const [typed, update] = useKept<Partial<Window>>("pastWindow", {});
  const usual = (start = curves[0]?.date ?? ""): Window => ({
    firstDate: monthsAfter(`${start.slice(0, 8)}01`, 1 - MONTHS_ESTIMATED),
    from: start,
    to: monthsAfter(`${start.slice(0, 8)}01`, MONTHS_FOLLOWED + 1),
  });
  const window = { ...usual(start), ...typed };
  const [from, to] = [
    [window.from, lived[0]?.date].sort()[1],
    [window.to, lived.at(-1)?.date].sort()[0],
  ];
  const isReady =
    Object.values(window).every(isWholeDate) &&
    from &&
    to &&
    lived.some(({ date }) => from <= date && date <= to);
  const outcome = useRows(
    isReady ? { market, product, id: history.id, window: { ...window, from, to } } : undefined,
    (input, signal) => follow(input, curves, input.window, signal),
  );
  const months = outcome.rows;
  const names = METHODS.map(({ kind }) => text.method.kinds[kind]);
  const heading = [text.chart.date, text.model.meanReversion, text.model.volatility, ...names];
  const line = (place: number, mark: Series["mark"], tone: Series["tone"]): Series => ({
    label: names[place],
    mark,
    tone,
    points: pointsOf(
      months,
      ({ date }) => date,
      ({ prices }) => prices[place]?.dirtyPrice ?? 0,
    ),
  });
  const exact = line(0, "line", "accent");
  const values = exact.points.map(({ y }) => y);
  const cells = months.map(({ date, estimate, prices }) => [
    date,
    Math.max(0, estimate.meanReversion),
    estimate.volatility,
    ...prices.map(({ dirtyPrice }) => dirtyPrice),
  ]);
  // Only the dates that differ are kept, so that the others go on following the bond.
  const keep = (edited: Window) =>
    Object.fromEntries(
      Object.entries(edited).filter(([name, date]) => date !== usual(start)[name as keyof Window]),
    );
  return (
    <FormContext.Provider value={formFor(window, (change) => update(() => keep(change(window))))}>
      <div class="fields">
        <DateField half path="from" label={text.calibration.firstDate} />
        <DateField half path="to" label={text.calibration.lastDate} />
        <DateField half path="firstDate" label={t.estimateFrom} />
      </div>
      <GapNotice {...history} />
      {!isReady && <p class="notice">{t.noMonths}</p>}
      {outcome.refusal?.field === "series" ? (
        <p class="notice trouble">{t.tooFew}</p>
      ) : (
        <Trouble outcome={outcome} />
      )}
      <Warnings
        warnings={months.flatMap(({ estimate, prices }) =>
          [estimate, ...prices].flatMap(({ warnings }) => warnings),
        )}
      />
      <div class="stack" aria-busy={outcome.isBusy}>
        {months.length > 0 && (
          <>
            <Chart
              title={t.chart(months.length, Math.min(...values), Math.max(...values))}
              x={axes.date()}
              y={axes.number(text.bond.shifts.y)}
              series={[exact, line(1, "dashed", "plain"), line(2, "dots", "second")]}
            />
            <Table
              label={t.title}
              heading={heading}
              rows={months.map(({ date, estimate, prices }) => [
                f.date(date),
                f.number(Math.max(0, estimate.meanReversion), 4),
                f.percent(estimate.volatility, 3),
                ...prices.map((price) =>
                  [f.number(price.dirtyPrice, 3), f.visibleError(priceError(price))]
                    .filter(Boolean)
                    .join(" ± "),
                ),
              ])}
            />
            <div class="buttons">
              <button
                type="button"
                disabled={outcome.isBusy}
                onClick={() => downloadCsv("past-values", [heading, ...cells])}
              >
                {text.app.exportTable}
              </button>
            </div>
          </>
        )}
        {outcome.isBusy && <p class="hint">{text.app.computing}</p>}
      </div>
    </FormContext.Provider>
  );
}

export function PastValues({ request }: { request: SecurityRequest }) {
  const [history] = useHistory();
  return (
    <>
      <p class="hint">{useText().pastValues.note}</p>
      <LoadHistory />
      {history && <Followed request={request} history={history} />}
    </>
  );
}
