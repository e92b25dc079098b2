import type { RequestFor } from "../../../api/tasks.js";
import type { WhatIf } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { type Axis, pointsOf } from "../../charts/spec.js";
import { runJob } from "../../engine/job.js";
import { useRows } from "../../engine/use-rows.js";
import { valueAt, withValue } from "../../form/path.js";
import { useText } from "../../messages/use-text.js";
import { Trouble } from "../../parts/notices.js";
import { unquoted } from "./use-quoted.js";

type Swept = Pick<WhatIf, "value" | "dirtyPrice" | "straightPrice">;

function Sweep({ x, rows }: { x: Axis; rows: Swept[] }) {
  const text = useText();
  const t = text.desk.sweeps;
  const line = (field: "dirtyPrice" | "straightPrice") =>
    pointsOf(
      rows,
      ({ value }) => value,
      (each) => each[field],
    );
  const prices = rows.map(({ dirtyPrice }) => dirtyPrice);
  if (rows.length < 2) return null;
  return (
    <Chart
      title={t.chart(x.label, Math.min(...prices), Math.max(...prices))}
      x={x}
      y={axesFor(text).number(text.bond.shifts.y)}
      series={[
        {
          label: text.bond.shifts.straight,
          mark: "line",
          tone: "plain",
          points: line("straightPrice"),
        },
        { label: t.line, mark: "line", tone: "accent", points: line("dirtyPrice") },
      ]}
    />
  );
}

export function Sweeps({ sweeps }: { sweeps: WhatIf[] }) {
  const text = useText();
  const axes = axesFor(text);
  const axisOf = {
    volatility: axes.percent,
    meanReversion: axes.number,
    shift: axes.change,
    firstCall: axes.number,
  };
  return (["volatility", "meanReversion", "shift", "firstCall"] as const).map((input) => (
    <Sweep
      key={input}
      x={axisOf[input](text.desk.inputs[input])}
      rows={sweeps.filter((each) => each.input === input)}
    />
  ));
}

const around = (own: number, step: number) =>
  [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((steps) => own + steps * step).filter((value) => value >= 0);

/** The values to try in each field, given its own. */
const FIELDS: Record<string, (own: number) => number[]> = {
  "market.credit.hazardRate": (own) => around(own, Math.min(own / 4 || 0.005, (1 - own) / 4)),
  "market.credit.recovery": () => [0, 0.2, 0.4, 0.6, 0.8, 1],
  "product.yield": (own) => around(own, 0.005),
  "product.coupon": (own) => around(own, 0.005),
};

/** The issuer's credit and the bond's rate, where the request has them. Each point is a request of its own. */
export function FieldSweeps({ request }: { request: RequestFor<"price"> }) {
  const text = useText();
  const outcome = useRows(unquoted(request), async function* (input, signal) {
    for (const [path, valuesFor] of Object.entries(FIELDS)) {
      const own = valueAt(input, path);
      for (const value of typeof own === "number" ? valuesFor(own) : [])
        yield {
          path,
          value,
          ...(await runJob({ ...withValue(input, path, value), include: undefined }, signal)),
        };
    }
  });
  const labels = {
    "market.credit.hazardRate": text.market.hazardRate,
    "market.credit.recovery": text.market.recovery,
    "product.yield": text.terms.yield,
    "product.coupon": text.terms.coupon,
  };
  return (
    <div aria-busy={outcome.isBusy}>
      <Trouble outcome={outcome} />
      {Object.entries(labels).map(([field, label]) => (
        <Sweep
          key={field}
          x={axesFor(text).percent(label)}
          rows={outcome.rows.filter(({ path }) => path === field)}
        />
      ))}
    </div>
  );
}
