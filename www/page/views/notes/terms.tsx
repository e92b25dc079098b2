import type { Observation } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { monthsAfter } from "../../form/dates.js";
import { Choice, ChoiceField, DateField, TickField } from "../../form/fields.js";
import { type Column, ListField } from "../../form/list-field.js";
import { NumberField, PercentField, WholeField } from "../../form/number-field.js";
import { Fold, Section } from "../../form/section.js";
import { within } from "../../inputs/bond-details.js";
import { FREQUENCIES, PLAIN_DAY_COUNTS } from "../../inputs/choices.js";
import { EXERCISE_DETAILS, ExerciseDetails, ExerciseFields } from "../../inputs/exercise.js";
import { useText } from "../../messages/use-text.js";
import type { Note } from "./examples.js";

const COLUMNS = {
  rangeAccrual: ["periods", "rate", "lower", "upper"],
  targetRedemption: ["periods", "fixed", "strike", "gearing"],
  snowball: ["periods", "fixed", "spread", "gearing"],
} as const;

export function NoteTerms({ onPick }: { onPick: (kind: Note["kind"]) => void }) {
  const { notes: t, terms, form } = useText();
  const note = useForm().get<Note>("product");
  const columns = COLUMNS[note.kind].map(
    (key): Column => ({
      key,
      label: t.columns[key],
      Input: key === "periods" ? WholeField : key === "gearing" ? NumberField : PercentField,
    }),
  );
  return (
    <>
      <Section title={t.title}>
        <Choice
          path="product.kind"
          label={terms.kind}
          hint={t.kindHint}
          choices={t.kinds}
          value={note.kind}
          onChange={onPick}
        />
        <DateField half path="product.issueDate" label={terms.issueDate} />
        <DateField half path="product.maturityDate" label={terms.maturityDate} />
        {note.kind === "rangeAccrual" && <TickField path="product.ratchet" label={t.ratchet} />}
        {note.kind === "targetRedemption" && (
          <>
            <PercentField half path="product.target" label={t.target} />
            <ChoiceField half path="product.fixing" label={t.fixing} choices={t.fixings} />
          </>
        )}
        {note.kind === "snowball" && (
          <>
            <PercentField half path="product.floor" label={t.floor} fallback={0} />
            <PercentField half path="product.cap" label={t.cap} />
          </>
        )}
        <ExerciseFields side="call" />
        <NumberField half path="issue.price" label={t.issuePrice} />
        <PercentField half path="issue.fee" label={t.fee} fallback={0} />
      </Section>
      <Fold
        title={t.coupons}
        paths={["product.coupons", "product.couponsPerYear", "product.dayCount"]}
      >
        <ChoiceField
          half
          path="product.couponsPerYear"
          label={terms.couponsPerYear}
          choices={FREQUENCIES}
        />
        <ChoiceField
          half
          path="product.dayCount"
          label={terms.dayCount}
          choices={PLAIN_DAY_COUNTS}
        />
        <ListField<object>
          path="product.coupons"
          label={t.coupons}
          hint={t.couponsHint}
          columns={columns}
          next={(last) => ({ periods: 1, ...last })}
        />
      </Fold>
      <Fold title={terms.more} paths={within("fixingDays", ...EXERCISE_DETAILS)}>
        <WholeField
          path="product.fixingDays"
          label={t.fixingDays}
          hint={t.fixingDaysHint}
          unit={form.units.days}
          fallback={0}
        />
        <ExerciseDetails side="call" />
        <ExerciseFields side="put" />
        <ExerciseDetails side="put" />
      </Fold>
      <Fold title={t.past} paths={["product.pastFixings", "product.currentCoupon"]}>
        {note.kind === "snowball" && (
          <PercentField path="product.currentCoupon" label={t.currentCoupon} />
        )}
        <ListField<Observation>
          path="product.pastFixings"
          label={t.floatingRate}
          hint={t.pastHint}
          columns={[
            { key: "date", label: terms.from, Input: DateField },
            { key: "value", label: t.columns.rate, Input: PercentField },
          ]}
          next={(last) => ({
            date: last ? monthsAfter(last.date, 12 / note.couponsPerYear) : note.issueDate,
            value: last?.value ?? 0.03,
          })}
        />
      </Fold>
    </>
  );
}
