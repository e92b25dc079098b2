// The link and the embedding snippet of what is on screen.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Request } from "../../generated/types.js";
import { useComputed } from "../engine/use-result.js";
import { Field } from "../form/field.js";
import { Choice, Tick } from "../form/fields.js";
import { useHistory } from "../inputs/history.js";
import { type LanguageName, languageNames } from "../messages/languages.js";
import { useText } from "../messages/use-text.js";
import { NONE } from "./embedding.js";
import { fragmentOf, LONGEST_LINK, pack, placeOf } from "./link.js";
import type { Settings, Theme } from "./settings.js";

export interface Shared {
  settings: Settings;
  request?: Request;
}

function useAddress({ settings, request }: Shared, looks = {}): string {
  const packed = useComputed(request, pack).last?.result;
  if (request && !packed) return "";
  return location.href.split("#")[0] + fragmentOf({ ...looks, ...placeOf(settings, packed) });
}

function HistoryNotice({ settings }: Shared) {
  const [t, [history]] = [useText().share, useHistory()];
  const isShown = settings.view === "replay" && !settings.episode && history;
  return isShown ? <p class="notice">{t.noHistory}</p> : null;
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

export function Link(shared: Shared) {
  const t = useText().share;
  return (
    <>
      <HistoryNotice {...shared} />
      <Copyable label={t.link} hint={t.linkHint} text={useAddress(shared)} />
    </>
  );
}

/** The labels of a calculator's fields and the titles of its charts, by their names. */
function partsOf(calculator: Element | null | undefined) {
  const all = <Part extends HTMLElement>(selector: string) => [
    ...(calculator?.querySelectorAll<Part>(`.bench ${selector}`) ?? []),
  ];
  return {
    inputs: Object.fromEntries(
      all<HTMLInputElement>(".inputs .field [name]").map(({ name, labels }) => [
        name,
        labels?.[0]?.textContent ?? name,
      ]),
    ),
    charts: Object.fromEntries(
      all("[data-chart]").map((chart) => [
        chart.dataset.chart,
        chart.querySelector("h2")?.textContent,
      ]),
    ) as Record<string, string>,
  };
}

export function Snippet(shared: Shared) {
  const t = useText().share;
  const [theme, setTheme] = useState<Theme>("auto");
  const [lang, setLanguage] = useState<LanguageName>(shared.settings.language);
  const [isCompact, setCompact] = useState(true);
  const [place, setPlace] = useState<"page" | "wiki">("page");
  const form = useRef<HTMLDivElement>(null);
  const [parts, setParts] = useState(partsOf(null));
  useLayoutEffect(() => setParts(partsOf(form.current?.closest(".callrisk"))), []);
  const [inputs, setInputs] = useState<string[]>();
  const [chart, setChart] = useState("");
  const chosen = isCompact && { inputs: inputs && (inputs.join() || NONE), chart };
  const address = useAddress(shared, {
    compact: String(Number(isCompact)),
    ...chosen,
    theme,
    lang,
  });
  const hasParts = isCompact && Object.keys(parts.inputs).length > 0;
  const source = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const frame = `<iframe src="${source}" title="callrisk" sandbox="allow-scripts allow-downloads allow-modals" style="width: 100%; height: 720px; border: 0"></iframe>`;
  const tag = `<callrisk>${address.split("#")[1]}</callrisk>`;
  return (
    <>
      <div class="fields" ref={form}>
        <Choice path="place" label={t.place} choices={t.places} value={place} onChange={setPlace} />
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
        {hasParts && (
          <>
            <Choice
              path="chart"
              label={t.chart}
              choices={{ "": t.allCharts, ...parts.charts, [NONE]: t.noChart }}
              value={chart}
              onChange={setChart}
            />
            <Tick
              label={t.someInputs}
              checked={Boolean(inputs)}
              onChange={(on) => setInputs(on ? [] : undefined)}
            />
          </>
        )}
        {hasParts && inputs && (
          <fieldset class="fields plain">
            <legend class="hint">{t.someInputsHint}</legend>
            {Object.entries(parts.inputs).map(([name, label]) => (
              <Tick
                half
                key={name}
                label={label}
                checked={inputs.includes(name)}
                onChange={(on) =>
                  setInputs(on ? [...inputs, name] : inputs.filter((each) => each !== name))
                }
              />
            ))}
          </fieldset>
        )}
      </div>
      <HistoryNotice {...shared} />
      <Copyable
        label={t.snippet}
        hint={place === "page" ? t.snippetHint : t.wikiHint}
        text={address && (place === "page" ? frame : tag)}
      />
    </>
  );
}
