import type { Curve } from "../../generated/types.js";
import { axesFor } from "../charts/axes.js";
import { Chart } from "../charts/chart.js";
import { pointsOf, type Series } from "../charts/spec.js";
import { useResult } from "../engine/use-result.js";
import { useText } from "../messages/use-text.js";
import { Trouble } from "./notices.js";
import { Waiting } from "./progress.js";

export function CurveChart({ curve, valuationDate }: { curve: Curve; valuationDate?: string }) {
  const text = useText();
  const [t, axes] = [text.market.chart, axesFor(text)];
  const outcome = useResult({ version: 1, task: "curve", curve, valuationDate });
  const points = outcome.last?.result.points ?? [];
  const [first, last] = [points[0], points.at(-1)];
  if (outcome.refusal || outcome.failed)
    return <Trouble outcome={{ ...outcome, last: undefined }} />;
  if (!first || !last) return <Waiting />;
  const line = (
    rate: "zeroRate" | "forwardRate" | "parRate",
    mark: Series["mark"],
    tone: Series["tone"],
  ) => ({
    label: t[rate],
    mark,
    tone,
    points: pointsOf(
      // A bond of an odd term has a short first coupon, which would draw a saw-tooth.
      rate === "parRate" ? points.filter(({ years }) => Number.isInteger(years)) : points,
      ({ years }) => years,
      (point) => point[rate],
    ),
  });
  return (
    <Chart
      name="curve"
      title={t.title(first.parRate, last.parRate, last.years)}
      note={t.note}
      x={axes.number(text.market.years)}
      y={axes.percent(text.market.rate, 3)}
      series={[
        line("forwardRate", "dashed", "plain"),
        line("zeroRate", "line", "plain"),
        line("parRate", "line", "accent"),
      ]}
    />
  );
}
