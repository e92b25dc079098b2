import type { Method } from "../../generated/types.js";
import { FormContext, useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { NumberField, PercentField, WholeField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";

export function VolatilityField() {
  const t = useText().model;
  return (
    <PercentField
      path="model.volatility"
      label={t.volatility}
      hint={t.volatilityHint}
      slider={[0, 2.5, 0.01]}
    />
  );
}

function MethodFields() {
  const t = useText().method;
  const form = useForm();
  const kind = form.get<Method["kind"] | undefined>("method.kind") ?? "quadrature";
  const set = (path: string, value: unknown) => {
    form.set("method.kind", kind);
    form.set(path, value);
  };
  return (
    <FormContext.Provider value={{ ...form, set }}>
      <Choice
        half
        path="method.kind"
        label={t.kind}
        choices={t.kinds}
        value={kind}
        onChange={(choice) => form.set("method", { kind: choice })}
      />
      {kind === "quadrature" && (
        <NumberField half path="method.tolerance" label={t.tolerance} fallback={0.0001} />
      )}
      {kind === "tree" && (
        <WholeField half path="method.stepsPerYear" label={t.stepsPerYear} fallback={48} />
      )}
    </FormContext.Provider>
  );
}

export function ModelFold() {
  const t = useText().model;
  return (
    <Fold title={t.title} paths={["model.meanReversion", "method"]}>
      <NumberField
        path="model.meanReversion"
        label={t.meanReversion}
        hint={t.meanReversionHint}
        slider={[0, 0.5, 0.005]}
      />
      <MethodFields />
    </Fold>
  );
}
