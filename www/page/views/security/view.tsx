import type { PriceResult } from "../../../generated/types.js";
import { useBondMarket } from "../../inputs/bond-market.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { ModelFold, VolatilityGroup } from "../../inputs/model.js";
import { CurvesFold } from "../../inputs/named-curves.js";
import { floats, isNote, type SecurityRequest } from "../../inputs/product.js";
import { QuoteFold } from "../../inputs/quote.js";
import { isGaussian } from "../../inputs/usual-models.js";
import { useText } from "../../messages/use-text.js";
import { CurveChart } from "../../parts/curve-chart.js";
import { Disclosure } from "../../parts/disclosure.js";
import { Waiting } from "../../parts/progress.js";
import { Workbench } from "../../parts/workbench.js";
import { AnalystFigures, BondAnswer, Verdict } from "../bond/answer.js";
import { BoundaryChart, EndingsChart, ShiftChart } from "../bond/charts.js";
import { PinButton } from "../compare/pin.js";
import { COMMON_MEASURES, type Measure, Measures } from "../measures/index.js";
import { IssuerFigures } from "../measures/issuer.js";
import { MethodComparison } from "../measures/methods.js";
import { PastValues } from "../measures/past-values.js";
import { Quoted } from "../measures/quoted.js";
import { quoteRefusal, useQuoted } from "../measures/use-quoted.js";
import { NoteAnswer } from "../notes/answer.js";
import { ConvergenceChart } from "../notes/charts.js";
import type { Navigation, ViewProps } from "../props.js";
import { ModelComparison } from "../range/model-comparison.js";
import { ModelRange } from "../range/model-range.js";
import { CoterminalFit } from "../swaptions/coterminal.js";
import { SwaptionGrid } from "../swaptions/grid.js";
import { SampleNotice } from "../swaptions/sample-notice.js";
import { CouponChart } from "./coupon-chart.js";
import { termsInWords } from "./in-words.js";
import { Outlook } from "./outlook.js";
import { TermsEditor } from "./terms/editor.js";
import { useIsPastOld } from "./terms/past.js";
import { type Prices, usePrices } from "./use-prices.js";
import { type Range, useRange } from "./use-range.js";

type Answered = Required<Prices>["last"] & { range: Range };

function Answer({
  input,
  result,
  quoted,
  isQuoted,
  range,
}: Answered & { quoted?: PriceResult; isQuoted: boolean }) {
  const { f } = useText();
  const { product, market } = input;
  const acrossModels = range.isShown && (
    <ModelRange
      {...range}
      figureOf={({ dirtyPrice }) => dirtyPrice}
      missOf={({ fit }) => fit?.rootMeanSquareMiss ?? 0}
      format={f.number}
    />
  );
  return isNote(product) ? (
    <NoteAnswer note={product} result={result}>
      {acrossModels}
    </NoteAnswer>
  ) : (
    <BondAnswer bond={product} market={market} result={result} quoted={quoted} isQuoted={isQuoted}>
      {acrossModels}
    </BondAnswer>
  );
}

/** The charts and tables that suit the product. */
function Details(prices: Answered & Prices) {
  const { input, result, hasRisk, risk, isRiskOutdated, estimates, range } = prices;
  const t = useText();
  const { product, market, model } = input;
  const measures: Measure[] = [
    ...(floats(product) ? [] : (["parRate"] as const)),
    ...(hasRisk ? [] : (["sensitivities", "shiftedPrices"] as const)),
    ...(input.fitTo ? (["vegaByExpiry"] as const) : []),
    ...COMMON_MEASURES,
  ];
  return (
    <>
      {floats(product) && <CouponChart key={product.kind} request={input} />}
      {risk?.shiftedPrices && (
        <div class="awaited" aria-busy={isRiskOutdated}>
          <ShiftChart prices={risk.shiftedPrices} />
          <p class="hint">{t.app.computing}</p>
        </div>
      )}
      {hasRisk && !risk && isRiskOutdated && <Waiting />}
      <EndingsChart product={product} result={result} />
      {result.exerciseBoundary && result.redemption?.dates[0] && (
        <BoundaryChart boundary={result.exerciseBoundary} />
      )}
      {floats(product) && <Outlook input={input} result={result} />}
      <ConvergenceChart estimates={estimates} />
      <CurveChart curve={market.curve} valuationDate={market.valuationDate} />
      {result.fit && <CoterminalFit fit={result.fit} />}
      <SwaptionGrid market={market} model={model} />
      <IssuerFigures result={result} />
      <AnalystFigures
        product={product}
        result={result}
        hasRisk={hasRisk}
        sensitivities={isRiskOutdated ? undefined : risk?.sensitivities}
      />
      <Measures request={input} measures={measures} />
      {!floats(product) && model.kind === "hullWhite" && (
        <Disclosure title={t.methods.title}>
          <MethodComparison request={input} />
        </Disclosure>
      )}
      {!floats(product) && (
        <Disclosure title={t.pastValues.title}>
          <PastValues request={input} />
        </Disclosure>
      )}
      <Disclosure title={t.comparison.title} onToggle={range.setTableOpen}>
        <ModelComparison {...range} />
      </Disclosure>
    </>
  );
}

/** The calculator of one bond or note. */
export function SecurityView({
  request,
  update,
  settings,
  change,
}: ViewProps<SecurityRequest> & Navigation) {
  const t = useText();
  const { market, chosen, choose } = useBondMarket(request);
  const prices = usePrices(request);
  const { outcome, last, isQuick } = prices;
  const quoting = (isQuick ? last?.input : request) ?? {};
  const quoted = useQuoted(last?.input, quoting, isQuick);
  const isQuoteCurrent =
    !(quoted.isBusy || quoted.refusal || quoted.failed) && outcome.last === last;
  const range = useRange(request, prices);
  const isPastOld = useIsPastOld(request);
  // With some terms, such as notice or a put on a snowball, the engine can only simulate.
  const mustSimulate =
    !request.method && last && isGaussian(last.input.model.kind) && !last.input.method;
  const atQuote = isQuoteCurrent ? quoted.last?.result : undefined;
  const quotedPrice = outcome.last?.result.quotedCleanPrice ?? atQuote?.quotedCleanPrice;
  const isPinnable = !outcome.isBusy && !outcome.refusal && !quoteRefusal(quoted);
  return (
    <Workbench
      request={request}
      update={update}
      outcome={{ ...outcome, refusal: outcome.refusal ?? quoteRefusal(quoted) }}
      verdict={
        outcome.last && (
          <Verdict
            product={outcome.last.input.product}
            result={outcome.last.result}
            quotedCleanPrice={quotedPrice}
          />
        )
      }
      answer={
        outcome.last && (
          <>
            <Answer
              {...outcome.last}
              range={range}
              quoted={atQuote}
              isQuoted={quotedPrice !== undefined}
            />
            <p class="printed">{termsInWords(t, outcome.last.input.product)}</p>
            {!settings.isCompact && (
              <PinButton
                market={request.market}
                product={request.product}
                quote={
                  request.quote ?? { cleanPrice: Number(outcome.last.result.cleanPrice.toFixed(3)) }
                }
                disabled={!isPinnable}
                change={change}
              />
            )}
            <SampleNotice {...outcome.last.input} />
            {isPastOld && <p class="notice">{t.past.checkAgain}</p>}
          </>
        )
      }
      inputs={
        <>
          <TermsEditor request={request} update={update} market={market} choose={choose}>
            <VolatilityGroup />
          </TermsEditor>
          <QuoteFold product={request.product} market={market} chosen={chosen} />
          <RatesFold />
          <CurvesFold />
          <CreditFold />
          <ModelFold mustSimulate={mustSimulate && last.result.simulation !== undefined} />
        </>
      }
    >
      {last && "quote" in quoting && quoting.quote && <Quoted outcome={quoted} isQuick={isQuick} />}
      {last ? (
        <Details {...prices} {...last} range={range} />
      ) : (
        <ConvergenceChart estimates={prices.estimates} />
      )}
    </Workbench>
  );
}
