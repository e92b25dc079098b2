import { useForm } from "../form/context.js";
import { NumberField, type NumberFieldProps } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { isPerpetual, type Security } from "./product.js";

export function PriceField(props: NumberFieldProps) {
  return <NumberField half unit={useText().terms.perHundred} {...props} />;
}

/** What the 100 is, for a security that brokers quote otherwise. */
export function PriceBasis() {
  const t = useText().terms;
  const product = useForm().get<Security>("product");
  const hint = product.kind === "zeroCoupon" ? t.perIssuePrice : isPerpetual(product) && t.perShare;
  return hint ? <p class="hint">{hint}</p> : null;
}
