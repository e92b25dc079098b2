import type { Method, Model } from "../../generated/types.js";
import { FormContext, useForm } from "../form/context.js";
import { Choice, ChoiceField, Tick, TickField } from "../form/fields.js";
import { NumberField, WholeField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";

/** Whether the model or the method calls for a simulation, whatever the product. */
export function isSimulated({ model, method }: { model?: Model; method?: Method }): boolean {
  return (
    method?.kind === "monteCarlo" ||
    model?.kind === "liborMarket" ||
    model?.kind === "stochasticHjm"
  );
}

function SimulationFields() {
  const t = useText().method;
  const form = useForm();
  return (
    <>
      <WholeField
        half
        path="method.paths"
        label={t.paths}
        fallback={form.get("method.targetError") ? 2_097_152 : 32_768}
      />
      <NumberField half path="method.targetError" label={t.targetError} />
      <WholeField half path="method.seed" label={t.seed} fallback={1} />
      <ChoiceField
        half
        path="method.sequence"
        label={t.sequence}
        choices={t.sequences}
        fallback="sobol"
      />
      <ChoiceField
        half
        path="method.basis"
        label={t.basis}
        choices={t.bases}
        fallback="polynomial"
      />
      <WholeField half path="method.degree" label={t.degree} fallback={3} />
      <WholeField
        half
        path="method.trainingPaths"
        label={t.trainingPaths}
        hint={t.trainingPathsHint}
      />
      <TickField
        path="method.antithetic"
        label={t.antithetic}
        fallback={form.get("method.sequence") === "pseudoRandom"}
      />
      <TickField path="method.controlVariates" label={t.controlVariates} fallback />
      <Tick
        label={t.dualBound}
        checked={Boolean(form.get("method.dualBound"))}
        onChange={(on) => form.set("method.dualBound", on ? {} : undefined)}
      />
    </>
  );
}

/** The first of `kinds` is the one that the engine uses unless told. */
export function MethodFields({ kinds }: { kinds: [Method["kind"], ...Method["kind"][]] }) {
  const t = useText().method;
  const form = useForm();
  const kind = form.get<Method["kind"] | undefined>("method.kind") ?? kinds[0];
  const isSnowball = form.get("product.kind") === "snowball";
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
        choices={kinds}
        name={(each) => t.kinds[each]}
        value={kind}
        onChange={(choice) => form.set("method", { kind: choice })}
      />
      {kind === "quadrature" && (
        <NumberField
          half
          path="method.tolerance"
          label={t.tolerance}
          fallback={isSnowball ? 0.005 : 0.0001}
        />
      )}
      {kind === "analytic" && (
        <NumberField half path="method.tolerance" label={t.tolerance} fallback={0.000001} />
      )}
      {kind === "tree" && !isSnowball && (
        <WholeField half path="method.stepsPerYear" label={t.stepsPerYear} fallback={48} />
      )}
      {kind === "lattice" && (
        <WholeField half path="method.nodesPerDeviation" label={t.nodesPerDeviation} fallback={3} />
      )}
      {kind === "monteCarlo" && <SimulationFields />}
    </FormContext.Provider>
  );
}
