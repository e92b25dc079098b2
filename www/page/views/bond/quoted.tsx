import type { RequestFor } from "../../../api/tasks.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useResult } from "../../engine/use-result.js";
import { useForm } from "../../form/context.js";
import { useText } from "../../messages/use-text.js";
import { Figures } from "../../parts/figures.js";
import { Warnings } from "../../parts/notices.js";

/** What the market price implies. */
export function Quoted({ request }: { request: RequestFor<"price"> }) {
  const text = useText();
  const [t, f, axes] = [text.desk.quote, text.f, axesFor(text)];
  const form = useForm();
  const outcome = useResult<typeof request>({ ...request, include: ["impliedVolatility"] });
  const result = outcome.last?.result;
  if (!result) return null;
  const { optionAdjustedSpread, yieldToWorst, worstDate } = result;
  const fields = [
    "yieldToMaturity",
    "yieldToWorst",
    "zSpread",
    "optionAdjustedSpread",
    "impliedVolatility",
  ] as const;
  const calls = result.yieldsToExercise?.filter(({ side }) => side === "call") ?? [];
  return (
    <>
      <section class="block stack" aria-busy={outcome.isBusy}>
        <h2>{t.results}</h2>
        <Figures
          small
          figures={fields
            .filter((field) => result[field] !== undefined)
            .map((field) => ({
              field,
              value: result[field],
              text: t.figures[field],
              format: field.endsWith("Spread") ? t.basisPoints : (rate) => f.percent(rate, 3),
            }))}
        />
        <Warnings warnings={result.warnings.filter(({ code }) => code === "noSolution")} />
        {optionAdjustedSpread !== undefined && (
          <div class="buttons">
            <button type="button" onClick={() => form.set("market.spread", optionAdjustedSpread)}>
              {t.apply}
            </button>
          </div>
        )}
      </section>
      {calls.length > 0 && yieldToWorst !== undefined && worstDate && (
        <Chart
          title={t.worst(yieldToWorst, worstDate)}
          note={t.byDate}
          x={axes.date()}
          y={axes.percent(t.yield, 3)}
          series={[
            {
              label: t.yield,
              isUnmarked: true,
              mark: "line",
              tone: "accent",
              points: pointsOf(
                calls,
                ({ date }) => date,
                (call) => call.yield,
              ),
            },
          ]}
        />
      )}
    </>
  );
}
