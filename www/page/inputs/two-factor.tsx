import type { Volatility } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useFault } from "../form/refusal.js";
import { useText } from "../messages/use-text.js";
import { FitModel } from "./calibrate/fit-model.js";
import { isFitted } from "./swaptions/fit-to.js";
import { VolatilitySteps } from "./volatility-steps.js";

function FactorFields({ place }: { place: number }) {
  const { model, twoFactor: t, hjm } = useText();
  const form = useForm();
  const path = `model.factors.${place}`;
  // A fit scales both factors, and keeps the one's size against the other's.
  const volatility = { path: `${path}.volatility`, label: isFitted(form) ? t.weight : model.value };
  return (
    <fieldset class="fields">
      <legend>{hjm.factor(place + 1)}</legend>
      <NumberField half path={`${path}.meanReversion`} label={model.meanReversion} />
      {Array.isArray(form.get<Volatility>(volatility.path)) ? (
        <VolatilitySteps {...volatility} />
      ) : (
        <PercentField half {...volatility} unit={isFitted(form) ? "" : undefined} />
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
      <p class={fault ? "fault" : "hint"}>{fault ?? (isFitted(form) ? t.weightHint : t.hint)}</p>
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
