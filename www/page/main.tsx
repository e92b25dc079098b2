// The calculator as a whole page, which keeps its state in the address's fragment.
import { render } from "preact";
import type { Request } from "../generated/types.js";
import { App, type AppProps } from "./app.js";
import { languageFor } from "./messages/languages.js";
import { reportHeight, serveHost } from "./share/host.js";
import { fragmentOf, LONGEST_LINK, pack, unpack } from "./share/link.js";
import { readSettings, type Settings } from "./share/settings.js";

/** Browsers limit how often the address may be rewritten. */
const QUIET_MS = 400;

const root = document.getElementById("callrisk") ?? document.body;
const optionsIn = (address: string) => new URLSearchParams(new URL(address).hash.slice(1));
// Read once, so that a framing page cannot name itself later.
const host = optionsIn(location.href).get("host");
let current: { settings: Settings; request?: Request } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function onChange(settings: Settings, request: Request | undefined) {
  const state = { settings, request };
  current = state;
  document.documentElement.lang = settings.language;
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const { view, lesson, theme, language, isCompact } = settings;
    const packed = request && (await pack(request));
    const fragment = fragmentOf({
      ...(packed && packed.length < LONGEST_LINK ? { v1: packed } : { view, lesson }),
      theme: theme === "auto" ? undefined : theme,
      lang: language === languageFor(navigator.languages) ? undefined : language,
      compact: Number(isCompact),
      host: host ?? undefined,
    });
    try {
      if (current === state) history.replaceState(null, "", fragment);
    } catch {
      // Some sandboxes forbid it. The Share button still gives the link.
    }
  }, QUIET_MS);
}

const show = (opening: AppProps["opening"]) =>
  render(<App opening={opening} onChange={onChange} />, root);

function openAddress(address: string) {
  clearTimeout(timer);
  const given = optionsIn(address);
  // A later version's link is unpacked too, so that it is refused and not ignored.
  const packed = [...given].find(([name]) => /^v\d+$/.test(name))?.[1];
  const saved = packed === undefined ? undefined : unpack(packed).catch(() => "");
  show({ settings: readSettings((name) => given.get(name)), saved });
}

openAddress(location.href);
// A framing page can rewrite a frame's fragment, which would be a way round `host`.
// The event has the link, which `onChange` may by now have replaced in the address.
addEventListener("hashchange", ({ newURL }) => parent === window && openAddress(newURL));
reportHeight(root);
root.classList.toggle("whole", parent === window);
serveHost(
  host,
  () => current?.request,
  (request) =>
    current &&
    show({ settings: current.settings, saved: Promise.resolve(JSON.stringify(request)) }),
);
