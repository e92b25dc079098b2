import type { ComponentChildren } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import type { Request, Warning } from "../generated/types.js";
import { pool } from "./engine/pool.js";
import { languages } from "./messages/languages.js";
import { Language } from "./messages/use-text.js";
import { Licences } from "./parts/licences.js";
import { warningText } from "./parts/notices.js";
import { readSaved } from "./share/saved.js";
import type { Settings } from "./share/settings.js";
import { Toolbar } from "./share/toolbar.js";
import styles from "./styles/index.css?inline";
import { VIEW_NAMES, type ViewName } from "./views/names.js";
import type { Notes } from "./views/props.js";
import { views } from "./views/registry.js";

export interface AppProps {
  /** Each new value is opened: its settings, and the JSON of a request if it has one. */
  opening: { settings: Settings; saved?: Promise<string> };
  /** Given by a page that keeps the state in its address. */
  onChange?: (settings: Settings, request: Request | undefined) => void;
}

/** A request from outside may have a shape that no view can draw. */
function Guard({ onFault, children }: { onFault: () => void; children: ComponentChildren }) {
  const [fault] = useErrorBoundary(onFault);
  return fault ? null : children;
}

type Requests = Partial<Record<ViewName, Request>>;

export function App({ opening, onChange }: AppProps) {
  const [settings, setSettings] = useState(opening.settings);
  const [requests, setRequests] = useState<Requests>({});
  // What to go back to if the request that was last opened cannot be drawn.
  const [before, setBefore] = useState<Requests>({});
  const [state, setState] = useState<"opening" | "open" | "damaged">(
    opening.saved ? "opening" : "open",
  );
  const [notes, setNotes] = useState<Notes>();
  const [faults, setFaults] = useState(0);
  const change = (changes: Partial<Settings>) => setSettings((all) => ({ ...all, ...changes }));
  const show = ({ view, request }: { view: ViewName; request: Request }) => {
    setRequests((all) => {
      setBefore(all);
      return { ...all, [view]: request };
    });
    change({ view });
    setState("open");
    setNotes(undefined);
  };
  const open = (text: Promise<string>) =>
    text.then(readSaved).then(show, () => setState("damaged"));
  // Only a file can have been edited by hand.
  const openFile = async (text: Promise<string>) => {
    await open(text);
    const [json, { signal }] = [await text.catch(() => ""), new AbortController()];
    const warnings = (await pool.use(signal, (call) => call("repeatedKeys", json))) as Warning[];
    setNotes((): Notes => (text) => warnings.map((warning) => warningText(text, warning)));
  };

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new opening is opened.
  useEffect(() => {
    setSettings((all) => ({ ...opening.settings, view: opening.settings.view ?? all.view }));
    if (opening.saved) open(opening.saved);
  }, [opening]);

  const name = settings.view ?? "bond";
  const { Component, example } = views[name];
  const request = requests[name] ?? example;
  useEffect(() => {
    if (state !== "opening") onChange?.(settings, request);
  }, [state, settings, request, onChange]);

  const t = languages[settings.language];
  const recover = () => {
    setRequests((all) => ({ ...all, [name]: faults % 2 ? undefined : before[name] }));
    setState("damaged");
    setFaults(faults + 1);
  };
  return (
    <Language.Provider value={t}>
      <div
        class={settings.isCompact ? "callrisk compact" : "callrisk"}
        lang={settings.language}
        data-theme={settings.theme}
      >
        <style>{styles}</style>
        <header class="masthead">
          <h1>{t.app.name}</h1>
          <p class="tagline">{t.app.tagline}</p>
          {!settings.isCompact && (
            <>
              <Toolbar
                hasAddress={onChange !== undefined}
                settings={settings}
                request={request}
                change={change}
                open={openFile}
              />
              <nav>
                {VIEW_NAMES.map((view) => (
                  <button
                    key={view}
                    type="button"
                    aria-current={view === name ? "page" : undefined}
                    onClick={() => {
                      change({ view });
                      setState("open");
                      setNotes(undefined);
                    }}
                  >
                    {t.app.views[view]}
                  </button>
                ))}
              </nav>
            </>
          )}
        </header>
        <main>
          {state === "damaged" && (
            <p class="notice trouble" role="alert">
              {t.share.damaged}
            </p>
          )}
          {notes?.(t).map((note) => (
            <p key={note} class="notice">
              {note}
            </p>
          ))}
          {state !== "opening" && (
            <Guard key={`${name} ${faults}`} onFault={recover}>
              <Component
                request={request}
                update={(edit) =>
                  setRequests((all) => ({ ...all, [name]: edit(all[name] ?? example) }))
                }
                settings={settings}
                change={change}
                open={(other, notes) =>
                  open(Promise.resolve(JSON.stringify(other))).then(() => setNotes(() => notes))
                }
              />
            </Guard>
          )}
        </main>
        <footer>
          {t.app.disclaimer} <Licences />
        </footer>
      </div>
    </Language.Provider>
  );
}
