import { FormContext, useForm } from "../form/context.js";
import { Choice, DateField } from "../form/fields.js";
import { PercentField } from "../form/number-field.js";
import { withValue } from "../form/path.js";
import { Section } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { BondMarketField, type MarketChoice } from "./bond-market.js";
import { type Bond, withConventions } from "./conventions.js";
import { ExerciseFields } from "./exercise.js";

/** The other kind of bond, with every term that the two share. */
function otherKind(bond: Bond): Bond {
  const { issueDate, maturityDate, call, put, calendar, settlementDays } = bond;
  const shared = { issueDate, maturityDate, call, put, calendar, settlementDays };
  return bond.kind === "zeroCoupon"
    ? { kind: "fixedRate", ...shared, coupon: bond.yield, couponsPerYear: 2, dayCount: "30/360" }
    : { kind: "zeroCoupon", ...shared, yield: bond.coupon };
}

export function BondTerms({ market, choose }: MarketChoice) {
  const t = useText().terms;
  const form = useForm();
  const bond = form.get<Bond>("product");
  const rate = bond.kind === "zeroCoupon" ? "yield" : "coupon";
  const paysAtMaturity = bond.kind === "fixedRate" && bond.couponsPerYear === 0;
  // A market's conventions depend on the bond's kind and life, so they follow a change of either.
  const setBond = (changed: Bond) =>
    form.set("product", market ? withConventions(changed, market) : changed);
  const setDate = (path: string, date: unknown) =>
    setBond(withValue({ product: bond }, path, date).product);
  return (
    <Section title={t.title}>
      <BondMarketField market={market} choose={choose} />
      <Choice
        path="product.kind"
        label={t.kind}
        hint={paysAtMaturity ? t.paysAtMaturity : t.kindHints[bond.kind]}
        choices={t.kinds}
        value={bond.kind}
        onChange={() => setBond(otherKind(bond))}
      />
      <PercentField path={`product.${rate}`} label={t[rate]} slider={[0, 12, 0.05]} />
      <FormContext.Provider value={{ ...form, set: setDate }}>
        <DateField half path="product.issueDate" label={t.issueDate} />
        <DateField half path="product.maturityDate" label={t.maturityDate} />
      </FormContext.Provider>
      <ExerciseFields side="call" />
    </Section>
  );
}
