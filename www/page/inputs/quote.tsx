import type { Quote } from "../../generated/types.js";
import { FormContext, useForm } from "../form/context.js";
import { NumberField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";

export function QuoteFold() {
  const t = useText().desk.quote;
  const form = useForm();
  // A quote is one price or the other, and an empty field is no quote.
  const set = (path: string, value: unknown) =>
    form.set("quote", value === undefined ? undefined : { [path.replace("quote.", "")]: value });
  const fields: (keyof Quote)[] = ["cleanPrice", "dirtyPrice"];
  return (
    <Fold title={t.title} paths={["quote"]}>
      <p class="hint">{t.hint}</p>
      <FormContext.Provider value={{ ...form, set }}>
        {fields.map((field) => (
          <NumberField half key={field} path={`quote.${field}`} label={t[field]} />
        ))}
      </FormContext.Provider>
    </Fold>
  );
}
