import { useState } from "preact/hooks";
import type { Fit, Model } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { Confirm } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Progress, Waiting } from "../../parts/progress.js";
import { fitOf, hjmFit, type WeightFit } from "./fit-of.js";
import { FitTable } from "./fit-table.js";
import { FittedSmile } from "./fitted-smile.js";
import { ModelDialog } from "./model-dialog.js";
import { type Quoted, QuoteSource } from "./quote-source.js";

/** Fits the form's model to option quotes. */
export function FitModel() {
  const model = useForm().get<Model>("model");
  const t = useText().hjm;
  const [weight, setWeight] = useState<WeightFit>("fitted");
  const fit = model.kind === "stochasticHjm" ? hjmFit(model, weight) : fitOf(model);
  return (
    <ModelDialog>
      {(use) => (
        <>
          {model.kind === "stochasticHjm" && (
            <Choice
              path="weight"
              label={t.rateWeight}
              choices={t.weightFits}
              value={weight}
              onChange={setWeight}
            />
          )}
          <QuoteSource>{(quoted) => <Fitted {...quoted} fit={fit} use={use} />}</QuoteSource>
        </>
      )}
    </ModelDialog>
  );
}

/** The weight shows in the smile's tilt, which takes several strikes of one term to see. */
function isWeightOpen({ fit, quotes }: Quoted & { fit: Fit }): boolean {
  const strikesAt = (term: number) =>
    new Set(quotes.points.filter(({ years }) => years === term).map(({ strike }) => strike)).size;
  const hasSmile = quotes.points.some(({ years }) => strikesAt(years) >= 3);
  return fit.kind === "stochasticHjm" && fit.hold?.length === 0 && !hasSmile;
}

function Fitted({ use, ...input }: Quoted & { fit: Fit; use: (model: Model) => void }) {
  const { calibration: t, hjm } = useText();
  // By price, the long swaps of a grid would drown the short ones.
  const weighting = input.quotes.instrument === "swaption" ? "volatility" : undefined;
  const job = useJob({ version: 1, task: "calibrate", ...input, weighting });
  const found = job.refusal || job.isBusy ? undefined : job.last?.result;
  return (
    <>
      <Progress job={job} />
      {job.isBusy && <Waiting />}
      <Trouble outcome={{ ...job, last: undefined }} />
      {found && (
        <>
          {found.rootMeanSquareMiss !== undefined && (
            <Lead sentences={[t.missed(found.rootMeanSquareMiss)]} />
          )}
          <Parameters model={found.model} />
          <Warnings warnings={found.warnings} />
          {isWeightOpen(input) && <p class="notice">{hjm.needsStrikes}</p>}
          <Confirm label={t.use} onClick={() => use(found.model)} />
          <FittedSmile quotes={found.quotes} />
          <FitTable quotes={found.quotes} />
        </>
      )}
    </>
  );
}

function Parameters({ model }: { model: Model }) {
  const { calibration: t, twoFactor, hjm, f } = useText();
  if (model.kind === "liborMarket") return null;
  if (model.kind === "stochasticHjm")
    return <Lead sentences={[hjm.found(model.rateWeight, model.varianceWeight)]} />;
  const factors = "factors" in model ? model.factors : [model];
  const sentences = factors.map((factor) => t.found(factor.meanReversion, factor.volatility));
  if ("correlation" in model) sentences.push(twoFactor.found(f.number(model.correlation)));
  return <Lead sentences={sentences} />;
}
