import type { DatedPrice, ExerciseDate, ExerciseTerms, Side } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { DateField } from "../form/date-field.js";
import { yearsAfter } from "../form/dates.js";
import { Choice, TickField } from "../form/fields.js";
import { ListField } from "../form/list-field.js";
import { NumberField, WholeField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { BarePrice, PriceBasis, PriceField } from "./price-field.js";

type Schedule = "never" | "rule" | "continuous" | "list";

function scheduleOf(terms: ExerciseTerms | undefined): Schedule {
  if (!terms) return "never";
  if (terms.continuous) return "continuous";
  return terms.dates ? "list" : "rule";
}

/** When the product may be called or put. */
export function ExerciseFields({ side }: { side: Side }) {
  const t = useText().terms;
  const { units } = useText().form;
  const form = useForm();
  const path = `product.${side}`;
  const terms = form.get<ExerciseTerms | undefined>(path);
  const schedule = scheduleOf(terms);
  const hasPrice = form.get("product.kind") !== "zeroCoupon" || terms?.price !== undefined;
  const first =
    terms?.firstDate ?? terms?.dates?.[0]?.date ?? yearsAfter(form.get("product.issueDate"), 1);

  const change = (choice: Schedule) => {
    const { continuousFrom, price, priceSteps, noticeDays, refinancingCost } = terms ?? {};
    const kept = { continuousFrom, price, priceSteps, noticeDays, refinancingCost };
    const dates = {
      never: undefined,
      rule: { firstDate: first, everyMonths: 12 },
      continuous: { firstDate: first, continuous: true },
      list: { dates: [{ date: first }] },
    }[choice];
    form.set(path, dates && { ...dates, ...kept });
  };
  return (
    <>
      <Choice
        path={path}
        label={t[side].label}
        choices={t.schedules}
        value={schedule}
        onChange={change}
      />
      {terms && !terms.dates && (
        <DateField half path={`${path}.firstDate`} label={t[side].firstDate} />
      )}
      {schedule === "rule" && (
        <WholeField half path={`${path}.everyMonths`} label={t.everyMonths} unit={units.months} />
      )}
      {schedule === "list" && (
        <ListField<ExerciseDate>
          path={`${path}.dates`}
          label={t.schedules.list}
          columns={[
            { key: "date", label: t.date, Input: DateField },
            ...(hasPrice ? [{ key: "price", label: t.price, Input: BarePrice }] : []),
          ]}
          next={(last) => ({ ...last, date: last ? yearsAfter(last.date, 1) : first })}
        />
      )}
      {terms && hasPrice && (
        <>
          <PriceField path={`${path}.price`} label={t[side].price} fallback={100} />
          {form.get("product.perpetual") === true && <PriceBasis />}
        </>
      )}
    </>
  );
}

/** The fields that `ExerciseDetails` and a put's `ExerciseFields` hold. */
export const EXERCISE_DETAILS = [
  "put",
  "call.lastDate",
  "call.continuousFrom",
  "call.noticeDays",
  "call.refinancingCost",
  "call.priceSteps",
];

/** The finer terms of a call or put, if there is one. */
export function ExerciseDetails({ side }: { side: Side }) {
  const { terms: t, form: labels } = useText();
  const form = useForm();
  const path = `product.${side}`;
  const terms = form.get<ExerciseTerms | undefined>(path);
  if (!terms) return null;
  return (
    <>
      <WholeField
        half
        path={`${path}.noticeDays`}
        label={t[side].noticeDays}
        unit={labels.units.days}
        fallback={0}
      />
      {!terms.dates && <DateField half path={`${path}.lastDate`} label={t[side].lastDate} />}
      {terms.everyMonths !== undefined && (
        <TickField path={`${path}.onCouponDates`} label={t.onCouponDates} />
      )}
      {(!terms.continuous || terms.continuousFrom !== undefined) && (
        <DateField
          path={`${path}.continuousFrom`}
          label={t[side].continuousFrom}
          hint={t.continuousFromHint}
        />
      )}
      {(side === "call" || terms.refinancingCost !== undefined) && (
        <NumberField
          path={`${path}.refinancingCost`}
          label={t.refinancingCost}
          hint={t.refinancingCostHint}
          fallback={0}
        />
      )}
      {!terms.dates && form.get("product.kind") !== "zeroCoupon" && (
        <ListField<DatedPrice>
          path={`${path}.priceSteps`}
          label={t[side].priceSteps}
          columns={[
            { key: "date", label: t.from, Input: DateField },
            { key: "price", label: t.price, Input: BarePrice },
          ]}
          next={(last) => ({ date: yearsAfter(last?.date ?? terms.firstDate, 1), price: 100 })}
        />
      )}
    </>
  );
}
