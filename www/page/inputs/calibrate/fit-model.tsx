import type { Fit, Model } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { useText } from "../../messages/use-text.js";
import { Confirm } from "../../parts/dialog.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Progress } from "../../parts/progress.js";
import { FitTable } from "./fit-table.js";
import { ModelDialog } from "./model-dialog.js";
import { type Quoted, QuoteSource } from "./quote-source.js";

/** Fits the form's model to cap quotes, from the values that it has now. */
export function FitModel({ fit }: { fit: Fit }) {
  return (
    <ModelDialog>
      {(use) => <QuoteSource>{(quoted) => <Fitted {...quoted} fit={fit} use={use} />}</QuoteSource>}
    </ModelDialog>
  );
}

function Fitted({ use, ...input }: Quoted & { fit: Fit; use: (model: Model) => void }) {
  const t = useText().calibration;
  const job = useJob({ version: 1, task: "calibrate", ...input });
  const found = job.refusal || job.isBusy ? undefined : job.last?.result;
  return (
    <>
      <Progress job={job} />
      <Trouble outcome={{ ...job, last: undefined }} />
      {found && (
        <>
          <Warnings warnings={found.warnings} />
          <Confirm label={t.use} onClick={() => use(found.model)} />
          <FitTable quotes={found.quotes} />
        </>
      )}
    </>
  );
}
