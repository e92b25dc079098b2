import type { RequestFor } from "../../../api/tasks.js";
import { useResult } from "../../engine/use-result.js";
import { BusinessDaysFold, MoreBondTerms } from "../../inputs/bond-details.js";
import { BondTerms } from "../../inputs/bond-terms.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { ModelFold, VolatilityField } from "../../inputs/model.js";
import { QuoteFold } from "../../inputs/quote.js";
import { useText } from "../../messages/use-text.js";
import { CurveChart } from "../../parts/curve-chart.js";
import { Disclosure } from "../../parts/disclosure.js";
import { ModelComparison } from "../../parts/model-comparison.js";
import { Workbench } from "../../parts/workbench.js";
import type { ViewProps } from "../registry.js";
import { AnalystFigures, BondAnswer } from "./answer.js";
import { BoundaryChart, EndingsChart, ShiftChart } from "./charts.js";
import { DeskDetails } from "./desk.js";
import { Quoted } from "./quoted.js";

type PriceRequest = RequestFor<"price">;

export function BondView({ request, update }: ViewProps<PriceRequest>) {
  const t = useText();
  // Two requests, so that the answer need not wait for the many prices behind the sensitivities.
  const outcome = useResult<PriceRequest>({
    ...request,
    include: ["redemption", "exerciseBoundary"],
  });
  const risk = useResult<PriceRequest>({
    ...request,
    quote: undefined,
    include: ["sensitivities", "shiftedPrices"],
  });
  const { input, result } = outcome.last ?? {};
  const shifted = risk.last?.result.shiftedPrices;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={{ ...risk, ...outcome, isBusy: outcome.isBusy || risk.isBusy }}
      answer={result && <BondAnswer result={result} />}
      inputs={
        <>
          <BondTerms />
          <div class="group fields">
            <VolatilityField />
          </div>
          <QuoteFold />
          <MoreBondTerms />
          <BusinessDaysFold />
          <RatesFold />
          <CreditFold />
          <ModelFold />
        </>
      }
    >
      {input?.quote && <Quoted request={input} />}
      {shifted && <ShiftChart prices={shifted} />}
      {input && result?.redemption && (
        <EndingsChart redemption={result.redemption} maturity={input.product.maturityDate} />
      )}
      {result?.exerciseBoundary && result.redemption?.dates[0] && (
        <BoundaryChart boundary={result.exerciseBoundary} />
      )}
      {input && <CurveChart curve={input.market.curve} />}
      {result && <AnalystFigures result={result} sensitivities={risk.last?.result.sensitivities} />}
      {input && <DeskDetails request={input} />}
      {input?.model.kind === "hullWhite" && (
        <Disclosure title={t.comparison.title}>
          <ModelComparison request={input} />
        </Disclosure>
      )}
    </Workbench>
  );
}
