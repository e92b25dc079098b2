import { useText } from "../messages/use-text.js";
import { useForm } from "./context.js";
import { isWholeDate } from "./dates.js";
import { Field, type Labelled } from "./field.js";
import { useFault } from "./refusal.js";
import { parseDate, putsMonthFirst } from "./typed-date.js";
import { useTypedText } from "./use-typed-text.js";

export const readDate = (typed: string) => parseDate(typed, putsMonthFirst(navigator.language));

/** A half-typed date must not pass for one left out on purpose. */
const meaningOf = (typed: string) => (typed.trim() ? (readDate(typed) ?? "") : undefined);

function showPicker({ currentTarget }: { currentTarget: HTMLInputElement }) {
  try {
    currentTarget.showPicker();
  } catch {
    // A frame of another origin may not. The date can still be typed.
  }
}

/** `name` is the control's, if another field has the same path. */
export function DateField({
  path,
  name = path,
  ...labels
}: Labelled & { path: string; name?: string }) {
  const t = useText();
  const form = useForm();
  const value = form.get<string | undefined>(path);
  const { text, setTyped } = useTypedText(value, meaningOf, String(value ?? ""));
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    setTyped(currentTarget.value);
    form.set(path, meaningOf(currentTarget.value));
  };
  const reading = text !== value && isWholeDate(value) && t.form.readAs(t.f.date(value));
  return (
    <Field {...labels} fault={useFault(path, labels.label)} remark={reading}>
      {(attributes) => (
        <div class="with-unit">
          <input
            {...attributes}
            name={name}
            type="text"
            autocomplete="off"
            placeholder={t.form.datePattern}
            value={text}
            onInput={onInput}
          />
          <span class="calendar" aria-hidden>
            <input
              type="date"
              tabIndex={-1}
              min="1900-01-01"
              max="2199-12-31"
              value={readDate(text) ?? ""}
              onClick={showPicker}
              onInput={onInput}
            />
          </span>
        </div>
      )}
    </Field>
  );
}
