import { useState } from "preact/hooks";
import type { RequestFor } from "../../../api/tasks.js";
import type { Model } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { FormContext, formFor } from "../../form/context.js";
import { ChoiceField, TickField } from "../../form/fields.js";
import { NumberField } from "../../form/number-field.js";
import { useText } from "../../messages/use-text.js";
import { Confirm } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { FitTable } from "./fit-table.js";
import { FittedSmile } from "./fitted-smile.js";
import type { Quoted } from "./quote-source.js";

type Settings = Pick<RequestFor<"calibrate">, "fit" | "weighting">;

export function FromQuotes({ curve, quotes, use }: Quoted & { use: (model: Model) => void }) {
  const t = useText().calibration;
  const [settings, update] = useState<Settings>({
    fit: { kind: "hullWhite", stepped: quotes.instrument === "swaption" },
  });
  const outcome = useResult({ version: 1, task: "calibrate", curve, quotes, ...settings });
  const strip = useResult(
    quotes.instrument === "cap" ? { version: 1, task: "stripCaplets", curve, quotes } : undefined,
  );
  const fit = outcome.refusal ? undefined : outcome.last?.result;
  return (
    <FormContext.Provider value={formFor(settings, update, outcome.refusal)}>
      <div class="fields">
        <NumberField
          half
          path="fit.meanReversion"
          label={t.holdReversion}
          hint={t.holdReversionHint}
        />
        <ChoiceField
          half
          path="weighting"
          label={t.weighting}
          choices={t.weightings}
          fallback="price"
        />
        <TickField path="fit.stepped" label={t.stepped} />
      </div>
      <Trouble outcome={{ ...outcome, last: undefined }} />
      {fit?.model.kind === "hullWhite" && (
        <>
          <Lead sentences={[t.found(fit.model.meanReversion, fit.model.volatility)]} />
          <Warnings warnings={fit.warnings} />
          <Confirm label={t.use} disabled={outcome.isBusy} onClick={() => use(fit.model)} />
          <FittedSmile quotes={fit.quotes} />
          <FitTable
            quotes={fit.quotes}
            caplets={strip.refusal ? undefined : strip.last?.result.caplets}
          />
        </>
      )}
    </FormContext.Provider>
  );
}
