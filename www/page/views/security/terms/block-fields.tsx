import type { CouponBlock } from "../../../../generated/types.js";
import { useForm } from "../../../form/context.js";
import { DateField } from "../../../form/date-field.js";
import { Choice, OptionalChoiceField } from "../../../form/fields.js";
import { NumberField, PercentField, WholeField } from "../../../form/number-field.js";
import { Fold } from "../../../form/section.js";
import { DAY_COUNTS, FREQUENCIES } from "../../../inputs/choices.js";
import { isIndexed } from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";
import { IndexDetails, IndexFields, indexDetails } from "./index-fields.js";

/** A block of this kind, with every term of the `last` that it can have. */
export function blockOf(kind: CouponBlock["kind"], last?: CouponBlock): CouponBlock {
  const { until, couponsPerYear, dayCount } = last ?? {};
  const dates = { until, couponsPerYear, dayCount };
  const rate = last && "rate" in last ? last.rate : 0.05;
  if (kind === "fixed") return { kind, rate, ...dates };
  const index = last && isIndexed(last) ? last.index : ({ kind: "term" } as const);
  if (kind === "floating") return { kind, index, ...dates };
  const hasRange = last?.kind === "rangeAccrual" || last?.kind === "digital";
  const { lower, upper } = hasRange ? last : { lower: undefined, upper: 0.05 };
  return { kind, rate, index, lower, upper, ...dates };
}

function Formula({ path, kind }: { path: string; kind: CouponBlock["kind"] }) {
  const t = useText().blocks;
  const percent = (field: keyof typeof t.fields, fallback?: number) => (
    <PercentField half path={`${path}.${field}`} label={t.fields[field]} fallback={fallback} />
  );
  if (kind === "fixed") return percent("rate");
  if (kind === "floating") {
    return (
      <>
        <NumberField half path={`${path}.gearing`} label={t.gearing} fallback={1} />
        {percent("margin", 0)}
        {percent("floor")}
        {percent("cap")}
      </>
    );
  }
  return (
    <>
      {percent("lower")}
      {percent("upper")}
      {percent("rate")}
      {kind === "digital" && percent("otherwise", 0)}
    </>
  );
}

function BlockDetails({ path, kind }: { path: string; kind: CouponBlock["kind"] }) {
  const { blocks: t, terms, form: labels } = useText();
  const form = useForm();
  const own = ["couponsPerYear", "dayCount", "resetEveryMonths"].map((each) => `${path}.${each}`);
  const asBond = -1;
  return (
    <Fold title={t.details} paths={[...own, ...indexDetails(`${path}.index`)]}>
      <Choice
        half
        path={`${path}.couponsPerYear`}
        label={terms.couponsPerYear}
        choices={[asBond, ...FREQUENCIES, 0]}
        name={(times) => (times === asBond ? t.asBond : times ? String(times) : t.atEnd)}
        value={form.get<number | undefined>(`${path}.couponsPerYear`) ?? asBond}
        onChange={(times) => form.set(`${path}.couponsPerYear`, times < 0 ? undefined : times)}
      />
      <OptionalChoiceField
        half
        path={`${path}.dayCount`}
        label={terms.dayCount}
        none={t.asBond}
        choices={DAY_COUNTS}
      />
      {kind === "floating" && (
        <WholeField
          path={`${path}.resetEveryMonths`}
          label={t.reset}
          hint={t.resetHint}
          unit={labels.units.months}
        />
      )}
      <IndexDetails path={`${path}.index`} />
    </Fold>
  );
}

/** One block of a bond's coupons. The last needs no end. */
export function BlockFields({ path, isLast }: { path: string; isLast: boolean }) {
  const { blocks: t, index } = useText();
  const form = useForm();
  const block = form.get<CouponBlock>(path);
  return (
    <>
      <Choice
        path={`${path}.kind`}
        label={t.kind}
        hint={block.kind === "fixed" ? undefined : t.kindHints[block.kind]}
        choices={t.kinds}
        value={block.kind}
        onChange={(kind) => form.set(path, blockOf(kind, block))}
      />
      {isIndexed(block) && <IndexFields path={`${path}.index`} label={index.label} />}
      <Formula path={path} kind={block.kind} />
      {(!isLast || block.until !== undefined) && (
        <DateField half path={`${path}.until`} label={t.until} />
      )}
      <BlockDetails path={path} kind={block.kind} />
    </>
  );
}
