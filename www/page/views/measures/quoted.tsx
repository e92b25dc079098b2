import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useForm } from "../../form/context.js";
import { floats } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { type Figure, Figures } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Progress, Waiting } from "../../parts/progress.js";
import { AfterTax } from "./after-tax.js";
import { type QuotedOutcome, quoteRefusal } from "./use-quoted.js";

/** Yields within a basis point differ only by how part of a period is counted. */
const SAME_YIELD = 1e-4;

/** What the market price implies. Where it `isQuick`, the answer above has the quote's warnings. */
export function Quoted({ outcome, isQuick }: { outcome: QuotedOutcome; isQuick?: boolean }) {
  const text = useText();
  const [t, f, axes] = [text.desk.quote, text.f, axesFor(text)];
  const form = useForm();
  const result = outcome.last?.result;
  const { optionAdjustedSpread, yieldToWorst, worstDate } = result ?? {};
  const shownError = (error = 0, scale = 1) =>
    isQuick ? undefined : f.visibleError(scale * error);
  const basisPoints = (spread: number) => f.basisPoints(spread, 1);
  const percent = (rate: number) => f.percent(rate, 3);
  const formats = {
    quotedCleanPrice: (price: number) => f.number(price, 3),
    yieldToMaturity: percent,
    yieldToPerpetuity: percent,
    yieldToWorst: percent,
    benchmarkYield: percent,
    spreadToWorst: basisPoints,
    discountMargin: basisPoints,
    discountMarginToCall: basisPoints,
    zSpread: basisPoints,
    optionAdjustedSpread: basisPoints,
    impliedVolatility: percent,
  };
  const fields = Object.keys(formats) as (keyof typeof formats)[];
  const figures = fields.map(
    (field): Figure => ({
      field,
      value: result?.[field],
      text: t.figures[field],
      format: formats[field],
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
  const isProjected =
    outcome.last && floats(outcome.last.input.product) && yieldToWorst !== undefined;
  const calls = result?.yieldsToExercise?.filter(({ side }) => side === "call") ?? [];
  const yields = [
    ...calls.map((call) => call.yield),
    result?.yieldToMaturity ?? result?.yieldToPerpetuity,
  ];
  const isTie =
    !isProjected && yields.every((rate = Number.NaN) => rate - (yieldToWorst ?? 0) < SAME_YIELD);
  const worst =
    calls.length > 0 &&
    yieldToWorst !== undefined &&
    (isTie ? t.same(yieldToWorst) : t.worst(yieldToWorst, worstDate, Boolean(isProjected)));
  return (
    <>
      <section class="block stack" aria-busy={outcome.isBusy}>
        <h2>{t.results}</h2>
        {!isQuick && <Progress job={outcome} />}
        {!quoteRefusal(outcome) && <Trouble outcome={outcome} />}
        {!result && outcome.isBusy && <Waiting />}
        <Figures small figures={figures.filter(({ value }) => value !== undefined)} />
        {worst && (calls.length === 1 || isTie) && <p>{t.stop(worst)}</p>}
        {isProjected && <p class="hint">{t.projected}</p>}
        <Warnings
          warnings={result?.warnings.filter(
            ({ code, field }) =>
              code === "noSolution" || code === "couponNotFixed" || (!isQuick && field === "quote"),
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
      {result?.afterTax && <AfterTax afterTax={result.afterTax} />}
      {worst && calls.length > 1 && !isTie && (
        <div class="off-paper">
          <Chart
            name="yields"
            title={worst}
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
        </div>
      )}
    </>
  );
}
