import { type ComponentChildren, Fragment } from "preact";
import { useState } from "preact/hooks";
import type { Curve, Market, OptionQuotes } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { ExampleButtons } from "../example-buttons.js";
import { exampleMarkets } from "../examples.js";
import { type Data, Importer, type Reread } from "../import/importer.js";
import { canBeFitted } from "../swaptions/fit-to.js";
import { isSample, sampleSwaptions } from "../swaptions/sample.js";
import { ConventionChoice, QuoteTerms } from "./quote-terms.js";

export interface Quoted {
  curve: Curve;
  quotes: OptionQuotes;
}

interface FileQuotesProps {
  data: Data<"optionQuotes">;
  reread: Reread;
  children: (quoted: Quoted) => ComponentChildren;
}

/** A file's quotes with their terms, on the form's curve. */
export function FileQuotes({
  data: { instrument, convention, shift, rows },
  reread,
  children,
}: FileQuotesProps) {
  const t = useText().calibration;
  const { curve } = useForm().get<Market>("market");
  return (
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
        <ConventionChoice convention={convention} reread={reread} />
      </div>
      <QuoteTerms key={instrument} quotes={{ instrument, convention, shift, points: rows }}>
        {(quotes) => children({ curve, quotes })}
      </QuoteTerms>
    </>
  );
}

/** Option quotes from a file or the form, on the form's curve, or from an example, on that day's. */
export function QuoteSource({ children }: { children: (quoted: Quoted) => ComponentChildren }) {
  const { calibration: t, swaptions } = useText();
  const form = useForm();
  const { curve, swaptions: loaded } = form.get<Market>("market");
  const [picked, pick] = useState<Quoted & { note?: string }>();
  const grid = loaded ?? sampleSwaptions;
  const { market: taiwan, caplets } = exampleMarkets.twd2006;
  const offers = (
    <>
      <ExampleButtons
        onPick={({ market, caps }) =>
          pick({ curve: market.curve, quotes: caps, note: t.exampleCurve(market.valuationDate) })
        }
      />
      <div class="buttons">
        <button
          type="button"
          onClick={() =>
            caplets &&
            pick({
              curve: taiwan.curve,
              quotes: caplets,
              note: t.exampleCurve(taiwan.valuationDate),
            })
          }
        >
          {t.exampleCaplets}
        </button>
        {canBeFitted(form.get("model.kind")) && (
          <button
            type="button"
            onClick={() =>
              pick({ curve, quotes: grid, note: isSample(grid) ? swaptions.sample : undefined })
            }
          >
            {loaded ? t.loadedGrid : swaptions.useSample}
          </button>
        )}
      </div>
    </>
  );
  if (picked) {
    const { note, ...quoted } = picked;
    return (
      <>
        {offers}
        {note && <p class="hint">{note}</p>}
        <Fragment key={quoted.quotes.instrument}>{children(quoted)}</Fragment>
      </>
    );
  }
  return (
    <>
      <Importer hint={t.quotesHint} accepts={["optionQuotes"]}>
        {(data, reread) => <FileQuotes {...{ data, reread }}>{children}</FileQuotes>}
      </Importer>
      {offers}
    </>
  );
}
