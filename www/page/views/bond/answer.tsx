import type { PriceResult, Redemption, Sensitivities } from "../../../generated/types.js";
import { type Bond, blocksOf } from "../../inputs/product.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { Figures, ifFound, Lead } from "../../parts/figures.js";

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

/** More blocks than this are read more easily in the form. */
const MOST_BLOCKS_TOLD = 3;

function couponSentences({ blocks: { words: t }, index }: Catalogue, bond: Bond): string[] {
  const blocks = blocksOf(bond);
  const hasSteps = bond.kind === "bond" && Boolean(bond.couponSteps?.length);
  if (blocks.length > MOST_BLOCKS_TOLD || hasSteps) return [];
  return blocks.map((block, place) => {
    const pays =
      block.kind === "fixed"
        ? t.fixed(block.rate)
        : block.kind === "floating"
          ? t.floating(block, index.name(block.index))
          : t.range(block, index.name(block.index));
    return t.sentence(pays, place > 0, place + 1 < blocks.length ? block.until : undefined);
  });
}

export function BondAnswer({ bond, result }: { bond: Bond; result: PriceResult }) {
  const text = useText();
  const { bond: t, f } = text;
  const { dirtyPrice, straightPrice, optionValue, makeWholePrice, redemption } = result;
  if (!redemption) return null;
  const error = result.simulation && f.error(result.errorEstimate);
  const terms = [...couponSentences(text, bond), ...(until ? [t.neverMatures] : [])];
  const { extensionProbability: extension, until } = redemption;
  const isExtensible = bond.kind === "bond" && extension !== undefined;
  return (
    <>
      <Lead sentences={[t.worth(dirtyPrice), rightsSentence(t, result, redemption)]} />
      {terms.length > 0 && <p class="standfirst">{terms.join(" ")}</p>}
      {redemption.dates.length > 0 && (
        <p class="standfirst">
          {(until ? t.neverRepaid : t.without)(straightPrice)}{" "}
          {isExtensible ? t.extended(extension) : timingSentence(t, redemption)}
        </p>
      )}
      <Figures
        figures={[
          { field: "dirtyPrice", value: dirtyPrice, text: t.figures.dirtyPrice, error },
          {
            field: "straightPrice",
            value: straightPrice,
            text: until ? [t.figures.straightPrice[0], t.forEver] : t.figures.straightPrice,
          },
          { field: "optionValue", value: optionValue, text: t.figures.optionValue, error },
          {
            field: "redemption.expectedLife",
            value: redemption.expectedLife,
            text: until ? [t.figures.expectedLife[0], t.lifeUpTo(until)] : t.figures.expectedLife,
            format: (years) => f.number(years, 1),
          },
          ...ifFound({
            field: "makeWholePrice",
            value: makeWholePrice,
            text: t.figures.makeWholePrice,
          }),
        ]}
      />
    </>
  );
}

export function AnalystFigures({
  result,
  hasRisk,
  sensitivities,
}: {
  result: PriceResult;
  /** Whether the sensitivities are on their way, if they are not yet here. */
  hasRisk: boolean;
  sensitivities?: Sensitivities;
}) {
  const { bond: t, f } = useText();
  const extension = result.redemption?.extensionProbability;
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
          ...ifFound({
            field: "redemption.extensionProbability",
            value: extension,
            text: t.figures.extensionProbability,
            format: f.chance,
          }),
          {
            field: "sensitivities.effectiveDuration",
            value: sensitivities?.effectiveDuration,
            text: t.figures.effectiveDuration,
          },
          ...ifFound({
            field: "sensitivities.spreadDuration",
            value: sensitivities?.spreadDuration,
            text: t.figures.spreadDuration,
          }),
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
        ].filter(({ field }) => hasRisk || !field.startsWith("sensitivities"))}
      />
    </section>
  );
}
