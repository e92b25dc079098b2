import type { ForwardVolatility, Skew } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { FitModel } from "./calibrate/fit-model.js";
import { CorrelationFields } from "./correlation.js";
import { showsVolatility } from "./swaptions/fit-to.js";
import type { ModelOf } from "./usual-models.js";
import { VolatilitySteps } from "./volatility-steps.js";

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
  const { volatility, skew } = form.get<ModelOf<"liborMarket">>("model");
  return (
    <>
      {showsVolatility(form) && <VolatilityFields volatility={volatility} />}
      <div class="buttons">
        <FitModel />
      </div>
      <CorrelationFields />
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
