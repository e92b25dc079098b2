// The tree beside least squares: each as it is made finer, against the quadrature.
import type { Method, PriceResult } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { runJob } from "../../engine/job.js";
import { priceError } from "../../engine/price-error.js";
import { useRows } from "../../engine/use-rows.js";
import type { SecurityRequest } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";
import { unquoted } from "./use-quoted.js";

interface Run {
  kind: Method["kind"];
  /** Steps a year, or paths. */
  size: number;
  result: PriceResult;
}

const TRIALS: { size: number; method: Method }[] = [
  { size: 0, method: { kind: "quadrature" } },
  ...[2, 4, 12, 24, 48, 96, 192].map((size) => ({
    size,
    method: { kind: "tree" as const, stepsPerYear: size },
  })),
  ...[1024, 4096, 16_384, 65_536, 131_072].map((size) => ({
    size,
    method: { kind: "monteCarlo" as const, paths: size },
  })),
];

/** A simulation's error is one standard error. */
const reachOf = (result: PriceResult) =>
  priceError(result) + (result.simulation ? result.errorEstimate : 0);

function Converging({ runs, exact, x }: { runs: Run[]; exact: number; x: string }) {
  const text = useText();
  const [t, axes] = [text.methods, axesFor(text)];
  const last = runs.at(-1);
  if (!last || runs.length < 2) return null;
  const name = text.method.kinds[last.kind];
  const line = (y: (run: Run) => number) => pointsOf(runs, ({ size }) => size, y);
  const band = runs.map(({ size, result }) => ({
    x: size,
    low: result.dirtyPrice - exact - reachOf(result),
    y: result.dirtyPrice - exact + reachOf(result),
  }));
  return (
    <Chart
      title={t.converges(name, Math.abs(last.result.dirtyPrice - exact))}
      note={t.band}
      x={{ label: x, format: text.f.short, tick: text.f.compact, type: "log" }}
      y={axes.number(t.gap, 5)}
      series={[
        { label: t.error, mark: "band", tone: "accent", isUnmarked: true, points: band },
        {
          label: text.method.kinds.quadrature,
          mark: "dashed",
          tone: "plain",
          points: line(() => 0),
        },
        {
          label: name,
          mark: "line",
          tone: "accent",
          points: line(({ result }) => result.dirtyPrice - exact),
        },
      ]}
    />
  );
}

export function MethodComparison({ request }: { request: SecurityRequest }) {
  const { methods: t, method: names, app, f } = useText();
  const outcome = useRows(unquoted(request), async function* (input, signal): AsyncIterable<Run> {
    for (const { size, method } of TRIALS)
      yield {
        kind: method.kind,
        size,
        result: await runJob({ ...input, method, include: undefined }, signal),
      };
  });
  const of = (kind: Run["kind"]) => outcome.rows.filter((run) => run.kind === kind);
  const finest = (["quadrature", "tree", "monteCarlo"] as const).flatMap((kind) =>
    of(kind).slice(-1),
  );
  const exact = finest[0]?.result.dirtyPrice ?? 0;
  return (
    <div class="stack" aria-busy={outcome.isBusy}>
      <p class="hint">{t.note}</p>
      <Trouble outcome={outcome} />
      <Table
        label={t.title}
        heading={t.heading}
        rows={finest.map(({ kind, result }) => [
          names.kinds[kind],
          <span key={kind} data-result={`methods.${kind}`} data-value={result.dirtyPrice}>
            {f.number(result.dirtyPrice, 4)}
          </span>,
          f.error(reachOf(result)),
        ])}
      />
      <Warnings warnings={finest.flatMap(({ result }) => result.warnings)} />
      <Converging runs={of("tree")} exact={exact} x={names.stepsPerYear} />
      <Converging runs={of("monteCarlo")} exact={exact} x={names.paths} />
      {outcome.isBusy && <p class="hint">{app.computing}</p>}
    </div>
  );
}
