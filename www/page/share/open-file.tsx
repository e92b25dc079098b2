// Open takes a saved request, or any table that the importer reads.
import { useState } from "preact/hooks";
import type { Imported, Model, Request } from "../../generated/types.js";
import { FormContext, formFor, type Update, useForm } from "../form/context.js";
import { FromHistory } from "../inputs/calibrate/from-history.js";
import { FromQuotes } from "../inputs/calibrate/from-quotes.js";
import { FileQuotes } from "../inputs/calibrate/quote-source.js";
import { TakeHistory } from "../inputs/history.js";
import { Importer, type Reread } from "../inputs/import/importer.js";
import { RATE_KINDS, TakeRates } from "../inputs/load-rates.js";
import { TakeSwaptions } from "../inputs/swaptions/load.js";
import { useText } from "../messages/use-text.js";
import { Dialog } from "../parts/dialog.js";
import type { ViewName } from "../views/names.js";
import { TakeListing } from "../views/portfolio/listing.js";
import { useOwn } from "../workspace/context.js";
import type { Settings } from "./settings.js";

export interface OpenFileProps {
  settings: Settings;
  request?: Request;
  update: Update<Request | undefined>;
  go: (view: ViewName) => void;
  change: (changes: Partial<Settings>) => void;
  openSaved: (json: string) => void;
}

/** Enough to tell a request from a table. */
const OPENING_BYTES = 200;

async function holdsRequest(file: File): Promise<boolean> {
  return /\.json$/i.test(file.name) || /^\s*\{/.test(await file.slice(0, OPENING_BYTES).text());
}

/** What is done with market data, in the form's request. */
function TakeMarketData(props: {
  data: Exclude<Imported, { kind: "bondListing" }>;
  reread: Reread;
  fileName?: string;
  onDone: () => void;
}) {
  const { data, reread, onDone } = props;
  const form = useForm();
  const use = (model: Model) => {
    form.set("model", model);
    form.set("fitTo", undefined);
    form.set("method", undefined);
    onDone();
  };
  if (data.kind === "series")
    return <FromHistory key={data.rows.length} series={data.rows} use={use} />;
  if (data.kind !== "optionQuotes") return <TakeRates {...props} data={data} />;
  if (data.instrument === "swaption") return <TakeSwaptions {...props} data={data} />;
  return (
    <FileQuotes {...{ data, reread }}>
      {(quoted) => <FromQuotes {...quoted} use={use} />}
    </FileQuotes>
  );
}

function OpenTable({
  file,
  close,
  settings,
  request,
  update,
  go,
  change,
}: OpenFileProps & { file: File; close: () => void }) {
  const t = useText().share;
  const [bond, portfolio] = [useOwn("bond"), useOwn("portfolio")];
  const isPriced = request && "market" in request && settings.view !== "options";
  const finishIn = (view: ViewName | undefined) => () => {
    close();
    if (view) go(view);
  };
  return (
    <Importer
      file={file}
      hint={t.openHint}
      accepts={[...RATE_KINDS, "bondListing", "optionQuotes", "series"]}
    >
      {(data, reread, fileName) =>
        data.kind === "bondListing" ? (
          <FormContext.Provider value={formFor(portfolio.request, portfolio.update)}>
            <TakeListing data={data} onDone={finishIn("portfolio")} />
          </FormContext.Provider>
        ) : data.kind === "parCurves" && settings.view === "replay" ? (
          <TakeHistory
            rows={data.rows}
            onDone={() => {
              close();
              change({ episode: undefined });
            }}
          />
        ) : (
          <FormContext.Provider
            value={isPriced ? formFor(request, update) : formFor(bond.request, bond.update)}
          >
            <TakeMarketData
              {...{ data, reread, fileName }}
              onDone={finishIn(isPriced ? undefined : "bond")}
            />
          </FormContext.Provider>
        )
      }
    </Importer>
  );
}

export function OpenFile(props: OpenFileProps) {
  const t = useText().share;
  const [table, setTable] = useState<File>();
  const pick = async ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    const file = currentTarget.files?.[0];
    currentTarget.value = "";
    if (!file) return;
    // A file that cannot be read opens as an empty one, which is damaged.
    if (await holdsRequest(file).catch(() => true))
      props.openSaved(await file.text().catch(() => ""));
    else setTable(file);
  };
  return (
    <>
      <label class="button">
        {t.open}
        <input type="file" class="unseen" onChange={pick} />
      </label>
      {table && (
        <Dialog title={t.openTitle} onClose={() => setTable(undefined)}>
          {(close) => <OpenTable {...props} file={table} close={close} />}
        </Dialog>
      )}
    </>
  );
}
