import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { OptionQuotes } from "../../../generated/types.js";
import { FormContext, formFor } from "../../form/context.js";
import { ChoiceField } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { FREQUENCIES, OVERNIGHT_SWAP } from "../choices.js";
import { AccrualField } from "../curve.js";

type Terms = Pick<OptionQuotes, "dayCount" | "paymentsPerYear">;

/** How the quoted options accrue, which a table of volatilities does not say. */
export function QuoteTerms({
  quotes,
  children,
}: {
  quotes: OptionQuotes;
  children: (quotes: OptionQuotes) => ComponentChildren;
}) {
  const t = useText().market;
  const [terms, update] = useState<Terms>(
    quotes.instrument === "swaption" ? OVERNIGHT_SWAP : { ...OVERNIGHT_SWAP, paymentsPerYear: 4 },
  );
  return (
    <>
      <FormContext.Provider value={formFor(terms, update)}>
        <div class="fields">
          <ChoiceField
            half
            path="paymentsPerYear"
            label={t.paymentsPerYear}
            choices={FREQUENCIES}
          />
          <AccrualField path="dayCount" />
        </div>
      </FormContext.Provider>
      {children({ ...quotes, ...terms })}
    </>
  );
}
