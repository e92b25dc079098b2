import type { Quote } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { NumberField, type NumberFieldProps, PercentField } from "../form/number-field.js";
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

/** One field for the quote at `path`, of the kind that it already has. `fallback` is a clean price. */
export function QuoteField({ path, fallback }: { path: string; fallback?: number }) {
  const t = useText().offer;
  const quote = useForm().get<Quote | undefined>(path);
  if (quote?.dirtyPrice !== undefined)
    return <PriceField path={`${path}.dirtyPrice`} label={t.dirtyPrice} />;
  if (quote?.yield !== undefined)
    return <PercentField half path={`${path}.yield`} label={t.quotedYield} />;
  return <PriceField path={`${path}.cleanPrice`} label={t.price} fallback={fallback} />;
}
