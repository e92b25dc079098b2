import { useState } from "preact/hooks";
import type { Model, Observation } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { FormContext, formFor } from "../../form/context.js";
import { DateField } from "../../form/date-field.js";
import { ChoiceField } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { Confirm } from "../../parts/dialog.js";
import { Figures } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";

export function FromHistory({
  series,
  use,
}: {
  series: Observation[];
  use: (model: Model) => void;
}) {
  const { calibration: t, model, f } = useText();
  const [window, update] = useState({ firstDate: series[0]?.date, lastDate: series.at(-1)?.date });
  const outcome = useResult({ version: 1, task: "estimateHullWhite", series, ...window });
  const estimate = outcome.refusal ? undefined : outcome.last?.result;
  return (
    <FormContext.Provider value={formFor(window, update, outcome.refusal)}>
      <div class="fields">
        <DateField half path="firstDate" label={t.firstDate} />
        <DateField half path="lastDate" label={t.lastDate} />
        <ChoiceField path="sampling" label={t.sampling} choices={t.samplings} fallback="monthEnd" />
      </div>
      <Trouble outcome={{ ...outcome, last: undefined }} />
      {estimate && (
        <>
          <Figures
            figures={[
              {
                field: "meanReversion",
                value: estimate.meanReversion,
                text: [model.meanReversion, t.withError(f.error(estimate.meanReversionError))],
                format: (value) => f.number(value, 4),
              },
              {
                field: "volatility",
                value: estimate.volatility,
                text: [model.volatility, t.withError(f.percent(estimate.volatilityError, 3))],
                format: (value) => f.percent(value, 3),
              },
              {
                field: "observations",
                value: estimate.observations,
                text: [t.observations, ""],
                format: f.short,
              },
            ]}
          />
          <Warnings warnings={estimate.warnings} />
          <Confirm label={t.use} disabled={outcome.isBusy} onClick={() => use(estimate.model)} />
        </>
      )}
    </FormContext.Provider>
  );
}
