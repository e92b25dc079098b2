import type { ComponentChildren } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import type { Warning } from "../../generated/types.js";
import type { JobOutcome } from "../engine/use-job.js";
import type { Outcome } from "../engine/use-result.js";
import { FormContext, formFor, type Update } from "../form/context.js";
import { useText } from "../messages/use-text.js";
import { Embedding } from "../share/embedding.js";
import { Exports } from "../share/exports.js";
import { Assumptions } from "./assumptions.js";
import { Trouble, Warnings, warningText } from "./notices.js";
import { Progress, Waiting } from "./progress.js";

type Answer = { warnings: Warning[] };

interface WorkbenchProps<R> {
  request: R;
  update: Update<R>;
  outcome: Outcome<unknown, Answer> | JobOutcome<unknown, Answer>;
  /** The answer in a sentence, which stays on screen. */
  verdict: ComponentChildren;
  /** The rest of the answer, which comes before the form. */
  answer?: ComponentChildren;
  inputs: ComponentChildren;
  /** Charts and tables. */
  children: ComponentChildren;
}

/** The frame of every calculator: the verdict and its assumptions, the form that edits its request, and the details. */
export function Workbench<R extends object>({
  request,
  update,
  outcome,
  verdict,
  answer,
  inputs,
  children,
}: WorkbenchProps<R>) {
  const t = useText();
  const [refusedLabel, claim] = useState<string>();
  const notices = useRef<HTMLDivElement>(null);
  const warnings = outcome.last?.result.warnings ?? [];
  const isStale = Boolean(
    outcome.refusal || outcome.failed || ("cancel" in outcome && outcome.isCancelled),
  );
  const { isCompact } = useContext(Embedding);
  const results = {
    answer: (
      <div class="answer">
        {"cancel" in outcome && <Progress job={outcome} />}
        <div class="outputs">{outcome.last && answer}</div>
        <div ref={notices} class="warnings">
          <Warnings warnings={warnings} />
        </div>
      </div>
    ),
    details: (
      <div class="details outputs">
        {children}
        {outcome.last ? <Exports {...outcome.last} /> : !isStale && <Waiting />}
      </div>
    ),
  };
  return (
    <FormContext.Provider value={{ ...formFor(request, update, outcome.refusal), claim }}>
      <div class={isStale ? "workbench stale" : "workbench"} aria-busy={outcome.isBusy}>
        <div class="verdict">
          <div class="said">
            <div class="outputs">
              {outcome.last ? verdict : !isStale && <p class="lead">{t.app.computing}</p>}
            </div>
            <Trouble outcome={outcome} label={refusedLabel} />
          </div>
          {"market" in request && <Assumptions />}
          {warnings.length > 0 && (
            <button
              type="button"
              class="flag"
              onClick={() => notices.current?.scrollIntoView({ block: "center" })}
            >
              {t.workspace.warnings(
                new Set(warnings.map((warning) => warningText(t, warning))).size,
              )}
            </button>
          )}
        </div>
        <div class="bench">
          {!isCompact && results.answer}
          <form
            class="inputs"
            aria-label={t.app.inputs}
            onSubmit={(event) => event.preventDefault()}
          >
            {inputs}
          </form>
          {isCompact ? (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
            <section class="results" aria-label={t.app.results} tabIndex={0}>
              {results.answer}
              {results.details}
            </section>
          ) : (
            results.details
          )}
        </div>
      </div>
    </FormContext.Provider>
  );
}
