import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Curve, OptionQuotes } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { ExampleButtons } from "../example-buttons.js";
import type { ExampleMarket } from "../examples.js";
import { Importer } from "../import/importer.js";
import { QuoteTerms } from "./quote-terms.js";

export interface Quoted {
  curve: Curve;
  quotes: OptionQuotes;
}

/** Option quotes from a file, on the form's curve, or from an example, on that day's curve. */
export function QuoteSource({ children }: { children: (quoted: Quoted) => ComponentChildren }) {
  const t = useText().calibration;
  const curve = useForm().get<Curve>("market.curve");
  const [example, setExample] = useState<ExampleMarket>();
  if (example) {
    return (
      <>
        <ExampleButtons onPick={setExample} />
        <p class="hint">{t.exampleCurve(example.market.valuationDate)}</p>
        {children({ curve: example.market.curve, quotes: example.caps })}
      </>
    );
  }
  return (
    <>
      <Importer hint={t.quotesHint} accepts={["optionQuotes"]}>
        {({ instrument, convention, rows }, reread) => (
          <>
            <div class="fields">
              <Choice
                half
                path="instrument"
                label={t.instrument}
                choices={t.instruments}
                value={instrument}
                onChange={(instrument) => reread({ instrument })}
              />
              <Choice
                half
                path="convention"
                label={t.convention}
                choices={t.conventions}
                value={convention}
                onChange={(convention) => reread({ convention })}
              />
            </div>
            <QuoteTerms key={instrument} quotes={{ instrument, convention, points: rows }}>
              {(quotes) => children({ curve, quotes })}
            </QuoteTerms>
          </>
        )}
      </Importer>
      <ExampleButtons onPick={setExample} />
    </>
  );
}
