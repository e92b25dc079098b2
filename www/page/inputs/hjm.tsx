import { useForm } from "../form/context.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { FitModel } from "./calibrate/fit-model.js";
import { hjmPresets, type ModelOf, usualFactor } from "./usual-models.js";

export function HjmFields() {
  const t = useText().hjm;
  const form = useForm();
  const { factors } = form.get<ModelOf<"stochasticHjm">>("model");
  return (
    <>
      <div class="buttons">
        <span class="hint">{t.presetsHint}</span>
        {Object.entries(hjmPresets).map(([name, preset]) => (
          <button key={name} type="button" onClick={() => form.set("model", preset)}>
            {t.presets[name as keyof typeof hjmPresets]}
          </button>
        ))}
      </div>
      <NumberField
        path="model.rateWeight"
        label={t.rateWeight}
        hint={t.rateWeightHint}
        slider={[0, 25, 0.5]}
      />
      <NumberField half path="model.varianceWeight" label={t.varianceWeight} />
      {factors.map((_, index) => {
        const at = (name: keyof typeof t.parameters) => ({
          path: `model.factors.${index}.${name}`,
          label: t.parameters[name],
        });
        return (
          <fieldset key={index} class="fields">
            <legend>{t.factor(index + 1)}</legend>
            <NumberField {...at("rho")} slider={[-0.95, 0.95, 0.05]} />
            <NumberField {...at("sigma")} slider={[0, 1.5, 0.05]} />
            <PercentField half {...at("alpha0")} />
            <PercentField half {...at("alpha1")} />
            {(["gamma", "kappa", "theta", "v0"] as const).map((name) => (
              <NumberField half key={name} {...at(name)} />
            ))}
          </fieldset>
        );
      })}
      <div class="buttons">
        <button
          type="button"
          onClick={() =>
            form.set("model.factors", [
              ...factors,
              { ...usualFactor, alpha0: 0.003, alpha1: 0.003, gamma: 0.9 },
            ])
          }
        >
          {t.add}
        </button>
        {factors.length > 1 && (
          <button type="button" onClick={() => form.set("model.factors", factors.slice(0, -1))}>
            {t.remove}
          </button>
        )}
        <FitModel />
      </div>
    </>
  );
}
