import type { OptionQuotes } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { QuotesHeatMap } from "../../parts/quotes-heat-map.js";
import { ConventionChoice, QuoteTerms } from "../calibrate/quote-terms.js";
import { Importer } from "../import/importer.js";
import { fitToSwaptions } from "./fit-to.js";
import { sampleSwaptions } from "./sample.js";

/** Puts a grid in the market, and values on it. */
export function LoadSwaptions() {
  const { swaptions: t, data } = useText();
  const form = useForm();
  return (
    <DialogButton label={t.load} title={t.loadTitle}>
      {(close) => {
        const use = (quotes: OptionQuotes) => {
          form.set("market.swaptions", quotes);
          fitToSwaptions(form);
          close();
        };
        return (
          <>
            <Importer hint={t.loadHint} accepts={["optionQuotes"]}>
              {({ instrument, convention, shift, rows: points }, reread) =>
                instrument !== "swaption" ? (
                  <p class="notice trouble">{data.wrongKind}</p>
                ) : (
                  <>
                    <div class="fields">
                      <ConventionChoice convention={convention} reread={reread} />
                    </div>
                    <QuoteTerms quotes={{ instrument, convention, shift, points }}>
                      {(quotes) => (
                        <>
                          <Confirm label={t.use} onClick={() => use(quotes)} />
                          <QuotesHeatMap quotes={quotes} />
                        </>
                      )}
                    </QuoteTerms>
                  </>
                )
              }
            </Importer>
            <div class="buttons">
              <button type="button" onClick={() => use(sampleSwaptions)}>
                {t.useSample}
              </button>
            </div>
          </>
        );
      }}
    </DialogButton>
  );
}
