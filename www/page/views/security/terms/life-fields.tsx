import { useRef } from "preact/hooks";
import { FormContext, useForm } from "../../../form/context.js";
import { DateField } from "../../../form/date-field.js";
import { yearsAfter } from "../../../form/dates.js";
import { Tick } from "../../../form/fields.js";
import { withValue } from "../../../form/path.js";
import { useFault } from "../../../form/refusal.js";
import { type BondMarket, withConventions } from "../../../inputs/conventions.js";
import { blocksOf, isNote, isPerpetual, type Security } from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";
import { fitLife, leftOut, movedWithMaturity, restored } from "./fit-life.js";

/** The stages by which the terms were last fitted to their dates. */
interface Fitting {
  entered: Security;
  /** The maturity for which they were entered. */
  enteredFor?: string;
  moved: Security;
  fitted: Security;
  /** With its market's conventions, as the form then held it. */
  shown: Security;
  /** Its maturity before it was made perpetual. */
  maturity?: string;
}

const lifeOf = ({ issueDate, maturityDate }: Security) => `${issueDate} ${maturityDate}`;

/** The issue and maturity dates, which the other terms follow. */
export function LifeFields({ market }: { market?: BondMarket }) {
  const t = useText().terms;
  const form = useForm();
  const product = form.get<Security>("product");
  // Each date is fitted to the terms as entered, so a date typed on the way to another drops none.
  const last = useRef<Fitting>(undefined);
  // Other dates than those entered here are another security's.
  const current =
    last.current && lifeOf(last.current.shown) === lifeOf(product) ? last.current : undefined;
  const unedited = current?.shown === product ? current : undefined;
  // Another edit accepts the dates that moved, but what was left out can still come back.
  const kept = current ? restored(current.moved, current.fitted, product) : product;
  const entered = unedited?.entered ?? kept;
  const enter = (changed: Security) => {
    const enteredFor = unedited ? unedited.enteredFor : product.maturityDate;
    const moved = movedWithMaturity(changed, enteredFor);
    const fitted = fitLife(moved);
    // A market's conventions depend on the bond's life too.
    const shown = market && !isNote(fitted) ? withConventions(fitted, market) : fitted;
    const maturity = entered.maturityDate;
    last.current = { entered: changed, enteredFor, moved, fitted, shown, maturity };
    form.set("product", shown);
  };
  const missing = current ? leftOut(kept).map((name) => t.droppable[name]) : [];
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
      {unedited && unedited.moved !== unedited.entered && <p class="reminder">{t.moved}</p>}
      {missing.length > 0 && <p class="reminder">{t.leftOut(missing)}</p>}
      {product.kind === "bond" && (
        <Tick label={t.perpetual} checked={isPerpetual(product)} onChange={setPerpetual} />
      )}
      {fault && <p class="fault">{fault}</p>}
    </FormContext.Provider>
  );
}
