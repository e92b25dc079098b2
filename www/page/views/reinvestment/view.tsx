import type { ReinvestmentResult } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { Figures, Lead } from "../../parts/figures.js";
import { Workbench } from "../../parts/workbench.js";
import { toJson } from "../../share/json.js";
import { useWorkspace } from "../../workspace/context.js";
import type { ViewProps } from "../props.js";
import { bondTermsIn, bondTermsOf } from "./bond-terms.js";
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
      verdict={input && result && <Verdict request={input} result={result} />}
      answer={input && result && <Answer request={input} result={result} />}
      inputs={
        <>
          <WhoseBond request={request} update={update} />
          <ReinvestmentInputs />
        </>
      }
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

/** Says whether the terms are those of the user's bond, and makes them so. */
function WhoseBond({ request, update }: ViewProps<ReinvestmentRequest>) {
  const t = useText().workspace.reinvestment;
  const { product, market } = useWorkspace().requests.bond;
  const terms = bondTermsOf(product, market.valuationDate);
  const isOfBond = toJson(terms) === toJson(bondTermsIn(request));
  return (
    <div class="group stack">
      <p class="reminder">{isOfBond ? t.ofBond : terms ? t.ownTerms : t.cannot}</p>
      {terms && !isOfBond && (
        <div class="buttons">
          <button type="button" onClick={() => update((current) => ({ ...current, ...terms }))}>
            {t.useBond}
          </button>
        </div>
      )}
    </div>
  );
}

interface Answered {
  request: ReinvestmentRequest;
  result: ReinvestmentResult;
}

function Verdict({ request, result }: Answered) {
  const { reinvestment: t, workspace, f } = useText();
  const several = result.successiveCalls?.at(-1);
  return (
    <>
      <Lead
        sentences={[
          t.lead(result.riskBp / 1e4, Number(request.horizonYears.toFixed(1))),
          several ? t.several(several.calls, several.riskBp / 1e4) : "",
        ]}
      />
      <p class="hint">
        {workspace.reinvestment.assumes(request, f.percent(result.annualVolatility, 1))}
      </p>
    </>
  );
}

function Answer({ request, result }: Answered) {
  const { reinvestment: t, f } = useText();
  const { losses, promisedAmount, riskAmount } = result;
  const isPublished = Object.values(publishedProcesses).some((process) =>
    Object.entries(process).every(([key, value]) => Reflect.get(request.process, key) === value),
  );
  return (
    <>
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
