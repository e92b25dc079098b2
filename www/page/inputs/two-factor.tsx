import type { Volatility } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useFault } from "../form/refusal.js";
import { useText } from "../messages/use-text.js";
import { FitModel } from "./calibrate/fit-model.js";
import { isFitted } from "./swaptions/fit-to.js";
import { VolatilitySteps } from "./volatility-steps.js";

function FactorFields({ place }: { place: number }) {
  const { model, hjm } = useText();
  const form = useForm();
  const path = `model.factors.${place}`;
  const volatility = { path: `${path}.volatility`, label: model.value };
  return (
    <fieldset class="fields">
      <legend>{hjm.factor(place + 1)}</legend>
      <NumberField half path={`${path}.meanReversion`} label={model.meanReversion} />
      {Array.isArray(form.get<Volatility>(volatility.path)) ? (
        <VolatilitySteps {...volatility} />
      ) : (
        <PercentField half {...volatility} />
      )}
    </fieldset>
  );
}

export function TwoFactorFields() {
  const { twoFactor: t, libor } = useText();
  const form = useForm();
  const fault = useFault("model.factors", libor.factors);
  return (
    <>
      <FactorFields place={0} />
      <FactorFields place={1} />
      <p class={fault ? "fault" : "hint"}>{fault ?? (isFitted(form) ? t.fittedHint : t.hint)}</p>
      <NumberField
        path="model.correlation"
        label={t.correlation}
        hint={t.correlationHint}
        slider={[-0.95, 0.95, 0.05]}
      />
      <div class="buttons">
        <FitModel />
      </div>
    </>
  );
}
