import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Convention, ImportOptions, OptionQuotes } from "../../../generated/types.js";
import { FormContext, formFor, useForm } from "../../form/context.js";
import { Choice, ChoiceField } from "../../form/fields.js";
import { PercentField } from "../../form/number-field.js";
import { useText } from "../../messages/use-text.js";
import { FREQUENCIES, OVERNIGHT_SWAP } from "../choices.js";
import { AccrualField } from "../curve.js";

type Terms = Pick<OptionQuotes, "dayCount" | "paymentsPerYear" | "shift">;

/** The table is read again, since the two conventions write their numbers in different units. */
export function ConventionChoice(props: {
  convention: Convention;
  reread: (options: ImportOptions) => void;
}) {
  const t = useText().calibration;
  return (
    <Choice
      half
      path="convention"
      label={t.convention}
      choices={t.conventions}
      value={props.convention}
      onChange={(convention) => props.reread({ convention })}
    />
  );
}

/** The fields of `Terms`, whose paths start with `prefix`. */
export function QuoteTermFields({
  prefix,
  convention,
}: {
  prefix: string;
  convention: Convention;
}) {
  const { market, calibration: t } = useText();
  const hasShift = useForm().get(`${prefix}shift`) !== undefined;
  return (
    <>
      <ChoiceField
        half
        path={`${prefix}paymentsPerYear`}
        label={market.paymentsPerYear}
        choices={FREQUENCIES}
      />
      <AccrualField path={`${prefix}dayCount`} />
      {(convention === "black" || hasShift) && (
        <PercentField
          half
          path={`${prefix}shift`}
          label={t.shift}
          hint={t.shiftHint}
          fallback={0}
        />
      )}
    </>
  );
}

/** How the quoted options accrue, and any shift, which a table of volatilities does not say. */
export function QuoteTerms({
  quotes,
  children,
}: {
  quotes: OptionQuotes;
  children: (quotes: OptionQuotes) => ComponentChildren;
}) {
  const [typed, update] = useState<Terms>(
    quotes.instrument === "swaption" ? OVERNIGHT_SWAP : { ...OVERNIGHT_SWAP, paymentsPerYear: 4 },
  );
  const terms = { shift: quotes.shift, ...typed };
  return (
    <>
      <FormContext.Provider value={formFor(terms, update)}>
        <div class="fields">
          <QuoteTermFields prefix="" convention={quotes.convention} />
        </div>
      </FormContext.Provider>
      {children({ ...quotes, ...terms })}
    </>
  );
}
