import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type FileContent, flatten, toBytes } from "../../../api/boundary.js";
import type { Imported, ImportOptions, Refusal } from "../../../generated/types.js";
import { pool } from "../../engine/pool.js";
import { useComputed } from "../../engine/use-result.js";
import { useText } from "../../messages/use-text.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Preview } from "./preview.js";

export type Data<Kind extends Imported["kind"]> = Extract<Imported, { kind: Kind }>;

interface ImporterProps<Kind extends Imported["kind"]> {
  /** What to bring. */
  hint: string;
  accepts: Kind[];
  /** What can be done with a file of an accepted kind. `reread` reads it again with more options. */
  children: (data: Data<Kind>, reread: (options: ImportOptions) => void) => ComponentChildren;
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

/** Swaptions are quoted both ways, and 80 basis points taken for 80% would still give a price. */
function isGuessed(data: Imported): boolean {
  const isOfSwaptions = data.kind === "optionQuotes" && data.instrument === "swaption";
  return isOfSwaptions && data.warnings.some(({ code }) => code === "assumedBlack");
}

/** Takes a file by drop, pick or paste, and shows what was understood before anything uses it. */
export function Importer<Kind extends Imported["kind"]>({
  hint,
  accepts,
  children,
}: ImporterProps<Kind>) {
  const t = useText().data;
  const [source, setSource] = useState<Source>();
  const outcome = useComputed(source, read);
  const take = (content?: File | string) => {
    const name = content instanceof File ? content.name : undefined;
    setSource(
      content ? { serial: (source?.serial ?? 0) + 1, name, content, options: {} } : undefined,
    );
  };
  const reread = (more: ImportOptions) =>
    setSource(source && { ...source, options: { ...source.options, ...more } });
  const found =
    outcome.refusal || outcome.failed || outcome.isBusy ? undefined : outcome.last?.result;
  const data = found && !isGuessed(found) ? found : undefined;
  return (
    <div class="stack" aria-busy={outcome.isBusy}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the picker inside is the keyboard's way. */}
      <div
        class="drop-zone stack"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          take(event.dataTransfer?.files[0] ?? event.dataTransfer?.getData("text"));
        }}
      >
        <p>{hint}</p>
        <div class="buttons">
          <label class="button">
            {t.pick}
            <input
              type="file"
              class="unseen"
              onChange={({ currentTarget }) =>
                currentTarget.files?.[0] && take(currentTarget.files[0])
              }
            />
          </label>
          <span class="hint">{source?.name ?? t.orDrop}</span>
        </div>
        <textarea
          rows={2}
          aria-label={t.paste}
          placeholder={t.paste}
          onInput={({ currentTarget }) => take(currentTarget.value)}
        />
      </div>
      <Trouble outcome={{ ...outcome, last: undefined }} />
      {outcome.refusal && (
        <Question field={outcome.refusal.field} choices={outcome.refusal.choices} answer={reread} />
      )}
      {found && !data && (
        <>
          <p class="notice" role="alert">
            {t.whichConvention}
          </p>
          <Question field="convention" choices={["normal", "black"]} answer={reread} />
        </>
      )}
      {data && (
        <>
          <Preview data={data} />
          <Warnings warnings={data.warnings} />
          {(accepts as string[]).includes(data.kind) ? (
            children(data as Data<Kind>, reread)
          ) : (
            <p class="notice trouble">{t.wrongKind}</p>
          )}
        </>
      )}
    </div>
  );
}

/** The choices that would settle an ambiguous file. */
function Question({
  field,
  choices,
  answer,
}: Pick<Refusal, "field" | "choices"> & {
  answer: (options: ImportOptions) => void;
}) {
  const labels: Record<string, string> = useText().data.choices;
  const option = field.replace("options.", "");
  return (
    <div class="buttons">
      {choices?.map((choice) => (
        <button key={choice} type="button" onClick={() => answer({ [option]: choice })}>
          {option === "column" ? choice : labels[choice]}
        </button>
      ))}
    </div>
  );
}
