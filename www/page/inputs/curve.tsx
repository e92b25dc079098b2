import type { Curve, RatePoint } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Choice, ChoiceField, OptionalChoiceField, TickField } from "../form/fields.js";
import { ListField } from "../form/list-field.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { FREQUENCIES, OVERNIGHT_SWAP, PLAIN_DAY_COUNTS } from "./choices.js";

/** The rates that a curve states, or a few like them. */
export function quotedRates(curve: Curve): RatePoint[] {
  if ("points" in curve) return curve.points;
  if (curve.kind === "swap") return [...(curve.deposits ?? []), ...curve.swaps];
  return [1, 10, 30].map((years) => ({
    years,
    rate: curve.kind === "flat" ? curve.rate : curve.longRate,
  }));
}

/** A curve of this kind that starts from these rates. */
export function curveOf(kind: Curve["kind"], points: RatePoint[]): Curve {
  const [short, long] = [points[0]?.rate ?? 0, points.at(-1)?.rate ?? 0];
  switch (kind) {
    case "flat":
      return { kind, rate: long, compounding: "annual" };
    case "zero":
      return { kind, points, compounding: "annual" };
    case "par":
      return { kind, points };
    case "swap":
      return {
        kind,
        ...OVERNIGHT_SWAP,
        deposits: points.filter(({ years }) => years <= 1),
        swaps: points.filter(({ years }) => years > 1),
      };
    case "exponential":
      return { kind, amplitude: short - long, decay: 0.1, longRate: long };
  }
}

function RateList({ path, label }: { path: string; label: string }) {
  const t = useText().market;
  return (
    <ListField<RatePoint>
      path={path}
      label={label}
      columns={[
        { key: "years", label: t.years, Input: NumberField },
        { key: "rate", label: t.rate, Input: PercentField },
      ]}
      next={(last) => ({ years: Number(last?.years ?? 0) + 1, rate: last?.rate ?? 0.04 })}
    />
  );
}

/** The day count of quoted swaps, deposits or options. */
export function AccrualField({ path }: { path: string }) {
  const t = useText().market;
  return (
    <OptionalChoiceField
      half
      path={path}
      label={t.accrual}
      hint={t.accrualHint}
      none={t.equalPeriods}
      choices={PLAIN_DAY_COUNTS}
    />
  );
}

export function CurveFields({ path = "market.curve" }: { path?: string }) {
  const { market: t, terms } = useText();
  const form = useForm();
  const curve = form.get<Curve>(path);
  const { kind } = curve;
  return (
    <>
      <Choice
        path={path}
        label={t.kind}
        hint={t.kindHints[kind]}
        choices={t.kinds}
        value={kind}
        onChange={(choice) => form.set(path, curveOf(choice, quotedRates(curve)))}
      />
      {kind === "flat" && (
        <PercentField path={`${path}.rate`} label={t.rate} slider={[-2, 12, 0.05]} />
      )}
      {"points" in curve && <RateList path={`${path}.points`} label={t.kinds[kind]} />}
      {"compounding" in curve && (
        <ChoiceField path={`${path}.compounding`} label={t.compounding} choices={t.compoundings} />
      )}
      {kind === "par" && (
        <ChoiceField
          path={`${path}.couponsPerYear`}
          label={terms.couponsPerYear}
          choices={FREQUENCIES}
          fallback={2}
        />
      )}
      {kind === "swap" && (
        <>
          <RateList path={`${path}.deposits`} label={t.deposits} />
          <RateList path={`${path}.swaps`} label={t.swaps} />
          <ChoiceField
            half
            path={`${path}.paymentsPerYear`}
            label={t.paymentsPerYear}
            choices={FREQUENCIES}
            fallback={2}
          />
          <AccrualField path={`${path}.dayCount`} />
          <TickField path={`${path}.splineSwapRates`} label={t.spline} />
        </>
      )}
      {kind === "exponential" && (
        <>
          <PercentField half path={`${path}.amplitude`} label={t.amplitude} />
          <PercentField half path={`${path}.longRate`} label={t.longRate} />
          <NumberField half path={`${path}.decay`} label={t.decay} />
        </>
      )}
      {kind !== "flat" && kind !== "exponential" && (
        <ChoiceField
          path={`${path}.interpolation`}
          label={t.interpolation}
          choices={t.interpolations}
          fallback={kind === "zero" ? "linearZero" : "monotoneCubic"}
        />
      )}
    </>
  );
}
