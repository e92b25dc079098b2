import type { Calibration, Model, Volatility } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import type { Series } from "../../charts/spec.js";
import { FitTable } from "../../inputs/calibrate/fit-table.js";
import { useText } from "../../messages/use-text.js";

/** One for each of the model's factors. */
function volatilitiesOf(model: Model): Volatility[] {
  if (model.kind === "stochasticHjm") return [];
  if (model.kind === "twoFactorGaussian") return model.factors.map(({ volatility }) => volatility);
  if (model.kind !== "liborMarket") return [model.volatility];
  return "shape" in model.volatility ? [model.volatility.shape] : [];
}

/** The steps that were fitted to the bond's own swaptions, and the miss of each. */
export function CoterminalFit({ fit }: { fit: Calibration }) {
  const text = useText();
  const [t, axes] = [text.swaptions.coterminal, axesFor(text)];
  const end = fit.quotes.at(-1)?.years;
  if (end === undefined) return null;
  const series = volatilitiesOf(fit.model).map((volatility, place, all): Series => {
    const steps = Array.isArray(volatility) ? volatility : [{ untilYears: end, value: volatility }];
    const points = steps.map(({ untilYears, value }) => ({ x: untilYears, y: value }));
    return {
      label: all.length > 1 ? text.hjm.factor(place + 1) : text.model.value,
      isUnmarked: all.length === 1,
      mark: "steps",
      tone: place === 0 ? "accent" : "plain",
      points: [{ x: 0, y: points[0]?.y ?? 0 }, ...points],
    };
  });
  const highest = Math.max(0.001, ...series.flatMap(({ points }) => points.map(({ y }) => y)));
  const worst = Math.max(...fit.quotes.map(({ miss = 0 }) => Math.abs(miss)));
  return (
    <Chart
      name="fit"
      title={t.title(fit.quotes.length, worst)}
      note={t.note}
      x={axes.number(text.model.untilYears)}
      y={{ ...axes.percent(text.model.value, 3), domain: [0, 1.15 * highest] }}
      series={series}
    >
      <details>
        <summary data-result="fit.rootMeanSquareMiss" data-value={fit.rootMeanSquareMiss}>
          {t.each}
        </summary>
        <FitTable quotes={fit.quotes} />
      </details>
    </Chart>
  );
}
