import type { RequestFor } from "../../../api/tasks.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { useText } from "../../messages/use-text.js";
import { type Figure, Figures } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Progress } from "../../parts/progress.js";

/** What the market price implies. Only a bond on a grid `isQuick` enough to search for its volatility too. */
export function Quoted({ request, isQuick }: { request: RequestFor<"price">; isQuick?: boolean }) {
  const text = useText();
  const [t, f, axes] = [text.desk.quote, text.f, axesFor(text)];
  const form = useForm();
  const outcome = useJob<typeof request>({
    ...request,
    include: isQuick ? ["atQuote", "impliedVolatility"] : ["atQuote"],
  });
  const result = outcome.last?.result;
  const { optionAdjustedSpread, yieldToWorst, worstDate } = result ?? {};
  const shownError = (error: number | undefined, scale = 1) =>
    error && !isQuick ? f.error(scale * error) : undefined;
  const fields = [
    "yieldToMaturity",
    "yieldToWorst",
    "zSpread",
    "optionAdjustedSpread",
    "impliedVolatility",
  ] as const;
  const figures = fields.map(
    (field): Figure => ({
      field,
      value: result?.[field],
      text: t.figures[field],
      format: field.endsWith("Spread") ? t.basisPoints : (rate) => f.percent(rate, 3),
      error:
        field === "optionAdjustedSpread"
          ? shownError(result?.optionAdjustedSpreadError, 1e4)
          : undefined,
    }),
  );
  const risk = result?.atQuote?.sensitivities;
  figures.push({
    field: "atQuote.sensitivities.effectiveDuration",
    value: risk?.effectiveDuration,
    text: t.figures.duration,
    error: shownError(risk?.effectiveDurationError),
  });
  const calls = result?.yieldsToExercise?.filter(({ side }) => side === "call") ?? [];
  return (
    <>
      <section class="block stack" aria-busy={outcome.isBusy}>
        <h2>{t.results}</h2>
        {!isQuick && <Progress job={outcome} />}
        <Trouble outcome={outcome} />
        <Figures small figures={figures.filter(({ value }) => value !== undefined)} />
        <Warnings
          warnings={result?.warnings.filter(
            ({ code }) => code === "noSolution" || code === "couponNotFixed",
          )}
        />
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
