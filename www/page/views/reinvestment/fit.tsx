import { useState } from "preact/hooks";
import type { RequestFor } from "../../../api/tasks.js";
import type { LevyFit, Process, TimeUnit } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { useForm } from "../../form/context.js";
import { Choice } from "../../form/fields.js";
import { Importer } from "../../inputs/import/importer.js";
import { SeriesOf } from "../../inputs/import/series.js";
import { useText } from "../../messages/use-text.js";
import { DialogButton } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";
import { Diagnostics } from "./diagnostics.js";

type Source = Pick<RequestFor<"fitLevy">, "observations" | "bonds">;
type Use = (process: Process) => void;

export function FitDialog() {
  const t = useText().levy;
  const form = useForm();
  return (
    <DialogButton label={t.open} title={t.title}>
      {(close) => {
        const use: Use = (process) => {
          form.set("process", process);
          close();
        };
        return (
          <Importer hint={t.hint} accepts={["series", "parCurves", "bondListing"]}>
            {(data) =>
              data.kind === "bondListing" ? (
                <Fit source={{ bonds: data.rows }} use={use} />
              ) : (
                <SeriesOf data={data} years={30}>
                  {(observations) => <Fit source={{ observations }} use={use} />}
                </SeriesOf>
              )
            }
          </Importer>
        );
      }}
    </DialogButton>
  );
}

function Fit({ source, use }: { source: Source; use: Use }) {
  const { levy: t, app, reinvestment } = useText();
  const [timeUnit, setTimeUnit] = useState<TimeUnit>("oneYearDispersion");
  const outcome = useResult({ version: 1, task: "fitLevy", ...source, timeUnit });
  const fit = outcome.refusal ? undefined : outcome.last?.result;
  const label = ([unit, volatility]: [string, number]) => [
    unit,
    t.withVolatility(t.timeUnits[unit as TimeUnit], volatility),
  ];
  return (
    <div class="stack" aria-busy={outcome.isBusy}>
      <Trouble outcome={{ ...outcome, last: undefined }} />
      {outcome.isBusy && !fit && <p>{app.computing}</p>}
      {fit && (
        <>
          <Lead
            sentences={[
              t.lead(
                reinvestment.inputs.processes[fit.best.kind],
                fit.observations,
                fit[fit.best.kind].annualVolatility,
              ),
            ]}
          />
          <Choice<TimeUnit>
            path="timeUnit"
            label={t.timeUnit}
            hint={t.timeUnitHints[fit.timeUnit]}
            choices={Object.fromEntries(Object.entries(fit.annualVolatilities).map(label))}
            value={outcome.isBusy ? timeUnit : fit.timeUnit}
            onChange={setTimeUnit}
          />
          <Warnings warnings={fit.warnings} />
          <Fits fit={fit} use={outcome.isBusy ? undefined : use} />
          <Diagnostics fit={fit} />
        </>
      )}
    </div>
  );
}

function Fits({ fit, use }: { fit: LevyFit; use?: Use }) {
  const { levy: t, reinvestment, f } = useText();
  const rows = (["normal", "nig", "varianceGamma"] as const).map((kind) => {
    const { converged, parameters, logLikelihood, aic, annualVolatility, process } = fit[kind];
    const name = reinvestment.inputs.processes[kind];
    const estimates = parameters.map(({ name, value, standardError }) => (
      <div key={name}>
        {t.symbols[name as keyof typeof t.symbols]} {f.short(Number(value.toPrecision(4)))}{" "}
        {standardError !== undefined && `± ${f.short(Number(standardError.toPrecision(2)))}`}
      </div>
    ));
    const action = (
      <button
        type="button"
        class={kind === fit.best.kind ? "primary" : undefined}
        disabled={!use}
        aria-label={t.take(name)}
        onClick={() => use?.(process)}
      >
        {t.use}
      </button>
    );
    const criterion = <span data-result={`${kind}.aic`}>{f.number(aic, 4)}</span>;
    return [
      name,
      estimates,
      f.number(logLikelihood),
      criterion,
      f.percent(annualVolatility, 1),
      converged ? action : t.failed,
    ];
  });
  return <Table label={t.title} heading={t.heading} textColumns={2} rows={rows} />;
}
