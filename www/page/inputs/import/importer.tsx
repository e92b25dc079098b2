import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type FileContent, flatten, toBytes } from "../../../api/boundary.js";
import type { Imported, ImportOptions } from "../../../generated/types.js";
import { pool } from "../../engine/pool.js";
import { useComputed } from "../../engine/use-result.js";
import { explain } from "../../form/refusal.js";
import { useText } from "../../messages/use-text.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { ColumnMap } from "./column-map.js";
import { DropZone } from "./drop-zone.js";
import { Preview } from "./preview.js";
import { type Asked, Question, Settings } from "./settings.js";

export type Data<Kind extends Imported["kind"]> = Extract<Imported, { kind: Kind }>;

/** Reads the file again with more options. */
export type Reread = (options: ImportOptions) => void;

interface ImporterProps<Kind extends Imported["kind"]> {
  /** What to bring. */
  hint: string;
  accepts: Kind[];
  /** One that has already been picked. */
  file?: File;
  /** What can be done with a file of an accepted kind. */
  children: (data: Data<Kind>, reread: Reread, fileName?: string) => ComponentChildren;
}

interface Source {
  /** Tells one file from the next, which their contents cannot do cheaply. */
  serial: number;
  name?: string;
  content: FileContent;
  options: ImportOptions;
}

async function read({ content, options }: Source, signal: AbortSignal): Promise<Imported> {
  const bytes = await toBytes(content);
  const imported = await pool.use(signal, (call) => call("importFile", bytes, flatten(options)));
  return imported as Imported;
}

/** Swaptions are quoted both ways, and even 20 basis points taken for 20% would still give a price. */
function isGuessed(data: Imported): boolean {
  const isOfSwaptions = data.kind === "optionQuotes" && data.instrument === "swaption";
  return isOfSwaptions && data.warnings.some(({ code }) => code === "assumedBlack");
}

/** Takes a file by drop, pick or paste, and shows what was understood before anything uses it. */
export function Importer<Kind extends Imported["kind"]>({
  hint,
  accepts,
  file,
  children,
}: ImporterProps<Kind>) {
  const text = useText();
  const [source, setSource] = useState<Source | undefined>(
    file && { serial: 0, name: file.name, content: file, options: {} },
  );
  const [asked, setAsked] = useState<Asked>({});
  const outcome = useComputed(source, read);
  const take = (content?: File | string) => {
    const name = content instanceof File ? content.name : undefined;
    const serial = (source?.serial ?? 0) + 1;
    // Choices outlast an edit of pasted cells, unless it changes their heading.
    const [old, edited] = [source?.content, content].map(
      (each) => typeof each === "string" && each.split("\n", 1)[0],
    );
    const kept = old && old === edited ? source?.options : undefined;
    setSource(content ? { serial, name, content, options: kept ?? {} } : undefined);
    if (!kept) setAsked({});
  };
  const reread = (more: ImportOptions) => {
    // What was said of one sheet does not hold for another.
    if (more.sheet) setAsked({});
    setSource(source && { ...source, options: more.sheet ? more : { ...source.options, ...more } });
  };
  const answer = (option: string, choices: string[], choice: string) => {
    setAsked({ ...asked, [option]: choices });
    reread({ [option]: choice });
  };
  const { refusal, last, isBusy } = outcome;
  const found = refusal || outcome.failed ? undefined : last?.result;
  const data = found && !isGuessed(found) ? found : undefined;
  // A choice that is refused must stay in view, so that it can be taken back.
  const ofThisFile = last?.input.serial === source?.serial ? last?.result : undefined;
  const isOfThisSheet = last?.input.options.sheet === source?.options.sheet;
  const columns =
    (isOfThisSheet ? ofThisFile?.columns : undefined) ??
    refusal?.headings?.map((heading) => ({ heading }));
  const isAccepted = data && (accepts as string[]).includes(data.kind);
  return (
    <div class="stack" aria-busy={isBusy}>
      <DropZone hint={hint} name={source?.name} take={take} />
      <Trouble outcome={{ ...outcome, last: undefined }} />
      {refusal && <Question field={refusal.field} choices={refusal.choices} answer={answer} />}
      {found && !data && (
        <>
          <p class="notice" role="alert">
            {explain(text, {
              code: "ambiguousConvention",
              field: "",
              value: null,
              accepted: "",
              message: "",
            })}
          </p>
          <Question field="convention" choices={["normal", "black"]} answer={answer} />
        </>
      )}
      {data && <Preview data={data} />}
      {data && (
        <div class="stack import-remarks">
          <Warnings warnings={data.warnings.filter(({ code }) => code !== "columnsUnused")} />
        </div>
      )}
      {data && !isAccepted && <p class="notice trouble">{text.data.wrongKind}</p>}
      {source && (
        <Settings data={ofThisFile} asked={asked} options={source.options} reread={reread} />
      )}
      {source && columns && (
        <ColumnMap
          key={source.serial}
          columns={columns}
          chosen={source.options.columns}
          isOfBonds={
            accepts.length === 1 ? accepts[0] === "bondListing" : data?.kind === "bondListing"
          }
          isDoubtful={isDoubtful(data, refusal?.code) || (data !== undefined && !isAccepted)}
          choose={(columns) => reread({ columns })}
        />
      )}
      {isAccepted && (
        <fieldset class="stack plain" disabled={isBusy}>
          {children(data as Data<Kind>, reread, source?.name)}
        </fieldset>
      )}
    </div>
  );
}

function isDoubtful(data: Imported | undefined, refusal?: string): boolean {
  const codes = [refusal, ...(data?.warnings.map(({ code }) => code) ?? [])];
  const doubts = [
    "unknownTable",
    "missingColumn",
    "guessedColumn",
    "columnMayMatter",
    "assumedUnit",
  ];
  return doubts.some((doubt) => codes.includes(doubt));
}
