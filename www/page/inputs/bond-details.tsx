// The fine print of a prospectus.
import type { CouponStep, Instalment, Weekday } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { DateField } from "../form/date-field.js";
import { yearsAfter } from "../form/dates.js";
import { Choice, ChoiceField, OptionalChoiceField, TickField } from "../form/fields.js";
import { ListField } from "../form/list-field.js";
import { NumberField, PercentField, WholeField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { DAY_COUNTS, FREQUENCIES, PLAIN_DAY_COUNTS } from "./choices.js";
import { EXERCISE_DETAILS, ExerciseDetails, ExerciseFields } from "./exercise.js";
import { isNote, type Security } from "./product.js";

export const within = (...fields: string[]) => fields.map((field) => `product.${field}`);

function CouponDetails() {
  const { terms: t, form: labels } = useText();
  const form = useForm();
  const [maturity = "", first, lastRegular] = within(
    "maturityDate",
    "firstCouponDate",
    "lastCouponDate",
  ).map((path) => form.get<string | undefined>(path));
  // Each anniversary of the date that sets the cycle is a coupon date.
  const cycle = lastRegular || first || maturity || form.get<string>("product.issueDate");
  const yearsToMaturity = Number.parseInt(maturity, 10) - Number.parseInt(cycle, 10) || 0;
  const firstStep = maturity ? yearsToMaturity - 5 : 1;
  const nextDate = (last?: { date: string }) =>
    last ? yearsAfter(last.date, 1) : yearsAfter(cycle, firstStep);
  return (
    <>
      <DateField
        half
        path="product.firstCouponDate"
        label={t.firstCouponDate}
        hint={t.firstCouponDateHint}
      />
      <DateField
        half
        path="product.lastCouponDate"
        label={t.lastCouponDate}
        hint={t.lastCouponDateHint}
      />
      <WholeField
        path="product.exCouponDays"
        label={t.exCouponDays}
        hint={t.exCouponDaysHint}
        unit={labels.units.days}
        fallback={0}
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
          coupon: last?.coupon ?? form.get("product.coupon") ?? form.get("product.coupons.0.rate"),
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

export function MoreTerms() {
  const t = useText().terms;
  const product = useForm().get<Security>("product");
  const isZero = product.kind === "zeroCoupon";
  const isCouponBond = !isZero && !isNote(product);
  const frequency = isZero ? "compoundingPerYear" : "couponsPerYear";
  const paths = within(
    frequency,
    "dayCount",
    "firstCouponDate",
    "lastCouponDate",
    "exCouponDays",
    "couponSteps",
    "amortisation",
    ...EXERCISE_DETAILS,
  );
  return (
    <Fold title={t.more} paths={paths}>
      <ChoiceField
        half
        path={`product.${frequency}`}
        label={t[frequency]}
        choices={isNote(product) ? FREQUENCIES : [...FREQUENCIES, 0]}
        name={(times) => (times ? String(times) : t.noFrequency[frequency])}
        fallback={1}
      />
      <ChoiceField
        half
        path="product.dayCount"
        label={t.dayCount}
        hint={t.dayCountHint}
        choices={isCouponBond ? DAY_COUNTS : PLAIN_DAY_COUNTS}
        fallback="30/360"
      />
      {isCouponBond && <CouponDetails />}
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
      <OptionalChoiceField
        path="product.calendar.name"
        label={t.calendar}
        none={t.noCalendar}
        choices={t.calendars}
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
        label={form.get("product.calendar.name") ? t.moreHolidays : t.holidays}
        columns={[{ label: t.date, Input: DateField }]}
        next={(last) => (last ? yearsAfter(last, 1) : form.get("market.valuationDate"))}
      />
    </Fold>
  );
}
