import { useForm } from "../form/context.js";
import { DateField } from "../form/date-field.js";
import { ChoiceField, Tick } from "../form/fields.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { PLAIN_DAY_COUNTS } from "./choices.js";
import { CurveFields } from "./curve.js";
import { FitCurve } from "./fit-curve.js";
import { LoadRates } from "./load-rates.js";

export function RatesFold() {
  const t = useText().market;
  return (
    <Fold title={t.title} paths={["market.valuationDate", "market.dayCount", "market.curve"]}>
      <div class="buttons">
        <LoadRates />
        <FitCurve />
      </div>
      <DateField half path="market.valuationDate" label={t.valuationDate} />
      <ChoiceField
        half
        path="market.dayCount"
        label={t.dayCount}
        choices={PLAIN_DAY_COUNTS}
        fallback="ACT/365F"
      />
      <CurveFields />
    </Fold>
  );
}

export function CreditFold() {
  const t = useText().market;
  const form = useForm();
  const hasCredit = form.get("market.credit") !== undefined;
  return (
    <Fold title={t.credit} paths={["market.credit", "market.spread"]}>
      <Tick
        label={t.hasCredit}
        checked={hasCredit}
        onChange={(on) =>
          form.set("market.credit", on ? { hazardRate: 0.01, recovery: 0.4 } : undefined)
        }
      />
      {hasCredit && (
        <>
          <PercentField
            path="market.credit.hazardRate"
            label={t.hazardRate}
            hint={t.hazardRateHint}
            slider={[0, 10, 0.05]}
          />
          <PercentField
            path="market.credit.recovery"
            label={t.recovery}
            hint={t.recoveryHint}
            slider={[0, 100, 1]}
          />
        </>
      )}
      <NumberField
        notation="basisPoints"
        path="market.spread"
        label={t.spread}
        hint={t.spreadHint}
        fallback={0}
      />
    </Fold>
  );
}
