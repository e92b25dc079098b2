import type { ComponentChildren } from "preact";
import type { ExerciseTerms, OfferResult } from "../../../generated/types.js";
import { Sparkline } from "../../charts/sparkline.js";
import { FormContext, useForm } from "../../form/context.js";
import { monthsAfter } from "../../form/dates.js";
import { Choice } from "../../form/fields.js";
import { NumberField, PercentField } from "../../form/number-field.js";
import { OptionalGroup } from "../../form/optional-group.js";
import { QuoteField } from "../../inputs/price-field.js";
import { useText } from "../../messages/use-text.js";
import { useKept, useWorkspace } from "../../workspace/context.js";
import { moneyFor } from "./money.js";
import { useTyped } from "./preset-buttons.js";
import type { OfferRequest } from "./presets.js";
import { ratePath, type SweptInput, type useSweeps } from "./sweeps.js";
import { TermField } from "./term-field.js";

type Sweeps = ReturnType<typeof useSweeps>;

/** A field, and beside it how it moves the answer. The offered rate and the amount move only the gap. */
function Swept({
  input,
  sweeps,
  children,
}: {
  input: SweptInput;
  sweeps: Sweeps;
  children: ComponentChildren;
}) {
  const { offer: t, f } = useText();
  const [answered, sweep] = [sweeps.last?.input, sweeps.last?.result[input]];
  const isOfGap = input === "rate" || input === "amount";
  const measure = ({ advantage, breakEvenCoupon }: OfferResult) =>
    isOfGap ? advantage : breakEvenCoupon;
  const writeInput = {
    rate: f.shortPercent,
    alternative: f.shortPercent,
    volatility: f.shortPercent,
    term: t.years,
    firstCall: t.years,
    amount: f.compact,
    price: f.short,
  }[input];
  return (
    <div class="swept">
      {children}
      <div class="sparkline later" aria-busy={sweeps.isBusy}>
        {answered && sweep && (
          <>
            <p>{isOfGap ? t.sweeps.gap : t.sweeps.needed}</p>
            <Sparkline
              label={isOfGap ? t.sweeps.gap : t.sweeps.needed}
              points={sweep.points.flatMap(({ value: x, result }) =>
                [measure(result) ?? []].flat().map((y) => ({ x, y })),
              )}
              current={sweep.current}
              level={isOfGap ? 0 : answered.result.coupon}
              caption={({ x, y }) =>
                `${writeInput(x)}: ${isOfGap ? moneyFor(f, answered.input)(y) : f.percent(y, 1)}`
              }
            />
          </>
        )}
      </div>
    </div>
  );
}

const MONTHS = [1, 3, 6, 12];

function CallFrequency({ start }: { start: string }) {
  const t = useText().offer;
  const form = useForm();
  const call = form.get<ExerciseTerms | undefined>("product.call");
  const [firstDate, keepFirstDate] = useKept("firstCallDate", start);
  const value = !call
    ? "never"
    : call.dates
      ? "listed"
      : call.continuous
        ? "anyDay"
        : (call.everyMonths ?? "listed");
  const choose = (choice: string | number) => {
    const { dates, continuous, everyMonths, onCouponDates, ...others } = call ?? {};
    const first = call?.firstDate ?? dates?.[0]?.date ?? firstDate;
    const dated =
      choice === "anyDay" ? { continuous: true } : { everyMonths: choice, onCouponDates };
    if (choice === "never") keepFirstDate(() => first);
    form.set(
      "product.call",
      choice === "never" ? undefined : { ...others, firstDate: first, ...dated },
    );
  };
  return (
    <Choice<string | number>
      path="product.call"
      label={t.frequency}
      choices={["anyDay", ...MONTHS, "never"]}
      name={(choice) =>
        typeof choice === "number"
          ? t.everyMonths(choice)
          : t.frequencies[choice as keyof typeof t.frequencies]
      }
      value={value}
      onChange={choose}
    />
  );
}

/** Less is more often 0.0485 for 4.85%, or 25.000 for 25,000. */
const [LEAST_USUAL_RATE, LEAST_USUAL_AMOUNT] = [0.0015, 1000];

export function OfferFields({ request, sweeps }: { request: OfferRequest; sweeps: Sweeps }) {
  const { offer: t, form: words, f } = useText();
  const { date } = useWorkspace();
  const form = useForm();
  const [, setTyped] = useTyped();
  const markTyped = (name: string) => setTyped((all) => [...new Set(all).add(name)]);
  const doubtRate = (rate: number) =>
    rate > 0 && rate < LEAST_USUAL_RATE && t.inPercent(100 * rate);
  const set = (path: string, value: unknown) => {
    markTyped(path === ratePath(request) ? "rate" : path);
    form.set(path, value);
  };
  const { product } = request;
  const call = form.get<ExerciseTerms | undefined>("product.call");
  const swept = (input: SweptInput, field: ComponentChildren) => (
    <Swept {...{ input, sweeps }}>{field}</Swept>
  );
  return (
    <FormContext.Provider value={{ ...form, set }}>
      {swept(
        "rate",
        <PercentField
          path={product.kind === "bond" ? "product.coupons.0.rate" : ratePath(request)}
          label={t.rate}
          doubt={doubtRate}
        />,
      )}
      {swept(
        "term",
        <TermField
          path="product.maturityDate"
          start={date}
          label={t.term}
          onTyped={() => markTyped("product.maturityDate")}
        />,
      )}
      {call &&
        swept(
          "firstCall",
          <TermField
            path={call.dates ? "product.call.dates.0.date" : "product.call.firstDate"}
            start={date}
            label={t.firstCall}
            onTyped={() => markTyped("product.call.firstDate")}
            hint={t.firstCallHint}
          />,
        )}
      {swept(
        "alternative",
        <PercentField
          path="alternativeCoupon"
          label={t.alternative}
          doubt={doubtRate}
          hint={t.alternativeHint}
        />,
      )}
      {swept(
        "amount",
        <NumberField
          path="amount"
          label={t.amount}
          doubt={(amount) => amount < LEAST_USUAL_AMOUNT && words.readAs(f.short(amount))}
        />,
      )}
      {swept(
        "price",
        <OptionalGroup isExclusive path="quote" label={t.price}>
          <QuoteField path="quote" fallback={100} />
        </OptionalGroup>,
      )}
      <CallFrequency start={monthsAfter(date, 6)} />
    </FormContext.Provider>
  );
}
