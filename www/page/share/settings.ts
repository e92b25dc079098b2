import { type LanguageName, languageFor } from "../messages/languages.js";
import {
  EPISODE_NAMES,
  type EpisodeName,
  LESSON_NAMES,
  type LessonName,
  VIEW_NAMES,
  type ViewName,
} from "../views/names.js";

export type Theme = "auto" | "light" | "dark";

/** How a link, a frame or an element asks the calculator to open. */
export interface Settings {
  view?: ViewName;
  lesson?: LessonName;
  /** The text of the lesson's field. */
  control?: string;
  /** Without it the replay is of a history that was loaded, if one was. */
  episode?: EpisodeName;
  theme: Theme;
  language: LanguageName;
  isCompact: boolean;
  /** The paths of the only fields to show. */
  inputs?: string[];
  /** The name of the only chart to show. */
  chart?: string;
}

/** The name of each option in a fragment, and of each attribute. */
export const OPTIONS = [
  "view",
  "lesson",
  "control",
  "episode",
  "theme",
  "lang",
  "compact",
  "inputs",
  "chart",
] as const;

/** What the option's numbers, from 1, stand for. */
const NUMBERED: LessonName[] = ["coupon", "price", "timing", "shortfall", "snowball"];

function lessonIn(option: string | null): LessonName | undefined {
  const number = Math.min(Number.parseInt(option ?? "", 10), NUMBERED.length);
  return LESSON_NAMES.find((name) => name === option) ?? NUMBERED[number - 1];
}

/** `get` reads an option of a fragment or an attribute. What is not understood has its default. */
export function readSettings(get: (name: (typeof OPTIONS)[number]) => string | null): Settings {
  const [theme, compact] = [get("theme"), get("compact")];
  const [inputs, chart] = [
    get("inputs")?.match(/[^\s,]+/g) ?? undefined,
    get("chart") || undefined,
  ];
  return {
    view: VIEW_NAMES.find((name) => name === get("view")),
    lesson: lessonIn(get("lesson")),
    control: get("control") || undefined,
    episode: EPISODE_NAMES.find((name) => name === get("episode")),
    theme: theme === "light" || theme === "dark" ? theme : "auto",
    language: languageFor([get("lang") ?? "", ...navigator.languages]),
    isCompact:
      Boolean(inputs ?? chart) || (compact !== null && compact !== "0" && compact !== "false"),
    inputs,
    chart,
  };
}
