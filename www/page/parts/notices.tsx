import type { Warning } from "../../generated/types.js";
import type { Outcome } from "../engine/use-result.js";
import { explain } from "../form/refusal.js";
import { paragraph } from "../messages/format.js";
import { useText } from "../messages/use-text.js";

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
  const reason = !refusal ? t.app.failed : label ? t.app.checkField(label) : explain(t, refusal);
  return (
    <p class="notice trouble" role="alert">
      {paragraph(reason, outcome.last && t.app.stale)}{" "}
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
  const texts = warnings.map(({ code, subject, field }) => {
    const text = t.warnings[code];
    return typeof text === "string" ? text : text(subject ?? field, field);
  });
  return [...new Set(texts)].map((text) => (
    <p key={text} class="notice">
      {text}
    </p>
  ));
}
