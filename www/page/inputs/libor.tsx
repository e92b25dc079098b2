import type { DatedCurve, ForwardVolatility, Skew } from "../../generated/types.js";
import { useResult } from "../engine/use-result.js";
import { useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { NumberField, PercentField, WholeField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { Confirm, DialogButton } from "../parts/dialog.js";
import { Trouble } from "../parts/notices.js";
import { Table } from "../parts/table.js";
import { FitModel } from "./calibrate/fit-model.js";
import { Importer } from "./import/importer.js";
import { showsVolatility } from "./swaptions/fit-to.js";
import { type ModelOf, usualModels } from "./usual-models.js";
import { VolatilitySteps } from "./volatility-steps.js";

/** About two years of trading days. */
const DAYS_FOR_CORRELATION = 500;

const SKEWS: Record<Skew["kind"] | "lognormal", Skew | undefined> = {
  lognormal: undefined,
  displaced: { kind: "displaced", displacement: 0.02 },
  cev: { kind: "cev", exponent: 0.5 },
};

/** Another structure, with the volatilities that the last one had. */
function restructured(from: ForwardVolatility, kind: ForwardVolatility["kind"]): ForwardVolatility {
  const steps =
    "steps" in from ? from.steps : [{ untilYears: 1, value: "value" in from ? from.value : 0.2 }];
  if (kind === "flat") return { kind, value: steps[0]?.value ?? 0.2 };
  if (kind === "byForward" || kind === "byTimeToFixing") return { kind, steps };
  if (kind !== "table") return { kind, steps, shape: [{ untilYears: 1, value: 1 }] };
  return {
    kind,
    years: steps.map((step) => step.untilYears),
    rows: steps.map(({ value }, row) => Array(row + 1).fill(value)),
  };
}

function VolatilityFields({ volatility }: { volatility: ForwardVolatility }) {
  const { libor: t, model: labels, f } = useText();
  const form = useForm();
  return (
    <>
      <Choice
        path="model.volatility.kind"
        label={t.structure}
        choices={t.structures}
        value={volatility.kind}
        onChange={(kind) => form.set("model.volatility", restructured(volatility, kind))}
      />
      {volatility.kind === "flat" && (
        <PercentField
          path="model.volatility.value"
          label={labels.volatility}
          hint={labels.relativeVolatilityHint}
          slider={[0, 60, 0.5]}
        />
      )}
      {"steps" in volatility && (
        <VolatilitySteps path="model.volatility.steps" label={labels.volatility} />
      )}
      {"shape" in volatility && <VolatilitySteps path="model.volatility.shape" label={t.shape} />}
      {volatility.kind === "table" &&
        volatility.rows.flatMap((row, index) =>
          row.map((_, column) => (
            <PercentField
              half
              key={`${index} ${column}`}
              path={`model.volatility.rows.${index}.${column}`}
              label={t.cell(
                f.short(volatility.years[index] ?? 0),
                f.short(volatility.years[column] ?? 0),
              )}
            />
          )),
        )}
    </>
  );
}

export function LiborFields() {
  const t = useText().libor;
  const form = useForm();
  const { volatility, correlation, skew } = form.get<ModelOf<"liborMarket">>("model");
  return (
    <>
      {showsVolatility(form) && <VolatilityFields volatility={volatility} />}
      <div class="buttons">
        <FitModel />
        <DialogButton label={t.estimate} title={t.estimateTitle}>
          {(close) => (
            <Importer hint={t.estimateHint} accepts={["parCurves"]}>
              {({ rows }) => (
                <Correlations curves={rows.slice(-DAYS_FOR_CORRELATION)} close={close} />
              )}
            </Importer>
          )}
        </DialogButton>
        {correlation.kind === "matrix" && (
          <button
            type="button"
            onClick={() => form.set("model.correlation", usualModels.liborMarket.correlation)}
          >
            {t.useFormula}
          </button>
        )}
      </div>
      {correlation.kind === "exponential" && (
        <NumberField half path="model.correlation.decay" label={t.decay} hint={t.decayHint} />
      )}
      <WholeField half path="model.factors" label={t.factors} hint={t.factorsHint} />
      <Choice
        path="model.skew.kind"
        label={t.skew}
        choices={t.skews}
        value={skew?.kind ?? "lognormal"}
        onChange={(kind) => form.set("model.skew", SKEWS[kind])}
      />
      {skew?.kind === "displaced" && (
        <PercentField half path="model.skew.displacement" label={t.displacement} />
      )}
      {skew?.kind === "cev" && (
        <>
          <NumberField half path="model.skew.exponent" label={t.exponent} />
          <PercentField half path="model.skew.limit" label={t.limit} />
        </>
      )}
    </>
  );
}

function Correlations({ curves, close }: { curves: DatedCurve[]; close: () => void }) {
  const { calibration, data, libor, f } = useText();
  const form = useForm();
  const outcome = useResult({ version: 1, task: "estimateCorrelation", curves });
  const found = outcome.last?.result.correlation;
  if (outcome.refusal || found?.kind !== "matrix")
    return <Trouble outcome={{ ...outcome, last: undefined }} />;
  const terms = found.years.map(data.term);
  const use = () => {
    form.set("model.correlation", found);
    close();
  };
  return (
    <>
      <Confirm label={calibration.use} onClick={use} />
      <Table
        label={libor.estimateTitle}
        heading={[data.termHeading, ...terms]}
        rows={found.rows.map((row, index) => [terms[index], ...row.map((each) => f.number(each))])}
      />
    </>
  );
}
