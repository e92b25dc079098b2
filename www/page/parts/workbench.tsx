import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Warning } from "../../generated/types.js";
import type { JobOutcome } from "../engine/use-job.js";
import type { Outcome } from "../engine/use-result.js";
import { FormContext, formFor, type Update } from "../form/context.js";
import { useText } from "../messages/use-text.js";
import { Exports } from "../share/exports.js";
import { Trouble, Warnings } from "./notices.js";
import { Progress } from "./progress.js";

type Answer = { warnings: Warning[] };

interface WorkbenchProps<R> {
  request: R;
  update: Update<R>;
  outcome: Outcome<unknown, Answer> | JobOutcome<unknown, Answer>;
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
  const isStale = Boolean(
    outcome.refusal || outcome.failed || ("cancel" in outcome && outcome.isCancelled),
  );
  return (
    <FormContext.Provider value={{ ...formFor(request, update, outcome.refusal), claim }}>
      <div class={isStale ? "workbench stale" : "workbench"} aria-busy={outcome.isBusy}>
        <div class="answer">
          {"cancel" in outcome && <Progress job={outcome} />}
          <Trouble outcome={outcome} label={refusedLabel} />
          <div class="outputs">
            {outcome.last ? answer : !isStale && <p class="lead">{t.app.computing}</p>}
          </div>
          <Warnings warnings={outcome.last?.result.warnings} />
        </div>
        <form class="inputs" aria-label={t.app.inputs} onSubmit={(event) => event.preventDefault()}>
          {inputs}
        </form>
        <div class="details outputs">
          {children}
          {outcome.last && <Exports {...outcome.last} />}
        </div>
      </div>
    </FormContext.Provider>
  );
}
