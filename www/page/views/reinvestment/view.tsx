import type { ReinvestmentResult } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { Figures, Lead } from "../../parts/figures.js";
import { Workbench } from "../../parts/workbench.js";
import type { ViewProps } from "../props.js";
import { BoundaryChart, LossChart, SuccessiveChart, YieldChart } from "./charts.js";
import { publishedProcesses, type ReinvestmentRequest } from "./example.js";
import { ReinvestmentInputs } from "./inputs.js";
import { PublishedTables } from "./published-tables.js";

const CHART_YIELDS = Array.from({ length: 10 }, (_, index) => (index + 1) / 100);

export function ReinvestmentView({ request, update }: ViewProps<ReinvestmentRequest>) {
  const t = useText().reinvestment;
  const outcome = useResult<ReinvestmentRequest>({
    ...request,
    include: ["losses", "samplePaths"],
  });
  const across = useResult<ReinvestmentRequest>({
    ...request,
    maxCalls: undefined,
    toleranceBp: 0.01,
    yields: CHART_YIELDS,
  });
  const { input, result } = outcome.last ?? {};
  return (
    <Workbench
      request={request}
      update={update}
      outcome={outcome}
      answer={input && result && <Answer request={input} result={result} />}
      inputs={<ReinvestmentInputs />}
    >
      {result?.losses && <LossChart losses={result.losses} />}
      {result?.successiveCalls && <SuccessiveChart risks={result.successiveCalls} />}
      {result && <BoundaryChart result={result} />}
      {across.last && (
        <YieldChart rows={across.last.result.byYield ?? []} marker={across.last.input.yield} />
      )}
      <Disclosure title={t.tables.title}>
        <PublishedTables />
      </Disclosure>
    </Workbench>
  );
}

function Answer({ request, result }: { request: ReinvestmentRequest; result: ReinvestmentResult }) {
  const { reinvestment: t, f } = useText();
  const { losses, promisedAmount, riskAmount } = result;
  const several = result.successiveCalls?.at(-1);
  const isPublished = Object.values(publishedProcesses).some((process) =>
    Object.entries(process).every(([key, value]) => Reflect.get(request.process, key) === value),
  );
  return (
    <>
      <Lead
        sentences={[
          t.lead(result.riskBp / 1e4, request.horizonYears),
          several ? t.several(several.calls, several.riskBp / 1e4) : "",
        ]}
      />
      <p class="standfirst">
        {paragraph(
          request.holding && promisedAmount && riskAmount !== undefined
            ? t.inMoney(request.holding, promisedAmount, riskAmount)
            : "",
          losses && losses.percentile95Bp > 0 && t.badCase(losses.percentile95Bp / 1e4),
        )}
      </p>
      <Figures
        figures={[
          { field: "riskBp", value: result.riskBp, text: t.figures.riskBp },
          {
            field: "losses.probability",
            value: losses?.probability,
            text: t.figures.probability,
            format: f.chance,
          },
          {
            field: "annualVolatility",
            value: result.annualVolatility,
            text: t.figures.annualVolatility,
            format: (value) => f.percent(value, 1),
          },
        ]}
      />
      {isPublished && <p class="notice">{t.publishedNotice}</p>}
    </>
  );
}
