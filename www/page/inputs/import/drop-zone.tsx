import { useText } from "../../messages/use-text.js";

interface DropZoneProps {
  hint: string;
  /** Of the file that was taken. */
  name?: string;
  take: (content?: File | string) => void;
}

export function DropZone({ hint, name, take }: DropZoneProps) {
  const t = useText().data;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the picker inside is the keyboard's way.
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
        <span class="hint">{name ?? t.orDrop}</span>
      </div>
      <textarea
        rows={2}
        aria-label={t.paste}
        placeholder={t.paste}
        onInput={({ currentTarget }) => take(currentTarget.value)}
      />
    </div>
  );
}
