import type { Fit, Model } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { useText } from "../../messages/use-text.js";
import { Confirm } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Progress } from "../../parts/progress.js";
import { fitOf } from "./fit-of.js";
import { FitTable } from "./fit-table.js";
import { ModelDialog } from "./model-dialog.js";
import { type Quoted, QuoteSource } from "./quote-source.js";

/** Fits the form's model to option quotes. */
export function FitModel() {
  const model = useForm().get<Model>("model");
  return (
    <ModelDialog>
      {(use) => (
        <QuoteSource>{(quoted) => <Fitted {...quoted} fit={fitOf(model)} use={use} />}</QuoteSource>
      )}
    </ModelDialog>
  );
}

function Fitted({ use, ...input }: Quoted & { fit: Fit; use: (model: Model) => void }) {
  const t = useText().calibration;
  // By price, the long swaps of a grid would drown the short ones.
  const weighting = input.quotes.instrument === "swaption" ? "volatility" : undefined;
  const job = useJob({ version: 1, task: "calibrate", ...input, weighting });
  const found = job.refusal || job.isBusy ? undefined : job.last?.result;
  return (
    <>
      <Progress job={job} />
      <Trouble outcome={{ ...job, last: undefined }} />
      {found && (
        <>
          {found.rootMeanSquareMiss !== undefined && (
            <Lead sentences={[t.missed(found.rootMeanSquareMiss)]} />
          )}
          <Parameters model={found.model} />
          <Warnings warnings={found.warnings} />
          <Confirm label={t.use} onClick={() => use(found.model)} />
          <FitTable quotes={found.quotes} />
        </>
      )}
    </>
  );
}

function Parameters({ model }: { model: Model }) {
  const { calibration: t, twoFactor, f } = useText();
  if (model.kind === "liborMarket" || model.kind === "stochasticHjm") return null;
  const factors = "factors" in model ? model.factors : [model];
  const sentences = factors.map((factor) => t.found(factor.meanReversion, factor.volatility));
  if ("correlation" in model) sentences.push(twoFactor.found(f.number(model.correlation)));
  return <Lead sentences={sentences} />;
}
