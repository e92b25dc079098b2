import type { RequestFor } from "../../../api/tasks.js";
import type { Curve, Model, Smile } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { useResult } from "../../engine/use-result.js";
import type { ModelOf } from "../../inputs/usual-models.js";
import { useText } from "../../messages/use-text.js";
import { Warnings } from "../../parts/notices.js";

const OFFSETS = Array.from({ length: 17 }, (_, index) => (index - 8) / 400);

const LOOKS = [
  { mark: "dashed", tone: "plain" },
  { mark: "line", tone: "accent" },
  { mark: "line", tone: "plain" },
] as const;

function useSmiles(curve: Curve, model: Model | undefined, expiries: number[]) {
  const outcome = useResult<RequestFor<"smile">>(
    model && {
      version: 1,
      task: "smile",
      curve,
      model,
      expiries,
      strikeOffsets: OFFSETS,
    },
  );
  return outcome.refusal ? undefined : outcome.last?.result;
}

function SmileChart({
  name,
  title,
  smiles,
  labels,
}: {
  name: string;
  title: string;
  smiles: (Smile | undefined)[];
  labels: string[];
}) {
  const text = useText();
  const [t, axes] = [text.options, axesFor(text)];
  const series = LOOKS.map(
    (look, index): Series => ({
      ...look,
      label: labels[index],
      points: OFFSETS.flatMap((x, place) => {
        const y = smiles[index]?.points[place]?.normalVolatility;
        return y === undefined ? [] : [{ x, y }];
      }),
    }),
  );
  // A level smile would otherwise have its rounding errors fill the chart.
  const levels = series.flatMap(({ points }) => points.map(({ y }) => y));
  if (levels.length === 0) return null;
  const domain: [number, number] = [0.95 * Math.min(...levels), 1.05 * Math.max(...levels)];
  return (
    <Chart
      name={name}
      title={title}
      note={t.smileNote}
      x={axes.change(t.offset)}
      y={{ ...axes.percent(t.figures.normalVolatility[0], 3), domain }}
      marker={0}
      series={series}
    />
  );
}

export function ModelCharts({ curve, model }: { curve: Curve; model: Model }) {
  const text = useText();
  const [t, axes] = [text.options, axesFor(text)];
  const expiries = [1, 2, 5];
  const found = useSmiles(curve, model, expiries);
  if (!found) return null;
  const peak = found.hump.reduce((best, each) => (each.volatility > best.volatility ? each : best));
  return (
    <>
      <Chart
        name="hump"
        title={t.hump(peak.years, peak.volatility)}
        note={t.humpNote}
        x={axes.number(text.market.years)}
        y={{ ...axes.percent(text.model.value, 3), domain: [0, 1.15 * peak.volatility || 0.01] }}
        series={[
          {
            label: text.model.value,
            mark: "line",
            tone: "accent",
            isUnmarked: true,
            points: pointsOf(
              found.hump,
              ({ years }) => years,
              ({ volatility }) => volatility,
            ),
          },
        ]}
      />
      <SmileChart
        name="smile"
        title={t.smile}
        smiles={found.smiles}
        labels={expiries.map(text.data.term)}
      />
      <Warnings warnings={found.warnings} />
    </>
  );
}

const TRIALS = {
  rateWeight: ["a", 0, 10, 20],
  rho: ["ρ", -0.6, 0, 0.6],
  sigma: ["σ", 0, 0.5, 1],
} as const;

/** The two-year smile at three values of one parameter. */
export function ResponseChart({
  curve,
  model,
  name,
}: {
  curve: Curve;
  model: ModelOf<"stochasticHjm">;
  name: keyof typeof TRIALS;
}) {
  const { options: t, f } = useText();
  const [symbol, ...values] = TRIALS[name];
  const useTrial = (value: number) => {
    const change =
      name === "rateWeight"
        ? { rateWeight: value }
        : { factors: model.factors.map((factor) => ({ ...factor, [name]: value })) };
    return useSmiles(curve, { ...model, ...change }, [2])?.smiles[0];
  };
  const smiles = [useTrial(values[0]), useTrial(values[1]), useTrial(values[2])];
  return (
    <SmileChart
      name={name}
      title={t.responses[name]}
      smiles={smiles}
      labels={values.map((value) => `${symbol} = ${f.short(value)}`)}
    />
  );
}

/** Just within what the engine takes. */
const HIGHEST_WEIGHT = 99;

/** The two-year smile where none, half and all of today's variance comes from the rate. A low rate cannot make up all. */
export function ShareChart({ curve, model }: { curve: Curve; model: ModelOf<"stochasticHjm"> }) {
  const { options: t, f } = useText();
  const rate =
    useResult({ version: 1, task: "curve", curve, years: [0.01] }).last?.result.points[0]
      ?.zeroRate ?? 0;
  const { v0 = 0 } = model.factors[0] ?? {};
  const variance = model.rateWeight * rate + model.varianceWeight * v0;
  const most = Math.min(1, Math.floor((100 * HIGHEST_WEIGHT * rate) / variance) / 100);
  const shares = [0, most / 2, most] as const;
  const useShare = (share: number) => {
    const weights = {
      rateWeight: (share * variance) / rate,
      varianceWeight: ((1 - share) * variance) / v0,
    };
    return useSmiles(curve, most > 0 && v0 > 0 ? { ...model, ...weights } : undefined, [2])
      ?.smiles[0];
  };
  return (
    <SmileChart
      name="rateShare"
      title={t.share}
      smiles={[useShare(shares[0]), useShare(shares[1]), useShare(shares[2])]}
      labels={shares.map((share) => t.fromRate(f.shortPercent(share)))}
    />
  );
}
