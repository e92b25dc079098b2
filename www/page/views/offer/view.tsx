import { useJob } from "../../engine/use-job.js";
import { RatesFold } from "../../inputs/market.js";
import { ModelFold, VolatilityFields } from "../../inputs/model.js";
import { floats, isPerpetual, type Security } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { CurveChart } from "../../parts/curve-chart.js";
import { Trouble } from "../../parts/notices.js";
import { Progress, Waiting } from "../../parts/progress.js";
import { Workbench } from "../../parts/workbench.js";
import { PinButton } from "../compare/pin.js";
import type { Navigation, ViewProps } from "../props.js";
import { SampleNotice } from "../swaptions/sample-notice.js";
import {
  type Answered,
  Futures,
  OfferVerdict,
  Reasons,
  SaleChart,
  VolatilityChart,
} from "./answer.js";
import { OfferFields } from "./inputs.js";
import { Presets } from "./preset-buttons.js";
import type { OfferRequest } from "./presets.js";
import { useSweeps } from "./sweeps.js";

/** They take many more prices, and so follow the answer. */
function ThreeFutures({ input }: Pick<Answered, "input">) {
  const job = useJob<OfferRequest>({ ...input, include: ["futures"] });
  const futures = job.refusal || job.failed ? undefined : job.last?.result.futures;
  return (
    <>
      <Progress job={job} />
      <Trouble outcome={{ ...job, last: undefined }} />
      {job.last && futures ? (
        <>
          <Futures input={job.last.input} futures={futures} isBusy={job.isBusy} />
          <SaleChart input={job.last.input} futures={futures} />
        </>
      ) : (
        job.isBusy && <Waiting />
      )}
    </>
  );
}

function Weighed({ request, update, settings, change }: ViewProps<OfferRequest> & Navigation) {
  const t = useText().offer;
  // Stochastic HJM has no one volatility to move.
  const hasVolatility = request.model.kind !== "stochasticHjm";
  const job = useJob<OfferRequest>({
    ...request,
    include: hasVolatility ? ["callProbability", "ordinaryVolatilities"] : ["callProbability"],
  });
  const { last } = job;
  const sweeps = useSweeps(last);
  const byVolatility = sweeps.last?.result.volatility;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={job}
      verdict={last && <OfferVerdict {...last} />}
      answer={last && <SampleNotice {...last.input} />}
      inputs={
        <>
          <div class="group stack offer">
            <Presets request={request} />
            <OfferFields request={request} sweeps={sweeps} />
            <p class="hint">{t.more}</p>
          </div>
          <RatesFold />
          <ModelFold>
            <VolatilityFields />
          </ModelFold>
        </>
      }
    >
      {last && (
        <>
          <Reasons {...last} />
          {!settings.isCompact && (
            <PinButton
              market={request.market}
              product={request.product as Security}
              quote={request.quote ?? { cleanPrice: 100 }}
              disabled={job.isBusy || job.refusal !== undefined}
              change={change}
            />
          )}
          <ThreeFutures input={last.input} />
          {sweeps.last && byVolatility && (
            <VolatilityChart sweep={byVolatility} coupon={sweeps.last.input.result.coupon} />
          )}
          <CurveChart
            curve={last.input.market.curve}
            valuationDate={last.input.market.valuationDate}
          />
        </>
      )}
    </Workbench>
  );
}

/** Whether the user's bond pays enough for its call, beside a plain one. */
export function OfferView(props: ViewProps<OfferRequest> & Navigation) {
  const t = useText().offer;
  const { product } = props.request;
  if (!floats(product) && !isPerpetual(product)) return <Weighed {...props} />;
  return (
    <div class="lesson stack">
      <p class="standfirst">{t.notFixed}</p>
      <Presets request={props.request} />
    </div>
  );
}
