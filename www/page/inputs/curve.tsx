import type { Curve, RatePoint } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Choice, ChoiceField } from "../form/fields.js";
import { ListField } from "../form/list-field.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { FREQUENCIES } from "./choices.js";

const PATH = "market.curve";

/** A curve of another kind that starts from the same rates. */
function asKind(curve: Curve, kind: Curve["kind"]): Curve {
  const points =
    curve.kind === "flat"
      ? [1, 10, 30].map((years) => ({ years, rate: curve.rate }))
      : curve.points;
  if (kind === "flat") return { kind, rate: points.at(-1)?.rate ?? 0, compounding: "annual" };
  return kind === "zero" ? { kind, points, compounding: "annual" } : { kind, points };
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

export function CurveFields() {
  const { market: t, terms } = useText();
  const form = useForm();
  const curve = form.get<Curve>(PATH);
  const { kind } = curve;
  return (
    <>
      <Choice
        path={PATH}
        label={t.kind}
        hint={t.kindHints[kind]}
        choices={t.kinds}
        value={kind}
        onChange={(choice) => form.set(PATH, asKind(curve, choice))}
      />
      {kind === "flat" && (
        <PercentField path={`${PATH}.rate`} label={t.rate} slider={[-2, 12, 0.05]} />
      )}
      {"points" in curve && <RateList path={`${PATH}.points`} label={t.kinds[kind]} />}
      {"compounding" in curve && (
        <ChoiceField path={`${PATH}.compounding`} label={t.compounding} choices={t.compoundings} />
      )}
      {kind === "par" && (
        <ChoiceField
          path={`${PATH}.couponsPerYear`}
          label={terms.couponsPerYear}
          choices={FREQUENCIES}
          fallback={2}
        />
      )}
      {kind !== "flat" && (
        <ChoiceField
          path={`${PATH}.interpolation`}
          label={t.interpolation}
          choices={t.interpolations}
          fallback={kind === "zero" ? "linearZero" : "monotoneCubic"}
        />
      )}
    </>
  );
}
