import type { PriceResult, Redemption, Sensitivities } from "../../../generated/types.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { Figures, Lead } from "../../parts/figures.js";

function rightsSentence(
  t: Catalogue["bond"],
  { optionValue: cost, makeWholePrice }: PriceResult,
  { dates }: Redemption,
): string {
  const sides = new Set(dates.map(({ side }) => side));
  if (sides.size === 0) return makeWholePrice === undefined ? t.noRights : t.onlyMakeWhole;
  if (sides.size === 2) return t.rightsNet(cost);
  return sides.has("call") ? t.callCosts(cost) : t.putAdds(-cost);
}

function timingSentence(
  t: Catalogue["bond"],
  { dates, callProbability, putProbability }: Redemption,
): string {
  const chance = callProbability + putProbability;
  const likeliest = dates.reduce((best, each) =>
    each.probability > best.probability ? each : best,
  );
  return chance < 0.001 ? t.runsOn : t.endsEarly(chance, likeliest.date);
}

export function BondAnswer({ result }: { result: PriceResult }) {
  const { bond: t, f } = useText();
  const { dirtyPrice, straightPrice, optionValue, makeWholePrice, redemption } = result;
  if (!redemption) return null;
  const error = result.simulation && f.error(result.errorEstimate);
  return (
    <>
      <Lead sentences={[t.worth(dirtyPrice), rightsSentence(t, result, redemption)]} />
      {redemption.dates.length > 0 && (
        <p class="standfirst">
          {t.without(straightPrice)} {timingSentence(t, redemption)}
        </p>
      )}
      <Figures
        figures={[
          { field: "dirtyPrice", value: dirtyPrice, text: t.figures.dirtyPrice, error },
          { field: "straightPrice", value: straightPrice, text: t.figures.straightPrice },
          { field: "optionValue", value: optionValue, text: t.figures.optionValue, error },
          {
            field: "redemption.expectedLife",
            value: redemption.expectedLife,
            text: t.figures.expectedLife,
            format: (years) => f.number(years, 1),
          },
          ...(makeWholePrice === undefined
            ? []
            : [{ field: "makeWholePrice", value: makeWholePrice, text: t.figures.makeWholePrice }]),
        ]}
      />
    </>
  );
}

export function AnalystFigures({
  result,
  sensitivities,
}: {
  result: PriceResult;
  sensitivities?: Sensitivities;
}) {
  const { bond: t, f } = useText();
  const exact = (value: number) => f.number(value, 4);
  return (
    <section class="block">
      <h2>{t.details}</h2>
      <p class="hint" data-result="settlementDate" data-value={result.settlementDate}>
        {t.settles(result.settlementDate)}
      </p>
      <Figures
        small
        figures={[
          {
            field: "cleanPrice",
            value: result.cleanPrice,
            text: t.figures.cleanPrice,
            format: exact,
          },
          {
            field: "accruedInterest",
            value: result.accruedInterest,
            text: t.figures[result.accruedInterest < 0 ? "exCoupon" : "accruedInterest"],
            format: exact,
          },
          {
            field: "errorEstimate",
            value: result.errorEstimate,
            text: t.figures.errorEstimate,
            format: f.error,
          },
          {
            field: "sensitivities.effectiveDuration",
            value: sensitivities?.effectiveDuration,
            text: t.figures.effectiveDuration,
          },
          {
            field: "sensitivities.effectiveConvexity",
            value: sensitivities?.effectiveConvexity,
            text: t.figures.effectiveConvexity,
            format: (value: number) => f.number(value, 0),
          },
          {
            field: "sensitivities.dv01",
            value: sensitivities?.dv01,
            text: t.figures.dv01,
            format: exact,
          },
          { field: "sensitivities.vega", value: sensitivities?.vega, text: t.figures.vega },
        ].filter(({ field }) => !(result.simulation && field.startsWith("sensitivities")))}
      />
    </section>
  );
}
