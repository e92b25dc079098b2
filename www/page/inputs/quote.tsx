import { useEffect, useState } from "preact/hooks";
import { useForm } from "../form/context.js";
import { Tick } from "../form/fields.js";
import { PercentField } from "../form/number-field.js";
import { OptionalGroup } from "../form/optional-group.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import type { MarketChoice } from "./bond-market.js";
import { PriceBasis, PriceField } from "./price-field.js";
import { floats, isNote, isPerpetual, type Security } from "./product.js";

export const QUOTE_PATHS = ["quote", "tax"];

function TaxFields({ isTaxExempt }: { isTaxExempt?: boolean }) {
  const t = useText().tax;
  const form = useForm();
  const hasRates = form.get("tax") !== undefined;
  // Until the user ticks or types, the tick follows the market.
  const [isTicked, setTicked] = useState<boolean>();
  useEffect(() => {
    if (isTaxExempt) setTicked((ticked) => ticked || undefined);
  }, [isTaxExempt]);
  useEffect(() => {
    if (hasRates) setTicked(true);
  }, [hasRates]);
  const isShown = hasRates || Boolean(isTicked ?? isTaxExempt);
  const toggle = (on: boolean) => {
    setTicked(on);
    if (!on) form.set("tax", undefined);
  };
  return (
    <>
      <Tick label={t.isExempt} checked={isShown} onChange={toggle} />
      {isShown && (
        <OptionalGroup
          path="tax"
          label={t.isExempt}
          hint={form.get("quote") ? t.hint : t.needsQuote}
        >
          <PercentField half path="tax.incomeRate" label={t.incomeRate} />
          <PercentField half path="tax.capitalGainsRate" label={t.capitalGainsRate} />
        </OptionalGroup>
      )}
    </>
  );
}

/** Only a bond has a yield, and only a plain one a yield after tax. A loaded value can always be removed. */
export function QuoteFold({
  product,
  market,
  chosen,
}: { product: Security } & Omit<MarketChoice, "choose">) {
  const isTaxExempt = market === "usMunicipal";
  const t = useText().desk.quote;
  const form = useForm();
  const takesTax = !floats(product) && !isPerpetual(product);
  const wantsTax = (takesTax && isTaxExempt) || form.get("tax") !== undefined;
  return (
    <Fold title={t.title} paths={QUOTE_PATHS} isWanted={wantsTax}>
      <OptionalGroup isExclusive path="quote" label={t.title} hint={t.hint}>
        <PriceField path="quote.cleanPrice" label={t.cleanPrice} />
        <PriceField path="quote.dirtyPrice" label={t.dirtyPrice} />
        {(!isNote(product) || form.get("quote.yield") !== undefined) && (
          <PercentField half path="quote.yield" label={t.quotedYield} />
        )}
      </OptionalGroup>
      <PriceBasis />
      {(takesTax || wantsTax) && <TaxFields key={chosen} isTaxExempt={isTaxExempt} />}
    </Fold>
  );
}
