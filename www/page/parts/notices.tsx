import type { Warning } from "../../generated/types.js";
import type { Outcome } from "../engine/use-result.js";
import { useForm } from "../form/context.js";
import { explain } from "../form/refusal.js";
import { chooseModel } from "../inputs/swaptions/fit-to.js";
import { paragraph } from "../messages/format.js";
import { type Catalogue, useText } from "../messages/use-text.js";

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

export function warningText(t: Catalogue, { code, subject, field }: Warning): string {
  const text = t.warnings[code];
  return typeof text === "string" ? text : text(subject ?? field, field);
}

export function Warnings({ warnings = [] }: { warnings?: Warning[] }) {
  const t = useText();
  const form = useForm();
  const byText = new Map(warnings.map((warning) => [warningText(t, warning), warning]));
  return [...byText].map(([text, { code, subject }]) => (
    <p key={text} class="notice">
      {text}
      {code === "spreadUnderOneFactor" && (
        <button type="button" class="remedy" onClick={() => chooseModel(form, "twoFactorGaussian")}>
          {t.twoFactor.use}
        </button>
      )}
      {code === "quotesOfAnotherDay" && (
        <button
          type="button"
          class="remedy"
          onClick={() => form.set("market.valuationDate", subject)}
        >
          {t.portfolio.useDate}
        </button>
      )}
    </p>
  ));
}
