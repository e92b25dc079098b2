import { useState } from "preact/hooks";
import type { Request } from "../generated/types.js";
import { useText } from "./messages/use-text.js";
import styles from "./styles/index.css?inline";
import { type ViewName, views } from "./views/registry.js";

export function App() {
  const t = useText();
  const [name, show] = useState<ViewName>("bond");
  const [requests, setRequests] = useState<Partial<Record<ViewName, Request>>>({});
  const { Component, example } = views[name];
  return (
    <div class="callrisk">
      <style>{styles}</style>
      <header class="masthead">
        <h1>{t.app.name}</h1>
        <p class="tagline">{t.app.tagline}</p>
        <nav>
          {(Object.keys(views) as ViewName[]).map((each) => (
            <button
              key={each}
              type="button"
              aria-current={each === name ? "page" : undefined}
              onClick={() => show(each)}
            >
              {t.app.views[each]}
            </button>
          ))}
        </nav>
      </header>
      <main>
        <Component
          request={requests[name] ?? example}
          update={(change) =>
            setRequests((all) => ({ ...all, [name]: change(all[name] ?? example) }))
          }
        />
      </main>
      <footer>{t.app.disclaimer}</footer>
    </div>
  );
}
