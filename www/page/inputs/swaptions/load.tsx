import type { OptionQuotes } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { QuotesHeatMap } from "../../parts/quotes-heat-map.js";
import { ConventionChoice, QuoteTerms } from "../calibrate/quote-terms.js";
import { type Data, Importer, type Reread } from "../import/importer.js";
import { fitToSwaptions } from "./fit-to.js";
import { sampleSwaptions } from "./sample.js";

function useTakeGrid(onDone: () => void) {
  const form = useForm();
  return (quotes: OptionQuotes) => {
    form.set("market.swaptions", quotes);
    fitToSwaptions(form);
    onDone();
  };
}

/** Puts a file's grid in the market, and values on it. */
export function TakeSwaptions({
  data,
  reread,
  onDone,
}: {
  data: Data<"optionQuotes">;
  reread: Reread;
  onDone: () => void;
}) {
  const text = useText();
  const use = useTakeGrid(onDone);
  const { instrument, convention, shift, rows: points } = data;
  if (instrument !== "swaption") return <p class="notice trouble">{text.data.wrongKind}</p>;
  return (
    <>
      <div class="fields">
        <ConventionChoice convention={convention} reread={reread} />
      </div>
      <QuoteTerms quotes={{ instrument, convention, shift, points }}>
        {(quotes) => (
          <>
            <Confirm label={text.swaptions.use} onClick={() => use(quotes)} />
            <QuotesHeatMap quotes={quotes} />
          </>
        )}
      </QuoteTerms>
    </>
  );
}

function GridSources({ onDone }: { onDone: () => void }) {
  const t = useText().swaptions;
  const use = useTakeGrid(onDone);
  return (
    <>
      <Importer hint={t.loadHint} accepts={["optionQuotes"]}>
        {(data, reread) => <TakeSwaptions {...{ data, reread, onDone }} />}
      </Importer>
      <div class="buttons">
        <button type="button" onClick={() => use(sampleSwaptions)}>
          {t.useSample}
        </button>
      </div>
    </>
  );
}

export function LoadSwaptions() {
  const t = useText().swaptions;
  return (
    <DialogButton label={t.load} title={t.loadTitle}>
      {(close) => <GridSources onDone={close} />}
    </DialogButton>
  );
}
