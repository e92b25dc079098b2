// The fine print of a prospectus.
import type { CouponStep, Instalment, Weekday } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { yearsAfter } from "../form/dates.js";
import { Choice, ChoiceField, DateField, TickField } from "../form/fields.js";
import { ListField } from "../form/list-field.js";
import { NumberField, PercentField, WholeField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { DAY_COUNTS, FREQUENCIES, PLAIN_DAY_COUNTS } from "./choices.js";
import { ExerciseDetails, ExerciseFields } from "./exercise.js";

export const within = (...fields: string[]) => fields.map((field) => `product.${field}`);

function CouponDetails() {
  const t = useText().terms;
  const form = useForm();
  // Maturity is a coupon date, and so is each of its anniversaries.
  const nextDate = (last?: { date: string }) =>
    last ? yearsAfter(last.date, 1) : yearsAfter(form.get("product.maturityDate"), -5);
  return (
    <>
      <DateField
        path="product.firstCouponDate"
        label={t.firstCouponDate}
        hint={t.firstCouponDateHint}
      />
      <TickField path="product.endOfMonth" label={t.endOfMonth} fallback />
      <ListField<CouponStep>
        path="product.couponSteps"
        label={t.couponSteps}
        columns={[
          { key: "date", label: t.from, Input: DateField },
          { key: "coupon", label: t.coupon, Input: PercentField },
        ]}
        next={(last) => ({
          date: nextDate(last),
          coupon: last?.coupon ?? form.get("product.coupon"),
        })}
      />
      <ListField<Instalment>
        path="product.amortisation"
        label={t.amortisation}
        columns={[
          { key: "date", label: t.date, Input: DateField },
          { key: "amount", label: t.instalment, Input: NumberField },
        ]}
        next={(last) => ({ date: nextDate(last), amount: last?.amount ?? 10 })}
      />
    </>
  );
}

export function MoreBondTerms() {
  const t = useText().terms;
  const isZero = useForm().get("product.kind") === "zeroCoupon";
  const frequency = isZero ? "compoundingPerYear" : "couponsPerYear";
  const paths = within(
    frequency,
    "dayCount",
    "firstCouponDate",
    "couponSteps",
    "amortisation",
    "put",
    "call.lastDate",
    "call.noticeDays",
    "call.priceSteps",
  );
  return (
    <Fold title={t.more} paths={paths}>
      <ChoiceField
        half
        path={`product.${frequency}`}
        label={t[frequency]}
        choices={FREQUENCIES}
        fallback={1}
      />
      <ChoiceField
        half
        path="product.dayCount"
        label={t.dayCount}
        hint={t.dayCountHint}
        choices={isZero ? PLAIN_DAY_COUNTS : DAY_COUNTS}
        fallback="30/360"
      />
      {!isZero && <CouponDetails />}
      <ExerciseDetails side="call" />
      <ExerciseFields side="put" />
      <ExerciseDetails side="put" />
    </Fold>
  );
}

export function BusinessDaysFold() {
  const { terms: t, form: labels } = useText();
  const form = useForm();
  const path = "product.calendar.weekend";
  const weekend = (form.get<Weekday[] | undefined>(path) ?? ["saturday", "sunday"]).join(" ");
  return (
    <Fold title={t.businessDays} paths={within("calendar", "settlementDays")}>
      <WholeField
        path="product.settlementDays"
        label={t.settlementDays}
        hint={t.settlementDaysHint}
        unit={labels.units.days}
        fallback={0}
      />
      <ChoiceField
        path="product.calendar.adjustment"
        label={t.adjustment}
        choices={t.adjustments}
        fallback="none"
      />
      <Choice<string>
        path={path}
        label={t.weekend}
        choices={t.weekends}
        value={weekend}
        onChange={(days) => form.set(path, days.split(" "))}
      />
      <ListField<string>
        path="product.calendar.holidays"
        label={t.holidays}
        columns={[{ label: t.date, Input: DateField }]}
        next={(last) => (last ? yearsAfter(last, 1) : form.get("market.valuationDate"))}
      />
    </Fold>
  );
}
