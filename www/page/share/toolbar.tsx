import { useState } from "preact/hooks";
import type { Request } from "../../generated/types.js";
import { useComputed } from "../engine/use-result.js";
import { Field } from "../form/field.js";
import { Choice, Tick } from "../form/fields.js";
import { type LanguageName, languageNames } from "../messages/languages.js";
import { useText } from "../messages/use-text.js";
import { DialogButton } from "../parts/dialog.js";
import { download } from "../parts/download.js";
import { toFile } from "./json.js";
import { fragmentOf, LONGEST_LINK, pack, placeOf } from "./link.js";
import { OpenFile, type OpenFileProps } from "./open-file.js";
import type { Settings, Theme } from "./settings.js";

interface Shared {
  settings: Settings;
  request?: Request;
}

function useAddress({ settings, request }: Shared, looks = {}): string {
  const packed = useComputed(request, pack).last?.result;
  if (request && !packed) return "";
  return location.href.split("#")[0] + fragmentOf({ ...looks, ...placeOf(settings, packed) });
}

function Copyable({ label, hint, text }: { label: string; hint: string; text: string }) {
  const t = useText().share;
  const [copied, setCopied] = useState<string>();
  // A sandbox may forbid the clipboard. The text can still be selected.
  const copy = () =>
    navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => {},
    );
  if (text.length > LONGEST_LINK) return <p class="notice">{t.tooLong}</p>;
  return (
    <>
      <Field label={label} hint={hint}>
        {(attributes) => (
          <textarea
            {...attributes}
            readOnly
            rows={5}
            value={text}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        )}
      </Field>
      <div class="buttons">
        <button type="button" class="primary" onClick={copy}>
          {copied === text ? t.copied : t.copy}
        </button>
      </div>
    </>
  );
}

function Link(shared: Shared) {
  const t = useText().share;
  return <Copyable label={t.link} hint={t.linkHint} text={useAddress(shared)} />;
}

function Snippet(shared: Shared) {
  const t = useText().share;
  const [theme, setTheme] = useState<Theme>("auto");
  const [lang, setLanguage] = useState<LanguageName>(shared.settings.language);
  const [isCompact, setCompact] = useState(true);
  const address = useAddress(shared, { compact: Number(isCompact), theme, lang });
  const source = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const frame = `<iframe src="${source}" title="callrisk" sandbox="allow-scripts allow-downloads allow-modals" style="width: 100%; height: 720px; border: 0"></iframe>`;
  return (
    <>
      <div class="fields">
        <Choice
          half
          path="theme"
          label={t.theme}
          choices={t.themes}
          value={theme}
          onChange={setTheme}
        />
        <Choice
          half
          path="lang"
          label={t.language}
          choices={languageNames}
          value={lang}
          onChange={setLanguage}
        />
        <Tick label={t.compact} checked={isCompact} onChange={setCompact} />
      </div>
      <Copyable label={t.snippet} hint={t.snippetHint} text={address && frame} />
    </>
  );
}

export function Toolbar({
  hasAddress,
  change,
  ...shared
}: Shared &
  OpenFileProps & {
    hasAddress: boolean;
    change: (changes: Partial<Settings>) => void;
  }) {
  const t = useText().share;
  const { settings, request } = shared;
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
