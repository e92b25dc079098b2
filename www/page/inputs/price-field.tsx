import { useForm } from "../form/context.js";
import { NumberField, type NumberFieldProps } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { isPerpetual, type Security } from "./product.js";

/** A higher price is more often one per 1,000. */
const HIGHEST_USUAL = 500;

export function PriceField(props: NumberFieldProps) {
  const { terms, form } = useText();
  const doubt = (price: number) => price > HIGHEST_USUAL && form.perThousand(price / 10);
  return <NumberField half notation="price" unit={terms.perHundred} doubt={doubt} {...props} />;
}

/** What the 100 is, for a security that brokers quote otherwise. */
export function PriceBasis() {
  const t = useText().terms;
  const product = useForm().get<Security>("product");
  const hint = product.kind === "zeroCoupon" ? t.perIssuePrice : isPerpetual(product) && t.perShare;
  return hint ? <p class="hint">{hint}</p> : null;
}

/** For a table's cell, which has no room for the unit. */
export function BarePrice(props: NumberFieldProps) {
  return <PriceField {...props} half={false} unit="" />;
}
