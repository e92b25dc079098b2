import type { ComponentChildren } from "preact";
import { useErrorBoundary, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Request, Warning } from "../generated/types.js";
import { pool } from "./engine/pool.js";
import type { Update } from "./form/context.js";
import { today } from "./form/dates.js";
import { languages } from "./messages/languages.js";
import { Language } from "./messages/use-text.js";
import { Licences } from "./parts/licences.js";
import { Masthead } from "./parts/masthead.js";
import { warningText } from "./parts/notices.js";
import { chosenStyles, Embedding } from "./share/embedding.js";
import { readSaved } from "./share/saved.js";
import type { Settings } from "./share/settings.js";
import { Toolbar } from "./share/toolbar.js";
import styles from "./styles/index.css?inline";
import { MOST_PINS } from "./views/compare/pin.js";
import type { ViewName } from "./views/names.js";
import type { Notes } from "./views/props.js";
import { views } from "./views/registry.js";
import { WorkspaceContext } from "./workspace/context.js";
import type { Snapshot } from "./workspace/history.js";
import { withBorrowed, withOpened, withOwn } from "./workspace/sharing.js";
import { newWorkspace, requestOf, type Workspace } from "./workspace/workspace.js";

export interface AppProps {
  /** Each new value is opened. */
  opening: {
    settings: Settings;
    /** The JSON of a request. */
    saved?: Promise<string>;
    /** Work to take up again. */
    workspace?: Workspace;
    /** An embedder that names no view may be reading the bond's figures. */
    isEmbedded?: boolean;
  };
  /** An element has no address of its own to link to. */
  hasAddress?: boolean;
  onChange: (snapshot: Snapshot) => void;
}

/** A request from outside may have a shape that no view can draw. */
function Guard({ onFault, children }: { onFault: () => void; children: ComponentChildren }) {
  const [fault] = useErrorBoundary(onFault);
  return fault ? null : children;
}

export function App({ opening, hasAddress = false, onChange }: AppProps) {
  const firstView = opening.settings.view ?? (opening.isEmbedded ? "bond" : "offer");
  // A lesson leads to the offer. An element's host may switch it to the bond, and expects that view's sample.
  const isLesson = hasAddress && (firstView === "tour" || firstView === "replay");
  const [snapshot, setSnapshot] = useState<Snapshot>(() => ({
    settings: { ...opening.settings, view: firstView },
    workspace: opening.workspace ?? newWorkspace(isLesson ? "offer" : firstView, today()),
  }));
  const { settings, workspace } = snapshot;
  const name = settings.view ?? firstView;
  // What to go back to if the request that was last opened cannot be drawn.
  const beforeOpening = useRef<Snapshot>(undefined);
  const [state, setState] = useState<"opening" | "open" | "damaged">(
    opening.saved ? "opening" : "open",
  );
  const [notes, setNotes] = useState<Notes>();
  const [faults, setFaults] = useState(0);
  // A compact page has no tabs to go back by.
  const [cameFrom, setCameFrom] = useState<ViewName>();

  const change = (changes: Partial<Settings>) =>
    setSnapshot((all) => ({ ...all, settings: { ...all.settings, ...changes } }));
  const move = (changes: Partial<Settings>) => {
    if (changes.view) setCameFrom(name);
    change(changes);
  };
  const edit: Update<Workspace> = (change) =>
    setSnapshot((all) => ({ ...all, workspace: change(all.workspace) }));
  const go = (view: ViewName, notes?: Notes) => {
    change({ view });
    setState("open");
    setNotes(() => notes);
  };
  const open = (text: Promise<string>, wanted?: ViewName) =>
    text
      .then(readSaved)
      .then(({ view: usual, request }) => {
        const isOfPins =
          wanted === "compare" &&
          request.task === "portfolio" &&
          request.bonds?.length <= MOST_PINS;
        const view = isOfPins ? wanted : usual;
        setSnapshot((all) => {
          beforeOpening.current = all;
          return { ...all, workspace: withOpened(all.workspace, view, request) };
        });
        go(view);
      })
      .catch(() => setState("damaged"));
  // Only a file can have been edited by hand.
  const openSaved = async (json: string) => {
    await open(Promise.resolve(json), name);
    const { signal } = new AbortController();
    const warnings = (await pool.use(signal, (call) => call("repeatedKeys", json))) as Warning[];
    setNotes((): Notes => (text) => warnings.map((warning) => warningText(text, warning)));
  };
  const borrow = (other: Request, notes?: Notes) => {
    const { view, request } = readSaved(JSON.stringify(other));
    edit((all) => withBorrowed(all, view, request));
    setCameFrom(name);
    go(view, notes);
  };
  const endLoan = (change: (workspace: Workspace) => Workspace) => {
    edit(change);
    setNotes(undefined);
  };

  const opened = useRef(opening);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new opening is opened.
  useLayoutEffect(() => {
    if (opening.saved) open(opening.saved, opening.settings.view);
    if (opening === opened.current) return;
    if (opening.saved && opening.settings !== settings && hasAddress) setState("opening");
    else if (state === "damaged") setState("open");
    setNotes(undefined);
    setCameFrom(undefined);
    setSnapshot((all) => ({
      settings: { ...opening.settings, view: opening.settings.view ?? all.settings.view },
      workspace: opening.workspace ?? all.workspace,
    }));
  }, [opening]);

  // A view starts at its top.
  const frame = useRef<HTMLDivElement>(null);
  const shownView = useRef(name);
  useLayoutEffect(() => {
    const isScrolledPast = () => (frame.current?.getBoundingClientRect().top ?? 0) < 0;
    if (shownView.current !== name && isScrolledPast()) frame.current?.scrollIntoView();
    shownView.current = name;
  }, [name]);

  const isOpening = state === "opening";
  useLayoutEffect(() => {
    if (!isOpening) onChange(snapshot);
  }, [isOpening, snapshot, onChange]);

  const [t, Component, request] = [
    languages[settings.language],
    views[name],
    requestOf(workspace, name),
  ];
  const update: Update<Request | undefined> = (change) =>
    edit((all) => {
      const edited = change(requestOf(all, name));
      return edited ? (all.borrowed[name] ? withBorrowed : withOwn)(all, name, edited) : all;
    });
  const recover = () => {
    const before = beforeOpening.current ?? { settings, workspace: newWorkspace(name, today()) };
    beforeOpening.current = undefined;
    setSnapshot({ ...before, settings: { ...settings, view: before.settings.view } });
    setState("damaged");
    setFaults(faults + 1);
  };
  const borrowed = workspace.borrowed[name];
  const toolbar = <Toolbar {...{ hasAddress, settings, request, update, change, go, openSaved }} />;
  return (
    <Language.Provider value={t}>
      <WorkspaceContext.Provider value={{ workspace, edit }}>
        <div
          ref={frame}
          class={settings.isCompact ? "callrisk compact" : "callrisk"}
          lang={settings.language}
          data-theme={settings.theme}
          data-inputs={settings.inputs && "chosen"}
        >
          <style>{styles + chosenStyles(settings)}</style>
          <Masthead view={name} go={go} toolbar={!settings.isCompact && toolbar} />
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
            {settings.isCompact && cameFrom && cameFrom !== name && (
              <p class="buttons">
                <button type="button" class="link" onClick={() => go(cameFrom)}>
                  {t.tour.back}
                </button>
              </p>
            )}
            {borrowed && !settings.isCompact && (
              <p class="notice buttons">
                {t.workspace.borrowed}
                <button
                  type="button"
                  onClick={() => endLoan((all) => withBorrowed(all, name, undefined))}
                >
                  {t.workspace.giveBack}
                </button>
                <button
                  type="button"
                  onClick={() => endLoan((all) => withOpened(all, name, borrowed))}
                >
                  {t.workspace.keep}
                </button>
              </p>
            )}
            {!isOpening && (
              <Guard key={`${name} ${faults}`} onFault={recover}>
                <Embedding.Provider value={settings}>
                  <Component {...{ request, update, settings }} change={move} open={borrow} />
                </Embedding.Provider>
              </Guard>
            )}
          </main>
          <footer>
            {t.app.disclaimer} <Licences />
          </footer>
        </div>
      </WorkspaceContext.Provider>
    </Language.Provider>
  );
}
