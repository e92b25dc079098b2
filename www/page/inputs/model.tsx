import type { Method, Model, Volatility, VolatilityStep } from "../../generated/types.js";
import { FormContext, useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { ListField } from "../form/list-field.js";
import { NumberField, PercentField, WholeField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { Calibrate } from "./calibrate/dialog.js";
import { usualModels } from "./usual-models.js";

export function VolatilitySteps({ path, label }: { path: string; label: string }) {
  const t = useText().model;
  return (
    <ListField<VolatilityStep>
      path={path}
      label={label}
      columns={[
        { key: "untilYears", label: t.untilYears, Input: NumberField },
        { key: "value", label: t.value, Input: PercentField },
      ]}
      next={(last) => ({
        untilYears: Number(last?.untilYears ?? 0) + 1,
        value: last?.value ?? 0.01,
      })}
    />
  );
}

export function VolatilityField() {
  const t = useText().model;
  const form = useForm();
  const path = "model.volatility";
  const isLognormal = form.get("model.kind") === "blackKarasinski";
  const volatility = form.get<Volatility>(path);
  return (
    <>
      {Array.isArray(volatility) ? (
        <VolatilitySteps path={path} label={t.volatility} />
      ) : (
        <PercentField
          path={path}
          label={t.volatility}
          hint={isLognormal ? t.relativeVolatilityHint : t.volatilityHint}
          slider={isLognormal ? [0, 60, 0.5] : [0, 2.5, 0.01]}
        />
      )}
      <div class="buttons">
        {!isLognormal && <Calibrate />}
        {Array.isArray(volatility) && (
          <button type="button" onClick={() => form.set(path, volatility[0]?.value ?? 0.01)}>
            {t.oneVolatility}
          </button>
        )}
      </div>
    </>
  );
}

function MethodFields() {
  const t = useText().method;
  const form = useForm();
  const { quadrature, tree } = t.kinds;
  const isLognormal = form.get("model.kind") === "blackKarasinski";
  const kind =
    form.get<Method["kind"] | undefined>("method.kind") ?? (isLognormal ? "tree" : "quadrature");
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
        choices={isLognormal ? { tree } : { quadrature, tree }}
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
  const form = useForm();
  const kind = form.get<Model["kind"]>("model.kind");
  const change = (choice: Model["kind"]) => {
    form.set("model", usualModels[choice]);
    form.set("method", undefined);
  };
  return (
    <Fold title={t.title} paths={["model.kind", "model.meanReversion", "method"]}>
      <Choice
        path="model.kind"
        label={t.kind}
        hint={t.kindHints[kind]}
        choices={t.kinds}
        value={kind}
        onChange={change}
      />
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
