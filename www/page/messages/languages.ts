import { english } from "./en/index.js";
import { chinese } from "./zh-tw/index.js";

export const languages = { en: english, "zh-TW": chinese };

export type LanguageName = keyof typeof languages;

export const languageNames: Record<LanguageName, string> = { en: "English", "zh-TW": "繁體中文" };

/** The first of these language tags that there is a catalogue for. */
export function languageFor(tags: readonly string[]): LanguageName {
  const known = tags.find((tag) => /^(en|zh)\b/i.test(tag));
  return known?.toLowerCase().startsWith("zh") ? "zh-TW" : "en";
}
