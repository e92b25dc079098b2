import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Warning } from "../../generated/types.js";
import type { Outcome } from "../engine/use-result.js";
import { FormContext, formFor, type Update } from "../form/context.js";
import { explain } from "../form/refusal.js";
import { useText } from "../messages/use-text.js";

interface WorkbenchProps<R> {
  request: R;
  update: Update<R>;
  outcome: Outcome<unknown, { warnings: Warning[] }>;
  /** The answer, which comes first. */
  answer: ComponentChildren;
  inputs: ComponentChildren;
  /** Charts and tables. */
  children: ComponentChildren;
}

/** The frame of every calculator: the answer, the form that edits its request, and the details. */
export function Workbench<R>({
  request,
  update,
  outcome,
  answer,
  inputs,
  children,
}: WorkbenchProps<R>) {
  const t = useText();
  const [refusedLabel, claim] = useState<string>();
  const isStale = Boolean(outcome.refusal ?? outcome.failed);
  return (
    <FormContext.Provider value={{ ...formFor(request, update, outcome.refusal), claim }}>
      <div class={isStale ? "workbench stale" : "workbench"} aria-busy={outcome.isBusy}>
        <div class="answer">
          <Trouble outcome={outcome} label={refusedLabel} />
          <div class="outputs">
            {outcome.last ? answer : !isStale && <p class="lead">{t.app.computing}</p>}
          </div>
          <Warnings warnings={outcome.last?.result.warnings} />
        </div>
        <form class="inputs" aria-label={t.app.inputs} onSubmit={(event) => event.preventDefault()}>
          {inputs}
        </form>
        <div class="details outputs">{children}</div>
      </div>
    </FormContext.Provider>
  );
}

/** Why there is no answer. With a `label`, that field already shows the reason. */
export function Trouble({
  outcome,
  label,
}: {
  outcome: Outcome<unknown, unknown>;
  label?: string;
}) {
  const t = useText();
  const { refusal, failed } = outcome;
  if (!refusal && !failed) return null;
  return (
    <p class="notice trouble" role="alert">
      {!refusal ? t.app.failed : label ? t.app.checkField(label) : explain(t, refusal)}{" "}
      {outcome.last ? t.app.stale : ""}{" "}
      {failed && (
        <button type="button" onClick={outcome.retry}>
          {t.app.retry}
        </button>
      )}
    </p>
  );
}

export function Warnings({ warnings = [] }: { warnings?: Warning[] }) {
  const t = useText();
  return [...new Set(warnings.map(({ code }) => code))].map((code) => (
    <p key={code} class="notice">
      {t.warnings[code]}
    </p>
  ));
}
