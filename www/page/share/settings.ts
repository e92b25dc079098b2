import { type LanguageName, languageFor } from "../messages/languages.js";
import { isViewName, type ViewName } from "../views/registry.js";

export type Theme = "auto" | "light" | "dark";

/** How a link, a frame or an element asks the calculator to open. */
export interface Settings {
  view?: ViewName;
  /** From 1. */
  lesson?: number;
  theme: Theme;
  language: LanguageName;
  isCompact: boolean;
}

/** `get` reads an option of a fragment or an attribute. What is not understood has its default. */
export function readSettings(get: (name: string) => string | null): Settings {
  const [view, theme, compact] = [get("view"), get("theme"), get("compact")];
  return {
    view: isViewName(view) ? view : undefined,
    lesson: Number.parseInt(get("lesson") ?? "", 10) || undefined,
    theme: theme === "light" || theme === "dark" ? theme : "auto",
    language: languageFor([get("lang") ?? "", ...navigator.languages]),
    isCompact: compact !== null && compact !== "0" && compact !== "false",
  };
}
