import { useForm } from "../../form/context.js";
import { readDate } from "../../form/date-field.js";
import { isWholeDate, monthsAfter, wholeMonths } from "../../form/dates.js";
import { Field, type Labelled } from "../../form/field.js";
import { parseNumber } from "../../form/numbers.js";
import { withValue } from "../../form/path.js";
import { useFault } from "../../form/refusal.js";
import { useTypedText } from "../../form/use-typed-text.js";
import { useText } from "../../messages/use-text.js";
import { useEditOffer, useWorkspace } from "../../workspace/context.js";

const MOST_MONTHS = 1200;

/** `10`, `0.5`, `10y` or `6 months` after `start`, or a date. A term must be whole months, as 0.33 of a year is. */
function dateMeant(typed: string, start: string): string | undefined {
  const [, number = "", unit = ""] =
    typed.trim().match(/^(.*?)\s*(y|yrs?|years?|年|m|mo|months?|個?月)?$/i) ?? [];
  const count = parseNumber(number, "plain");
  if (typeof count !== "number") return typed.trim() ? (readDate(typed) ?? "") : undefined;
  const months = /^m|月/i.test(unit) ? count : 12 * count;
  const isWhole =
    Math.abs(months - Math.round(months)) < 0.05 && months >= 0 && months <= MOST_MONTHS;
  return isWhole ? monthsAfter(start, Math.round(months)) : (readDate(typed) ?? "");
}

function termText(date: unknown, start: string, termDates: string[]): string {
  const months = wholeMonths(start, date) ?? -1;
  if (months < 0 || (months % 6 !== 0 && !termDates.includes(String(date))))
    return String(date ?? "");
  return months % 3 ? `${months}m` : String(months / 12);
}

/** A date, typed as a time from `start`. */
export function TermField({
  path,
  start,
  onTyped,
  ...labels
}: Labelled & { path: string; start: string; onTyped: () => void }) {
  const { termDates } = useWorkspace();
  const editOffer = useEditOffer();
  const t = useText();
  const form = useForm();
  const value = form.get<string | undefined>(path);
  const read = (typed: string) => dateMeant(typed, start);
  const { text, setTyped } = useTypedText(value, read, termText(value, start, termDates));
  const isInYears = /^[\d.,]*$/.test(text);
  const fault = useFault(path, labels.label);
  return (
    <Field
      {...labels}
      fault={fault && (value === "" ? t.offer.badTerm : fault)}
      remark={!isInYears && text !== value && isWholeDate(value) && t.form.readAs(t.f.date(value))}
    >
      {(attributes) => (
        <div class="with-unit">
          <input
            {...attributes}
            name={path}
            type="text"
            inputMode="decimal"
            autocomplete="off"
            value={text}
            onInput={({ currentTarget }) => {
              setTyped(currentTarget.value);
              const date = read(currentTarget.value);
              const isTerm = date && !readDate(currentTarget.value);
              onTyped();
              editOffer((offer) => withValue(offer, path, date), isTerm ? [date] : []);
            }}
          />
          {isInYears && <span>{t.form.units.years}</span>}
        </div>
      )}
    </Field>
  );
}
