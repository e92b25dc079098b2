import { useJob } from "../../engine/use-job.js";
import { Fold } from "../../form/section.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { MethodFields } from "../../inputs/method.js";
import { ModelFields } from "../../inputs/model.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { ModelComparison } from "../../parts/model-comparison.js";
import { Workbench } from "../../parts/workbench.js";
import { EndingsChart } from "../bond/charts.js";
import type { ViewProps } from "../registry.js";
import { NoteAnswer } from "./answer.js";
import { ConvergenceChart, CouponsChart, FanChart } from "./charts.js";
import { exampleNotes, type NoteRequest } from "./examples.js";
import { DraggedPath } from "./path.js";
import { NoteRisk } from "./risk.js";
import { NoteTerms } from "./terms.js";

export function NotesView({ request, update }: ViewProps<NoteRequest>) {
  const t = useText();
  const job = useJob<NoteRequest>({
    ...request,
    include: ["redemption", "expectedCoupons", "rateFan"],
  });
  const soFar = job.isBusy ? job.estimates.at(-1) : undefined;
  const last = soFar ? { input: request, result: soFar } : job.last;
  const { input, result } = job.last ?? {};
  const isSolvable = request.product.kind === "snowball" && request.model.kind === "hullWhite";
  return (
    <Workbench
      request={request}
      update={update}
      outcome={{ ...job, last }}
      answer={last && <NoteAnswer note={last.input.product} result={last.result} />}
      inputs={
        <>
          <NoteTerms onPick={(kind) => update(() => exampleNotes[kind])} />
          <RatesFold />
          <CreditFold />
          <Fold title={t.model.title} paths={["model", "method"]}>
            <ModelFields kinds={["liborMarket", "hullWhite", "stochasticHjm"]} />
            <MethodFields
              kinds={isSolvable ? ["quadrature", "lattice", "tree", "monteCarlo"] : ["monteCarlo"]}
            />
          </Fold>
        </>
      }
    >
      {input && result?.rateFan && <FanChart fan={result.rateFan} note={input.product} />}
      {result?.expectedCoupons && <CouponsChart coupons={result.expectedCoupons} />}
      {input && result?.redemption && (
        <EndingsChart redemption={result.redemption} maturity={input.product.maturityDate} />
      )}
      {input && result?.rateFan && (
        <DraggedPath key={input.product.kind} note={input.product} fan={result.rateFan} />
      )}
      <ConvergenceChart
        estimates={job.isBusy || !result ? job.estimates : [...job.estimates, result]}
      />
      {input && (
        <>
          <Disclosure title={t.comparison.title}>
            <ModelComparison request={input} />
          </Disclosure>
          <NoteRisk request={input} />
        </>
      )}
    </Workbench>
  );
}
