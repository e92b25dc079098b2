import type { DensityPoint, LevyFit } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { useText } from "../../messages/use-text.js";
import { Table } from "../../parts/table.js";

export function Diagnostics({ fit }: { fit: LevyFit }) {
  const text = useText();
  const [t, axes, { f }] = [text.levy, axesFor(text), text];
  const { densities, quantiles, autocorrelations, autocorrelationBound } = fit;
  const kinds = ["normal", "nig", "varianceGamma"] as const;
  const style = (kind: (typeof kinds)[number]) =>
    ({
      label: t.short[kind],
      tone: kind === fit.best.kind ? "accent" : kind === "normal" ? "plain" : "faint",
    }) as const;
  const density = (field: keyof DensityPoint, floor = 0) =>
    pointsOf(
      densities.filter((point) => (point[field] ?? -1) >= floor),
      ({ change }) => change,
      (point) => point[field] ?? 0,
    );
  const floor = 1e-4 * Math.max(...densities.map(({ kernel }) => kernel));
  const curves = (floor?: number): Series[] => [
    { label: t.kernel, mark: "dashed", tone: "plain", points: density("kernel", floor) },
    ...kinds.map(
      (kind): Series => ({ ...style(kind), mark: "line", points: density(kind, floor) }),
    ),
  ];
  const lags = autocorrelations.map((y, lag) => ({ x: lag + 1, y }));
  const tests = (["adf", "changePoint"] as const).flatMap((test) =>
    (["levels", "changes"] as const).map((series) => {
      const { statistic, pValue, criticalValues: critical } = fit[test][series];
      return [
        t.tests[test],
        t.tests[series],
        t.verdicts[test](pValue < 0.05),
        <span key={series} data-result={`${test}.${series}.statistic`}>
          {f.number(statistic, 5)}
        </span>,
        f.number(pValue, 3),
        critical
          ? [critical.onePercent, critical.fivePercent, critical.tenPercent]
              .map((value) => f.number(value, 3))
              .join(", ")
          : "–",
      ];
    }),
  );
  return (
    <div>
      <section class="block">
        <h2>{t.tests.title}</h2>
        <Table label={t.tests.title} heading={t.tests.heading} textColumns={3} rows={tests} />
      </section>
      <Chart
        title={t.density}
        x={axes.change(t.change)}
        y={axes.number(t.densityAxis)}
        series={[
          {
            label: t.histogram,
            isUnmarked: true,
            mark: "bars",
            tone: "faint",
            points: density("histogram"),
          },
          ...curves(),
        ]}
      />
      <Chart
        title={t.logDensity}
        x={axes.change(t.change)}
        y={{
          ...axes.number(t.densityAxis, 4),
          type: "log",
          tick: (value) => (Math.abs(Math.log10(value) % 1) < 1e-9 ? f.short(value) : ""),
        }}
        series={curves(floor)}
      />
      <Chart
        title={t.quantiles}
        note={t.quantilesNote}
        x={axes.change(t.change)}
        y={axes.change(t.change)}
        series={[
          {
            mark: "dashed",
            tone: "plain",
            points: pointsOf(
              quantiles,
              ({ observed }) => observed,
              ({ observed }) => observed,
            ),
          },
          ...kinds.map(
            (kind): Series => ({
              ...style(kind),
              mark: "dots",
              points: pointsOf(
                quantiles,
                ({ observed }) => observed,
                (point) => point[kind],
              ),
            }),
          ),
        ]}
      />
      <Chart
        title={t.autocorrelation(autocorrelations[0] ?? 0)}
        note={t.autocorrelationNote}
        x={axes.count(t.lag)}
        y={axes.number(t.correlation)}
        series={[
          {
            mark: "band",
            tone: "plain",
            points: [0.5, lags.length + 0.5].map((x) => ({
              x,
              low: -autocorrelationBound,
              y: autocorrelationBound,
            })),
          },
          { label: t.correlation, isUnmarked: true, mark: "bars", tone: "accent", points: lags },
        ]}
      />
    </div>
  );
}
