import type {
  LossDistribution,
  ReinvestmentResult,
  RiskAtYield,
  SuccessiveRisk,
} from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { useText } from "../../messages/use-text.js";
import { Figures } from "../../parts/figures.js";

export function LossChart({ losses, isBrief }: { losses: LossDistribution; isBrief?: boolean }) {
  const text = useText();
  const [t, axes, { f }] = [text.reinvestment.losses, axesFor(text), text];
  if (!losses.bins[0]) return null;
  // The bar stands just left of zero, beside the first bin.
  const noLoss = -losses.bins[0].lossBp / 1e4;
  const format = (points: number) => f.percent(points / 1e4);
  const fields = ["medianBp", "meanBp", "percentile95Bp", "percentile99Bp"] as const;
  return (
    <Chart
      name="losses"
      title={t.title(losses.probability, losses.percentile99Bp / 1e4)}
      note={t.note}
      x={{ ...axes.percent(t.x), format: (loss) => f.percent(Math.max(0, loss)) }}
      y={axes.percent(t.y)}
      marker={losses.meanBp / 1e4}
      series={[
        {
          label: t.none,
          mark: "bars",
          tone: "plain",
          points: [{ x: noLoss, y: 1 - losses.probability }],
        },
        {
          label: t.y,
          isUnmarked: true,
          mark: "bars",
          tone: "accent",
          points: pointsOf(
            losses.bins,
            ({ lossBp }) => lossBp / 1e4,
            (bin) => bin.probability,
          ),
        },
      ]}
    >
      {!isBrief && (
        <Figures
          small
          figures={fields.map((field) => ({
            field: `losses.${field}`,
            value: losses[field],
            text: t.figures[field],
            format,
            error: format(field === "meanBp" ? losses.meanErrorBp : losses.percentileErrorBp),
          }))}
        />
      )}
    </Chart>
  );
}

export function SuccessiveChart({ risks }: { risks: SuccessiveRisk[] }) {
  const text = useText();
  const [t, axes] = [text.reinvestment.successive, axesFor(text)];
  const [first, last] = [risks[0], risks.at(-1)];
  if (!first || !last) return null;
  return (
    <Chart
      name="successiveCalls"
      title={t.title((last.riskBp - first.riskBp) / 1e4)}
      note={t.note(text.f.error(last.errorBp))}
      x={axes.count(t.x)}
      y={axes.percent(text.reinvestment.risk)}
      series={[
        {
          label: text.reinvestment.risk,
          isUnmarked: true,
          mark: "bars",
          tone: "accent",
          points: pointsOf(
            risks,
            ({ calls }) => calls,
            ({ riskBp }) => riskBp / 1e4,
          ),
        },
      ]}
    />
  );
}

export function BoundaryChart({
  result: { criticalYields, samplePaths = [] },
}: {
  result: ReinvestmentResult;
}) {
  const text = useText();
  const [t, axes] = [text.reinvestment.boundary, axesFor(text)];
  const [first] = criticalYields;
  if (!first) return null;
  const lines = samplePaths.map(({ years, yields }) =>
    years.map((x, step) => ({ x, y: yields[step] ?? 0 })),
  );
  const calls = lines.flatMap((line, index) => (samplePaths[index]?.called ? line.slice(-1) : []));
  const ceiling = Math.min(
    2.5 * (lines[0]?.[0]?.y ?? 0),
    Math.max(...lines.flat().map(({ y }) => y)),
  );
  return (
    <Chart
      name="criticalYields"
      title={t.title(first.years, first.yield)}
      note={t.note}
      x={axes.number(t.x)}
      y={{ ...axes.percent(t.y, 3), domain: [0, ceiling] }}
      series={[
        ...lines.map((points): Series => ({ mark: "line", tone: "faint", points })),
        { mark: "dots", tone: "plain", points: calls },
        {
          label: t.line,
          mark: "line",
          tone: "accent",
          points: pointsOf(
            criticalYields,
            ({ years }) => years,
            (point) => point.yield,
          ),
        },
      ]}
    />
  );
}

export function YieldChart({ rows, marker }: { rows: RiskAtYield[]; marker: number }) {
  const text = useText();
  const [t, axes] = [text.reinvestment, axesFor(text)];
  if (rows.every(({ riskBp }) => riskBp === 0)) return null;
  return (
    <Chart
      name="byYield"
      title={t.byYield.title}
      note={t.byYield.note}
      x={axes.percent(text.terms.yield)}
      y={axes.percent(t.risk)}
      marker={marker}
      series={[
        {
          label: t.risk,
          isUnmarked: true,
          mark: "line",
          tone: "accent",
          points: pointsOf(
            rows,
            (row) => row.yield,
            ({ riskBp }) => riskBp / 1e4,
          ),
        },
      ]}
    />
  );
}
