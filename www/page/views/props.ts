import type { Request } from "../../generated/types.js";
import type { Update } from "../form/context.js";
import type { Catalogue } from "../messages/use-text.js";
import type { Settings } from "../share/settings.js";

export interface ViewProps<R> {
  request: R;
  update: Update<R>;
}

/** What to say above a request that was opened, in the page's language. */
export type Notes = (text: Catalogue) => string[];

/** How a view moves the calculator elsewhere. */
export interface Navigation {
  settings: Settings;
  change: (changes: Partial<Settings>) => void;
  /** Shows a request in the view that edits it, and keeps the user's own aside. */
  open: (request: Request, notes?: Notes) => void;
}
