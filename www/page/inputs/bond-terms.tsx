import type { Product } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Choice, DateField } from "../form/fields.js";
import { PercentField } from "../form/number-field.js";
import { Section } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { ExerciseFields } from "./exercise.js";

export type Bond = Extract<Product, { kind: "zeroCoupon" | "fixedRate" }>;

/** The other kind of bond, with every term that the two share. */
function otherKind(bond: Bond): Bond {
  const { issueDate, maturityDate, call, put, calendar, settlementDays } = bond;
  const shared = { issueDate, maturityDate, call, put, calendar, settlementDays };
  return bond.kind === "zeroCoupon"
    ? { kind: "fixedRate", ...shared, coupon: bond.yield, couponsPerYear: 2, dayCount: "30/360" }
    : { kind: "zeroCoupon", ...shared, yield: bond.coupon };
}

export function BondTerms() {
  const t = useText().terms;
  const form = useForm();
  const bond = form.get<Bond>("product");
  const rate = bond.kind === "zeroCoupon" ? "yield" : "coupon";
  return (
    <Section title={t.title}>
      <Choice
        path="product.kind"
        label={t.kind}
        hint={t.kindHints[bond.kind]}
        choices={t.kinds}
        value={bond.kind}
        onChange={() => form.set("product", otherKind(bond))}
      />
      <PercentField path={`product.${rate}`} label={t[rate]} slider={[0, 12, 0.05]} />
      <DateField half path="product.issueDate" label={t.issueDate} />
      <DateField half path="product.maturityDate" label={t.maturityDate} />
      <ExerciseFields side="call" />
    </Section>
  );
}
