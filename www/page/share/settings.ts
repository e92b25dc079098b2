import { type LanguageName, languageFor } from "../messages/languages.js";
import { VIEW_NAMES, type ViewName } from "../views/names.js";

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
    view: VIEW_NAMES.find((name) => name === view),
    lesson: Number.parseInt(get("lesson") ?? "", 10) || undefined,
    theme: theme === "light" || theme === "dark" ? theme : "auto",
    language: languageFor([get("lang") ?? "", ...navigator.languages]),
    isCompact: compact !== null && compact !== "0" && compact !== "false",
  };
}
