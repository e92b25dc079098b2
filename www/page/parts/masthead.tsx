import type { ComponentChildren } from "preact";
import { useText } from "../messages/use-text.js";
import { VIEW_NAMES, type ViewName } from "../views/names.js";

interface MastheadProps {
  view: ViewName;
  go: (view: ViewName) => void;
  /** Without it there are no menus. */
  toolbar?: ComponentChildren;
}

export function Masthead({ view, go, toolbar }: MastheadProps) {
  const t = useText().app;
  return (
    <header class="masthead">
      <h1>{t.name}</h1>
      <p class="tagline">{t.tagline}</p>
      {toolbar}
      {toolbar && (
        <nav>
          {VIEW_NAMES.map((each) => (
            <button
              key={each}
              type="button"
              aria-current={each === view ? "page" : undefined}
              onClick={() => go(each)}
            >
              {t.views[each]}
            </button>
          ))}
        </nav>
      )}
    </header>
  );
}
