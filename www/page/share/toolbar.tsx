import { languageNames } from "../messages/languages.js";
import { useText } from "../messages/use-text.js";
import { DialogButton } from "../parts/dialog.js";
import { download } from "../parts/download.js";
import { Link, type Shared, Snippet } from "./addresses.js";
import { toFile } from "./json.js";
import { OpenFile, type OpenFileProps } from "./open-file.js";

export function Toolbar({
  hasAddress,
  ...shared
}: Shared &
  OpenFileProps & {
    hasAddress: boolean;
  }) {
  const t = useText().share;
  const { settings, request, change } = shared;
  const other = settings.language === "en" ? "zh-TW" : "en";
  const isDark =
    settings.theme === "auto"
      ? matchMedia("(prefers-color-scheme: dark)").matches
      : settings.theme === "dark";
  return (
    <div class="toolbar">
      {hasAddress && (
        <>
          <DialogButton label={t.share} title={t.share}>
            {() => <Link {...shared} />}
          </DialogButton>
          <DialogButton label={t.embed} title={t.embed}>
            {() => <Snippet {...shared} />}
          </DialogButton>
        </>
      )}
      {request && (
        <button
          type="button"
          onClick={() => download("callrisk.json", "application/json", toFile(request))}
        >
          {t.save}
        </button>
      )}
      <OpenFile {...shared} />
      <button type="button" onClick={() => change({ theme: isDark ? "light" : "dark" })}>
        {t.themes[isDark ? "light" : "dark"]}
      </button>
      <button type="button" lang={other} onClick={() => change({ language: other })}>
        {languageNames[other]}
      </button>
    </div>
  );
}
