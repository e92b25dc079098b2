// The calculator as a whole page, which keeps its request in the address's fragment, and its workspace in the history.
import { render } from "preact";
import { App, type AppProps } from "./app.js";
import { pool } from "./engine/pool.js";
import { languageFor } from "./messages/languages.js";
import { reportHeight, serveHost } from "./share/host.js";
import { fragmentOf, LONGEST_LINK, pack, placeOf, unpack } from "./share/link.js";
import { readSettings } from "./share/settings.js";
import { record, remember, restored, type Snapshot, startEntry } from "./workspace/history.js";
import { requestOf } from "./workspace/workspace.js";

/** Browsers limit how often the address may be rewritten. */
const QUIET_MS = 400;

/** Edits of one control with no longer pause are one step back. */
const SAME_STEP_MS = 2000;

const root = document.getElementById("callrisk") ?? document.body;
const isWhole = parent === window;
const optionsIn = (address: string) => new URLSearchParams(new URL(address).hash.slice(1));
// Read once, so that a framing page cannot name itself later.
const host = optionsIn(location.href).get("host");
let current: Snapshot | undefined;
/** The last edit. There is none while the page shows what the browser has just gone to. */
let last: { control: Element | null; time: number } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let returnedTo: string | undefined;

const shownIn = ({ settings, workspace }: Snapshot) =>
  requestOf(workspace, settings.view ?? "offer");

async function addressOf(snapshot: Snapshot): Promise<string> {
  const [{ settings }, request] = [snapshot, shownIn(snapshot)];
  const packed = request && (await pack(request));
  return fragmentOf({
    ...placeOf(settings, packed && packed.length < LONGEST_LINK ? packed : undefined),
    theme: settings.theme === "auto" ? undefined : settings.theme,
    lang: settings.language === languageFor(navigator.languages) ? undefined : settings.language,
    compact: Number(settings.isCompact),
    inputs: settings.inputs?.join(),
    chart: settings.chart,
    host: host ?? undefined,
  });
}

function onChange(snapshot: Snapshot) {
  const edit = { control: document.activeElement, time: last ? performance.now() : -SAME_STEP_MS };
  const isTyping = edit.control?.tagName === "INPUT" && edit.control === last?.control;
  const isSameStep = !last || (isTyping && edit.time - last.time < SAME_STEP_MS);
  // A frame's entries would be its host's too.
  if (isWhole && current && !isSameStep) startEntry(current, snapshot);
  remember(snapshot);
  [current, last] = [snapshot, edit];
  document.documentElement.lang = snapshot.settings.language;
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const address = await addressOf(snapshot);
    if (current === snapshot && last) record(snapshot, address);
  }, QUIET_MS);
}

const show = (opening: AppProps["opening"]) =>
  render(<App hasAddress opening={opening} onChange={onChange} />, root);

/** The browser has moved to another entry, which what was waiting to be written must not replace. */
function arrive() {
  clearTimeout(timer);
  last = undefined;
}

function openAddress(address: string) {
  arrive();
  const given = optionsIn(address);
  // A later version's link is unpacked too, so that it is refused and not ignored.
  const packed = [...given].find(([name]) => /^v\d+$/.test(name))?.[1];
  const saved = packed === undefined ? undefined : unpack(packed).catch(() => "");
  const settings = readSettings((name) => given.get(name));
  show({ settings, saved, isEmbedded: !isWhole || settings.isCompact });
}

pool.warmUp();
const reloaded = restored();
if (reloaded) show(reloaded);
else openAddress(location.href);

// A framing page can rewrite a frame's fragment, which would be a way round `host`.
if (isWhole) {
  addEventListener("popstate", () => {
    arrive();
    const snapshot = restored();
    returnedTo = snapshot && location.href;
    if (snapshot) show(snapshot);
  });
  // The event has the link, which `onChange` may by now have replaced in the address.
  addEventListener("hashchange", ({ newURL }) => newURL === returnedTo || openAddress(newURL));
}
addEventListener("beforeunload", () => current && last && record(current));
reportHeight(root);
root.classList.add(isWhole ? "whole" : "framed");
serveHost(
  host,
  () => current && shownIn(current),
  (request) =>
    current &&
    show({ settings: current.settings, saved: Promise.resolve(JSON.stringify(request)) }),
);
