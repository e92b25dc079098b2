import { useRef } from "preact/hooks";
import { FormContext, useForm } from "../../../form/context.js";
import { yearsAfter } from "../../../form/dates.js";
import { DateField, Tick } from "../../../form/fields.js";
import { withValue } from "../../../form/path.js";
import { useFault } from "../../../form/refusal.js";
import { type BondMarket, withConventions } from "../../../inputs/conventions.js";
import { blocksOf, isNote, isPerpetual, type Security } from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";
import { countTerms, fitLife } from "./fit-life.js";

/** The terms as they were entered, and as they were then fitted to their dates. */
interface Fitting {
  entered: Security;
  fitted: Security;
  /** Its maturity before it was made perpetual. */
  maturity?: string;
}

/** The issue and maturity dates, which the other terms follow. */
export function LifeFields({ market }: { market?: BondMarket }) {
  const t = useText().terms;
  const form = useForm();
  const product = form.get<Security>("product");
  // Each date is fitted to the terms as entered, so a date typed on the way to another drops none.
  const last = useRef<Fitting>(undefined);
  const current = last.current?.fitted === product ? last.current : undefined;
  const entered = current?.entered ?? product;
  const enter = (changed: Security) => {
    const terms = fitLife(changed);
    // A market's conventions depend on the bond's life too.
    const fitted = market && !isNote(terms) ? withConventions(terms, market) : terms;
    last.current = { entered: changed, fitted, maturity: entered.maturityDate };
    form.set("product", fitted);
  };
  const set = (path: string, date: unknown) =>
    enter(withValue({ product: entered }, path, date).product);
  const setPerpetual = (isOn: boolean) => {
    const lastStart = blocksOf(entered).at(-2)?.until ?? entered.issueDate;
    const maturityDate = isOn
      ? undefined
      : (entered.maturityDate ?? current?.maturity ?? yearsAfter(lastStart, 25));
    enter({ ...entered, maturityDate, perpetual: isOn || undefined } as Security);
  };
  const fault = useFault("product.perpetual", t.perpetual);
  return (
    <FormContext.Provider value={{ ...form, set }}>
      <DateField half path="product.issueDate" label={t.issueDate} />
      {(!isPerpetual(product) || product.maturityDate !== undefined) && (
        <DateField half path="product.maturityDate" label={t.maturityDate} />
      )}
      {current && countTerms(fitLife(entered)) < countTerms(entered) && (
        <p class="reminder">{t.leftOut}</p>
      )}
      {product.kind === "bond" && (
        <Tick label={t.perpetual} checked={isPerpetual(product)} onChange={setPerpetual} />
      )}
      {fault && <p class="fault">{fault}</p>}
    </FormContext.Provider>
  );
}
