import type { Request } from "../../generated/types.js";
import type { Update } from "../form/context.js";
import type { Settings } from "../share/settings.js";

export interface ViewProps<R> {
  request: R;
  update: Update<R>;
}

/** How a view moves the calculator elsewhere. */
export interface Navigation {
  settings: Settings;
  change: (changes: Partial<Settings>) => void;
  /** Shows a request in the view that edits it. */
  open: (request: Request) => void;
}
