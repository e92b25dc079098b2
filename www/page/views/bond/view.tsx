import type { RequestFor } from "../../../api/tasks.js";
import { useJob } from "../../engine/use-job.js";
import { useResult } from "../../engine/use-result.js";
import { BusinessDaysFold, MoreBondTerms } from "../../inputs/bond-details.js";
import { useBondMarket } from "../../inputs/bond-market.js";
import { BondTerms } from "../../inputs/bond-terms.js";
import { MakeWholeFold } from "../../inputs/make-whole.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { isSimulated } from "../../inputs/method.js";
import { ModelFold, ShortRateVolatility } from "../../inputs/model.js";
import { QuoteFold } from "../../inputs/quote.js";
import { useText } from "../../messages/use-text.js";
import { CurveChart } from "../../parts/curve-chart.js";
import { Disclosure } from "../../parts/disclosure.js";
import { ModelComparison } from "../../parts/model-comparison.js";
import { Workbench } from "../../parts/workbench.js";
import { COMMON_MEASURES, type Measure, Measures } from "../measures/index.js";
import { Quoted } from "../measures/quoted.js";
import { quoteRefusal, unquoted, useQuoted } from "../measures/use-quoted.js";
import type { ViewProps } from "../props.js";
import { AnalystFigures, BondAnswer } from "./answer.js";
import { BoundaryChart, EndingsChart, ShiftChart } from "./charts.js";

type PriceRequest = RequestFor<"price">;

/** A grid gives these with the answer. */
const ON_REQUEST: Measure[] = ["sensitivities", "shiftedPrices"];

export function BondView({ request, update }: ViewProps<PriceRequest>) {
  const t = useText();
  const [isSlow, bare] = [isSimulated(request), unquoted(request)];
  const { market, choose } = useBondMarket(request);
  // Two requests, so that the answer need not wait for the many prices behind the sensitivities.
  const grid = useResult<PriceRequest>(
    isSlow
      ? undefined
      : { ...(request.quote ? request : bare), include: ["redemption", "exerciseBoundary"] },
  );
  const risk = useResult<PriceRequest>(
    isSlow ? undefined : { ...bare, include: ["sensitivities", "shiftedPrices"] },
  );
  const simulation = useJob<PriceRequest>(
    isSlow ? { ...bare, include: ["redemption"] } : undefined,
  );
  const { input, result } = (isSlow ? simulation : grid).last ?? {};
  const quoting = (isSlow ? request : input) ?? bare;
  const quoted = useQuoted(input, quoting, !isSlow);
  const outcome = isSlow ? simulation : { ...risk, ...grid, isBusy: grid.isBusy || risk.isBusy };
  const shifted = risk.last?.result.shiftedPrices;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={{ ...outcome, refusal: outcome.refusal ?? quoteRefusal(quoted) }}
      answer={result && <BondAnswer result={result} />}
      inputs={
        <>
          <BondTerms market={market} choose={choose} />
          <ShortRateVolatility />
          <MakeWholeFold isUsual={market === "usCorporate"} />
          <QuoteFold isBond isTaxExempt={market === "usMunicipal"} />
          <MoreBondTerms />
          <BusinessDaysFold />
          <RatesFold />
          <CreditFold />
          <ModelFold />
        </>
      }
    >
      {input && quoting.quote && <Quoted outcome={quoted} isQuick={!isSlow} />}
      {shifted && <ShiftChart prices={shifted} />}
      {input && result?.redemption && (
        <EndingsChart redemption={result.redemption} maturity={input.product.maturityDate} />
      )}
      {result?.exerciseBoundary && result.redemption?.dates[0] && (
        <BoundaryChart boundary={result.exerciseBoundary} />
      )}
      {input && (
        <CurveChart curve={input.market.curve} valuationDate={input.market.valuationDate} />
      )}
      {result && <AnalystFigures result={result} sensitivities={risk.last?.result.sensitivities} />}
      {input && (
        <Measures
          request={input}
          measures={["parRate", ...(isSlow ? ON_REQUEST : []), ...COMMON_MEASURES]}
        />
      )}
      {input && input.model.kind !== "blackKarasinski" && (
        <Disclosure title={t.comparison.title}>
          <ModelComparison request={input} />
        </Disclosure>
      )}
    </Workbench>
  );
}
