import type { Issuance, IssuancePeriod, IssueGaps, IssueYield } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, stacked } from "../../charts/spec.js";
import { useText } from "../../messages/use-text.js";

export function PeriodsChart({ byYear }: { byYear: IssuancePeriod[] }) {
  const text = useText();
  const [t, axes] = [text.issuance, axesFor(text)];
  const peak = (field: "issues" | "firstCalls") =>
    byYear.toSorted((a, b) => b[field] - a[field])[0];
  const [issued, called] = [peak("issues"), peak("firstCalls")];
  if (!issued || !called) return null;
  const points = (field: "issues" | "firstCalls") =>
    pointsOf(
      byYear,
      ({ startDate }) => startDate,
      (year) => year[field],
    );
  return (
    <Chart
      title={t.peaks(
        issued.startDate.slice(0, 4),
        called.firstCalls > 0 ? called.startDate.slice(0, 4) : undefined,
      )}
      x={axes.year()}
      y={axes.count(t.bonds)}
      series={[
        { label: t.issued, mark: "bars", tone: "faint", points: points("issues") },
        {
          label: t.firstCalls,
          mark: "line",
          tone: "accent",
          points: called.firstCalls > 0 ? points("firstCalls") : [],
        },
      ]}
    />
  );
}

/** Longer gaps share the last bar. */
const LONGEST_GAP = 60;

export function GapsChart({ gaps }: { gaps: IssueGaps }) {
  const text = useText();
  const [t, axes] = [text.issuance.gaps, axesFor(text)];
  const points = gaps.days.map((days) => ({
    x: Math.min(days, LONGEST_GAP),
    y: 1 / gaps.days.length,
  }));
  return (
    <Chart
      title={t.title(gaps.medianDays, gaps.withinTenDays, gaps.withinTwentyDays)}
      note={t.note(LONGEST_GAP)}
      x={axes.count(t.x)}
      y={axes.percent(t.y)}
      series={stacked([{ label: t.y, isUnmarked: true, mark: "bars", tone: "accent", points }])}
    />
  );
}

export function YieldCharts({ yields, meanSpread, correlation }: Issuance) {
  const text = useText();
  const [t, axes] = [text.issuance.yields, axesFor(text)];
  const line = (field: Exclude<keyof IssueYield, "date">) =>
    yields.flatMap(({ date, [field]: y }) => (y === undefined ? [] : [{ x: Date.parse(date), y }]));
  const [rates, changes] = [yields.map((day) => day.yield), line("change")];
  return (
    <>
      <Chart
        title={
          meanSpread === undefined || correlation === undefined
            ? t.title(Math.min(...rates), Math.max(...rates))
            : t.beside(meanSpread, correlation)
        }
        note={t.note(yields.length)}
        x={axes.date()}
        y={axes.percent(text.terms.yield)}
        series={[
          { label: t.benchmark, mark: "line", tone: "plain", points: line("benchmark") },
          { label: t.atIssue, mark: "line", tone: "accent", points: line("yield") },
        ]}
      />
      <Chart
        title={t.changes(Math.max(...changes.map(({ y }) => Math.abs(y))))}
        x={axes.date()}
        y={axes.change(text.levy.change)}
        series={[
          {
            label: text.levy.change,
            isUnmarked: true,
            mark: "line",
            tone: "plain",
            points: changes,
          },
        ]}
      />
    </>
  );
}
