import type { ComponentChildren } from "preact";
import type { Market, PriceResult, Redemption, Sensitivities } from "../../../generated/types.js";
import { priceError } from "../../engine/price-error.js";
import { type Bond, blocksOf, isNote, type Security } from "../../inputs/product.js";
import { paragraph } from "../../messages/format.js";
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

/** The coupons that are still to come. */
function couponSentences(
  { blocks: { words: t }, index }: Catalogue,
  bond: Bond,
  today: string,
): string[] {
  if (bond.kind !== "bond") return [];
  const blocks = blocksOf(bond).filter(({ until }) => !until || until > today);
  const isTold = blocks.length <= MOST_BLOCKS_TOLD && !bond.couponSteps?.length;
  const told = (isTold ? blocks : []).map((block, place) => {
    const pays =
      block.kind === "fixed"
        ? t.fixed(block.rate)
        : block.kind === "floating"
          ? t.floating(block, index.name(block.index))
          : t.range(block, index.name(block.index));
    return t.sentence(pays, place > 0, place + 1 < blocks.length ? block.until : undefined);
  });
  if (bond.currentCoupon !== undefined) told.push(t.current(bond.currentCoupon));
  if (bond.rateSoFar !== undefined) told.push(t.soFar(bond.rateSoFar));
  return told;
}

/** The margin of a last block that simply follows its index. Its call turns on the spread alone. */
function plainMargin(bond: Bond): number | undefined {
  const last = blocksOf(bond).at(-1);
  const isPlain = last?.kind === "floating" && (last.gearing ?? 1) === 1 && last.cap === undefined;
  return isPlain && last.index?.kind !== "spread" ? last.margin : undefined;
}

interface BondAnswerProps {
  bond: Bond;
  market: Market;
  result: PriceResult;
  /** What the market price implies for the same inputs. */
  quoted?: PriceResult;
  isQuoted: boolean;
  /** Stands right below the value. */
  children?: ComponentChildren;
}

/** The model holds the issuer's credit still, so the chance can look far surer than it is. */
function extensionSentences(
  t: Catalogue["bond"],
  chance: number,
  { bond, market, quoted }: BondAnswerProps,
): string {
  const margin = market.credit ? undefined : plainMargin(bond);
  const spread = quoted?.optionAdjustedSpread;
  const atQuote = quoted?.atQuote?.redemption?.extensionProbability;
  return paragraph(
    t.extended(chance),
    market.credit ? t.ifCreditStays : t.ifSpreadStays(market.spread ?? 0),
    margin !== undefined && t.turnsNear(margin),
    spread !== undefined && atQuote !== undefined && t.extendedAtQuote(spread, atQuote),
  );
}

/** A zero is quoted with what it has grown by, which the engine counts as accrued interest. */
const accretionOf = (product: Security, { accruedInterest }: PriceResult) =>
  product.kind === "zeroCoupon" ? accruedInterest : 0;

/** The clean price, and whether the market's is cheap or dear beside it. */
export function Verdict({
  product,
  result,
  quotedCleanPrice,
}: {
  product: Security;
  result: PriceResult;
  quotedCleanPrice?: number;
}) {
  const { bond: t, notes } = useText();
  const { dirtyPrice, issuerMargin, redemption } = result;
  const accretion = accretionOf(product, result);
  const price = result.cleanPrice + accretion;
  const quotedPrice = quotedCleanPrice === undefined ? undefined : quotedCleanPrice + accretion;
  const gap = price - (quotedPrice ?? 0);
  // A simulated error is one standard error.
  const isFair = Math.abs(gap) < Math.max(0.005, (result.simulation ? 2 : 1) * priceError(result));
  const quote =
    quotedPrice === undefined ? "" : isFair ? t.fair(quotedPrice) : t.cheapOrDear(quotedPrice, gap);
  // The margin is over the value with its accrued interest.
  const margin =
    issuerMargin === undefined
      ? []
      : [
          Math.abs(dirtyPrice - price) < 0.005 ? "" : notes.withAccrued(dirtyPrice),
          notes.margin(dirtyPrice + issuerMargin, issuerMargin),
        ];
  const sentences = isNote(product)
    ? [notes.worth(price), ...(quote ? [quote] : margin)]
    : [t.worth(price), quote, redemption ? rightsSentence(t, result, redemption) : ""];
  return <Lead sentences={sentences} />;
}

export function BondAnswer(props: BondAnswerProps) {
  const { bond, market, result } = props;
  const text = useText();
  const { bond: t, f } = text;
  const { cleanPrice, dirtyPrice, straightPrice, optionValue, makeWholePrice, redemption } = result;
  if (!redemption) return null;
  const { extensionProbability: extension, until } = redemption;
  const error = result.simulation && f.visibleError(priceError(result));
  const terms = paragraph(
    ...couponSentences(text, bond, market.valuationDate),
    until && t.neverMatures,
  );
  const isExtensible = bond.kind === "bond" && extension !== undefined;
  return (
    <>
      {props.children}
      {terms && <p class="standfirst">{terms}</p>}
      {redemption.dates.length > 0 && (
        <p class="standfirst">
          {paragraph(
            (until ? t.neverRepaid : t.without)(
              straightPrice - result.accruedInterest + accretionOf(bond, result),
            ),
            isExtensible ? extensionSentences(t, extension, props) : timingSentence(t, redemption),
            text.app.implied,
          )}
        </p>
      )}
      {props.isQuoted && !market.spread && !market.credit && (
        <p class="standfirst hint">{t.noCredit}</p>
      )}
      <Figures
        figures={[
          {
            field: "cleanPrice",
            value: cleanPrice,
            text: t.figures[bond.kind === "zeroCoupon" ? "lessAccretion" : "cleanPrice"],
            error,
          },
          { field: "dirtyPrice", value: dirtyPrice, text: t.figures.dirtyPrice, error },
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
  product,
  result,
  hasRisk,
  sensitivities,
}: {
  product: Security;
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
          // The one that the answer above does not show.
          isNote(product)
            ? {
                field: "cleanPrice",
                value: result.cleanPrice,
                text: t.figures.cleanPrice,
                format: exact,
              }
            : {
                field: "straightPrice",
                value: result.straightPrice,
                text: result.redemption?.until
                  ? ([t.figures.straightPrice[0], t.forEver] as const)
                  : t.figures.straightPrice,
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
