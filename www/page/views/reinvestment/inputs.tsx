import type { Process } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { Choice } from "../../form/fields.js";
import { NumberField, PercentField, WholeField } from "../../form/number-field.js";
import { Fold, Section } from "../../form/section.js";
import { useText } from "../../messages/use-text.js";
import { useKept } from "../../workspace/context.js";
import { IssuanceDialog } from "../issuance/view.js";
import { publishedProcesses, usualProcesses } from "./example.js";
import { FitDialog } from "./fit.js";

const SHAPE_FIELDS = {
  normal: [],
  nig: ["alpha", "beta", "delta"],
  varianceGamma: ["theta", "nu"],
} as const;

export function ReinvestmentInputs() {
  const text = useText();
  const [t, { units }] = [text.reinvestment.inputs, text.form];
  const form = useForm();
  const kind = form.get<Process["kind"]>("process.kind");
  const [drafts, setDrafts] = useKept<Record<string, Process>>("processDrafts", {});
  return (
    <>
      <Section title={text.terms.title}>
        <PercentField path="yield" label={text.terms.yield} slider={[0.5, 10, 0.05]} />
        <NumberField
          path="horizonYears"
          label={t.horizon}
          hint={t.horizonHint}
          unit={units.years}
          slider={[1, 40, 1]}
        />
        <NumberField half path="nonCallYears" label={t.nonCall} unit={units.years} />
        <NumberField half path="callEveryYears" label={text.terms.everyMonths} unit={units.years} />
        <WholeField half path="holding" label={t.holding} />
        <WholeField half path="maxCalls" label={t.maxCalls} hint={t.maxCallsHint} fallback={1} />
      </Section>
      <Section title={t.moves}>
        <Choice
          path="process"
          label={t.process}
          hint={t.processHints[kind]}
          choices={t.processes}
          value={kind}
          onChange={(choice) => {
            setDrafts((all) => ({ ...all, [kind]: form.get("process") }));
            form.set("process", drafts[choice] ?? usualProcesses[choice]);
          }}
        />
        {kind !== "nig" && (
          <PercentField
            path="process.sigma"
            label={t.sigma}
            hint={t.sigmaHint}
            slider={[1, 60, 0.5]}
          />
        )}
        {SHAPE_FIELDS[kind].map((name) => (
          <NumberField half key={name} path={`process.${name}`} label={t.shape[name]} />
        ))}
        <div class="buttons">
          <FitDialog />
          <IssuanceDialog />
          <button type="button" onClick={() => form.set("process", publishedProcesses[kind])}>
            {t.published}
          </button>
        </div>
      </Section>
      <Fold title={t.accuracy} paths={["toleranceBp", "paths", "seed"]}>
        <NumberField
          path="toleranceBp"
          label={t.tolerance}
          unit={units.basisPoints}
          fallback={0.0001}
        />
        <WholeField half path="paths" label={text.method.paths} fallback={100_000} />
        <WholeField half path="seed" label={text.method.seed} fallback={1} />
      </Fold>
    </>
  );
}
