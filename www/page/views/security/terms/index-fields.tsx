import type { Index } from "../../../../generated/types.js";
import { useForm } from "../../../form/context.js";
import { Choice, ChoiceField, TickField } from "../../../form/fields.js";
import { WholeField } from "../../../form/number-field.js";
import { DAY_COUNTS, FREQUENCIES, PLAIN_DAY_COUNTS } from "../../../inputs/choices.js";
import { CurveChoice } from "../../../inputs/named-curves.js";
import { useText } from "../../../messages/use-text.js";

const SIDES = ["long", "short"] as const;

const DETAILS = ["fixingDays", "lookbackDays", "paymentsPerYear", "dayCount", "curve"];

/** An index of this kind, which keeps the curve and the lag of the `last`. */
export function indexOf(kind: Index["kind"], last?: Index): Index {
  const single = last?.kind === "spread" ? last.long : last;
  const curve = single && "curve" in single ? single.curve : undefined;
  const fixingDays = single && "fixingDays" in single ? single.fixingDays : undefined;
  const swap = (years: number): Index => ({ kind: "swap", years, fixingDays, curve });
  switch (kind) {
    case "term":
      return { kind, fixingDays, curve };
    case "overnight":
      return { kind, curve };
    case "swap":
      return swap(10);
    case "spread":
      return { kind, long: swap(10), short: swap(2) };
  }
}

/** The one field that says which rate of its kind an index is, or the two sides of a spread. */
export function IndexTerm({ path }: { path: string }) {
  const { index: t, form: labels } = useText();
  const index = useForm().get<Index | undefined>(path);
  switch (index?.kind) {
    case "term":
      return (
        <WholeField
          path={`${path}.months`}
          label={t.term}
          hint={t.monthsHint}
          unit={labels.units.months}
        />
      );
    case "swap":
      return <WholeField path={`${path}.years`} label={t.term} unit={labels.units.years} />;
    case "spread":
      return SIDES.map((side) => (
        <IndexFields key={side} isSide path={`${path}.${side}`} label={t.sides[side]} />
      ));
    default:
      return null;
  }
}

/** Which rate a coupon follows. One side of a spread cannot be a spread. */
export function IndexFields(props: { path: string; label: string; isSide?: boolean }) {
  const { path, label, isSide } = props;
  const t = useText().index;
  const form = useForm();
  const index = form.get<Index | undefined>(path);
  const { spread: _, ...single } = t.kinds;
  return (
    <>
      <Choice<string>
        path={index ? `${path}.kind` : path}
        label={label}
        hint={isSide || !index ? undefined : t.kindHints[index.kind]}
        choices={isSide ? single : t.kinds}
        value={index?.kind ?? ""}
        onChange={(kind) => form.set(path, indexOf(kind as Index["kind"], index))}
      />
      <IndexTerm path={path} />
    </>
  );
}

/** The fields that `IndexDetails` holds. */
export function indexDetails(path: string): string[] {
  const paths = [path, ...SIDES.map((side) => `${path}.${side}`)];
  return paths.flatMap((each) => DETAILS.map((field) => `${each}.${field}`));
}

/** How an index is read and forecast. */
export function IndexDetails({ path }: { path: string }) {
  const { index: t, market, form: labels } = useText();
  const kind = useForm().get<Index | undefined>(path)?.kind;
  if (!kind) return null;
  if (kind === "spread") {
    return SIDES.map((side) => (
      <fieldset key={side} class="fields">
        <legend class="hint">{t.sides[side]}</legend>
        <IndexDetails path={`${path}.${side}`} />
      </fieldset>
    ));
  }
  const lag = kind === "overnight" ? "lookbackDays" : "fixingDays";
  return (
    <>
      <WholeField
        path={`${path}.${lag}`}
        label={t[lag]}
        hint={t[`${lag}Hint`]}
        unit={labels.units.days}
        fallback={0}
      />
      {kind === "overnight" && (
        <TickField path={`${path}.observationShift`} label={t.observationShift} />
      )}
      {kind === "swap" && (
        <ChoiceField
          half
          path={`${path}.paymentsPerYear`}
          label={market.paymentsPerYear}
          choices={FREQUENCIES}
          fallback={1}
        />
      )}
      <ChoiceField
        half={kind === "swap"}
        path={`${path}.dayCount`}
        label={t.dayCount}
        choices={kind === "overnight" ? PLAIN_DAY_COUNTS : DAY_COUNTS}
        fallback="ACT/360"
      />
      <CurveChoice path={`${path}.curve`} label={t.curve} />
    </>
  );
}
