import type { RequestFor } from "../../../api/tasks.js";
import { useJob } from "../../engine/use-job.js";
import { useResult } from "../../engine/use-result.js";
import { BusinessDaysFold, MoreBondTerms } from "../../inputs/bond-details.js";
import { BondTerms } from "../../inputs/bond-terms.js";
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
import type { ViewProps } from "../props.js";
import { AnalystFigures, BondAnswer } from "./answer.js";
import { BoundaryChart, EndingsChart, ShiftChart } from "./charts.js";

type PriceRequest = RequestFor<"price">;

/** A grid gives these with the answer. */
const ON_REQUEST: Measure[] = ["sensitivities", "shiftedPrices"];

export function BondView({ request, update }: ViewProps<PriceRequest>) {
  const t = useText();
  const [isSlow, unquoted] = [isSimulated(request), { ...request, quote: undefined }];
  // Two requests, so that the answer need not wait for the many prices behind the sensitivities.
  const grid = useResult<PriceRequest>(
    isSlow ? undefined : { ...request, include: ["redemption", "exerciseBoundary"] },
  );
  const risk = useResult<PriceRequest>(
    isSlow ? undefined : { ...unquoted, include: ["sensitivities", "shiftedPrices"] },
  );
  const simulation = useJob<PriceRequest>(
    isSlow ? { ...unquoted, include: ["redemption"] } : undefined,
  );
  const { input, result } = (isSlow ? simulation : grid).last ?? {};
  const { quote } = (isSlow ? request : input) ?? {};
  const shifted = risk.last?.result.shiftedPrices;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={isSlow ? simulation : { ...risk, ...grid, isBusy: grid.isBusy || risk.isBusy }}
      answer={result && <BondAnswer result={result} />}
      inputs={
        <>
          <BondTerms />
          <ShortRateVolatility />
          <QuoteFold />
          <MoreBondTerms />
          <BusinessDaysFold />
          <RatesFold />
          <CreditFold />
          <ModelFold />
        </>
      }
    >
      {input && quote && <Quoted request={{ ...input, quote }} isQuick={!isSlow} />}
      {shifted && <ShiftChart prices={shifted} />}
      {input && result?.redemption && (
        <EndingsChart redemption={result.redemption} maturity={input.product.maturityDate} />
      )}
      {result?.exerciseBoundary && result.redemption?.dates[0] && (
        <BoundaryChart boundary={result.exerciseBoundary} />
      )}
      {input && <CurveChart curve={input.market.curve} />}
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
