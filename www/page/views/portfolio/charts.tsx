import { useMemo } from "preact/hooks";
import type { RequestFor } from "../../../api/tasks.js";
import type { IncomeLost, PortfolioKeyRate, YearOfCalls } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useJob } from "../../engine/use-job.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Trouble } from "../../parts/notices.js";
import { Progress } from "../../parts/progress.js";
import { Table } from "../../parts/table.js";

export function CallsChart({ callsByYear }: { callsByYear: YearOfCalls[] }) {
  const text = useText();
  const [t, { f }] = [text.portfolio.calls, text];
  const measure = callsByYear.some(({ amount }) => amount !== 0) ? "amount" : "bonds";
  const [peak] = callsByYear.toSorted((a, b) => b[measure] - a[measure]);
  if (!peak) return null;
  const points = pointsOf(
    callsByYear,
    ({ year }) => String(year),
    (year) => year[measure],
  );
  return (
    <Chart
      name="redemption"
      title={t.title(peak.year)}
      note={paragraph(t[measure], text.app.implied)}
      x={axesFor(text).year()}
      y={{
        label: t.y,
        format: (value) => f.number(value, measure === "amount" ? 0 : 2),
        tick: f.compact,
      }}
      series={[{ label: t.y, isUnmarked: true, mark: "bars", tone: "accent", points }]}
    />
  );
}

function KeyRates({ keyRates }: { keyRates: PortfolioKeyRate[] }) {
  const { portfolio, f, data } = useText();
  const t = portfolio.keyRates;
  const [peak] = keyRates.toSorted((a, b) => Math.abs(b.dv01) - Math.abs(a.dv01));
  if (!peak) return null;
  // The terms are evenly spaced, so that the short ones have room.
  const points = keyRates.map(({ dv01 }, place) => ({ x: place, y: dv01 }));
  const termAt = (place: number) => {
    const years = keyRates[place]?.years;
    return years === undefined ? "" : data.term(years);
  };
  return (
    <Chart
      name="keyRates"
      title={t.title(data.term(peak.years), peak.dv01)}
      note={t.note}
      x={{ label: data.termHeading, format: termAt, tick: termAt }}
      y={{ label: t.y, format: (value) => f.number(value), tick: f.compact }}
      series={[{ label: t.y, isUnmarked: true, mark: "bars", tone: "accent", points }]}
    />
  );
}

function Income({ falls }: { falls: IncomeLost[] }) {
  const { portfolio, f } = useText();
  const t = portfolio.income;
  const headline = falls[1] ?? falls[0];
  if (!headline?.income) return null;
  const rows = falls.map(({ shift, calledAmount, income, incomeLost }) => [
    f.shortPercent(-shift),
    f.number(calledAmount, 0),
    <span key="lost" data-result="incomeLost" data-value={incomeLost}>
      {f.number(incomeLost, 0)}
    </span>,
    f.percent(incomeLost / income, 1),
  ]);
  const title = t.title(-headline.shift, headline.incomeLost, headline.income);
  return (
    <section class="block">
      <h2>{title}</h2>
      <p class="hint">{t.note}</p>
      <Table label={title} heading={t.heading} rows={rows} />
    </section>
  );
}

/** It prices each bond many more times, and so follows the table. */
export function PortfolioRisk({ request }: { request?: RequestFor<"portfolio"> }) {
  const t = useText().portfolio;
  const job = useJob(
    useMemo(
      (): typeof request => request && { ...request, include: ["keyRates", "incomeLost"] },
      [request],
    ),
  );
  const result = job.isBusy || job.refusal || job.isCancelled ? undefined : job.last?.result;
  if (!request) return null;
  return (
    <>
      <Progress job={job} />
      <Trouble outcome={{ ...job, last: undefined }} />
      {job.isBusy && <p class="block hint">{t.findingRisk}</p>}
      {result?.incomeLost && <Income falls={result.incomeLost} />}
      {result?.keyRates && <KeyRates keyRates={result.keyRates} />}
    </>
  );
}
