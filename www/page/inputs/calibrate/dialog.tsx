import { useState } from "preact/hooks";
import type { Model } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { DialogButton } from "../../parts/dialog.js";
import { Importer } from "../import/importer.js";
import { SeriesOf } from "../import/series.js";
import { FromHistory } from "./from-history.js";
import { FromQuotes } from "./from-quotes.js";
import { QuoteSource } from "./quote-source.js";

/** Finds Hull-White's parameters, and fills the model's fields with them. */
export function Calibrate() {
  const t = useText().calibration;
  const form = useForm();
  const [source, setSource] = useState<"quotes" | "history">("quotes");
  return (
    <DialogButton label={t.open} title={t.title}>
      {(close) => {
        const use = (model: Model) => {
          form.set("model", model);
          close();
        };
        return (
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
        );
      }}
    </DialogButton>
  );
}
