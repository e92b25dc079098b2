import { useState } from "preact/hooks";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { Importer } from "../import/importer.js";
import { SeriesOf } from "../import/series.js";
import { FromHistory } from "./from-history.js";
import { FromQuotes } from "./from-quotes.js";
import { ModelDialog } from "./model-dialog.js";
import { QuoteSource } from "./quote-source.js";

/** Finds Hull-White's parameters, and fills the model's fields with them. */
export function Calibrate() {
  const t = useText().calibration;
  const [source, setSource] = useState<"quotes" | "history">("quotes");
  return (
    <ModelDialog>
      {(use) => (
        <>
          <Choice
            path="source"
            label={t.source}
            choices={t.sources}
            value={source}
            onChange={setSource}
          />
          {source === "quotes" ? (
            <QuoteSource>{(quoted) => <FromQuotes {...quoted} use={use} />}</QuoteSource>
          ) : (
            <Importer hint={t.historyHint} accepts={["series", "parCurves"]}>
              {(data) => (
                <SeriesOf data={data} years={0.25}>
                  {(series) => <FromHistory series={series} use={use} />}
                </SeriesOf>
              )}
            </Importer>
          )}
        </>
      )}
    </ModelDialog>
  );
}
