import { useJob } from "../../engine/use-job.js";
import { Fold } from "../../form/section.js";
import { BusinessDaysFold } from "../../inputs/bond-details.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { MethodFields } from "../../inputs/method.js";
import { ModelFields } from "../../inputs/model.js";
import { QuoteFold } from "../../inputs/quote.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { ModelComparison } from "../../parts/model-comparison.js";
import { Workbench } from "../../parts/workbench.js";
import { EndingsChart } from "../bond/charts.js";
import { COMMON_MEASURES, Measures } from "../measures/index.js";
import { Quoted } from "../measures/quoted.js";
import { quoteRefusal, unquoted, useQuoted } from "../measures/use-quoted.js";
import type { ViewProps } from "../props.js";
import { NoteAnswer } from "./answer.js";
import { ConvergenceChart, CouponsChart, FanChart } from "./charts.js";
import { exampleNotes, type NoteRequest } from "./examples.js";
import { DraggedPath } from "./path.js";
import { NoteTerms } from "./terms.js";

export function NotesView({ request, update }: ViewProps<NoteRequest>) {
  const t = useText();
  const job = useJob<NoteRequest>({
    ...unquoted(request),
    include: ["redemption", "expectedCoupons", "rateFan"],
  });
  const soFar = job.isBusy ? job.estimates.at(-1) : undefined;
  const last = soFar ? { input: request, result: soFar } : job.last;
  const { input, result } = job.last ?? {};
  const quoted = useQuoted(input, request);
  const isSnowballOnGrid =
    request.product.kind === "snowball" && request.model.kind === "hullWhite";
  // With notice, a lag or a put the engine simulates it, unless told otherwise.
  const isUsuallySimulated = !request.method && result?.simulation !== undefined;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={{ ...job, last, refusal: job.refusal ?? quoteRefusal(quoted) }}
      answer={last && <NoteAnswer note={last.input.product} result={last.result} />}
      inputs={
        <>
          <NoteTerms onPick={(kind) => update(() => exampleNotes[kind])} />
          <QuoteFold />
          <BusinessDaysFold />
          <RatesFold />
          <CreditFold />
          <Fold title={t.model.title} paths={["model", "method"]}>
            <ModelFields kinds={["liborMarket", "hullWhite", "stochasticHjm"]} />
            <MethodFields
              kinds={
                isSnowballOnGrid && !isUsuallySimulated
                  ? ["quadrature", "lattice", "tree", "monteCarlo"]
                  : ["monteCarlo"]
              }
            />
          </Fold>
        </>
      }
    >
      {input && request.quote && <Quoted outcome={quoted} />}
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
          <Measures
            request={input}
            measures={["sensitivities", "shiftedPrices", ...COMMON_MEASURES]}
          />
        </>
      )}
    </Workbench>
  );
}
