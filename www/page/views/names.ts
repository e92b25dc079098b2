/** In the order of the page's tabs. */
export const VIEW_NAMES = [
  "tour",
  "offer",
  "bond",
  "compare",
  "portfolio",
  "reinvestment",
  "notes",
  "options",
  "replay",
  "papers",
] as const;

export type ViewName = (typeof VIEW_NAMES)[number];

/** The tour's steps, in order. */
export const STEPS = ["replay", "coupon", "price", "timing", "shortfall", "offer"] as const;

/** The snowball stands apart from the tour's one bond. */
export const LESSON_NAMES = [...STEPS, "snowball"] as const;

export type LessonName = (typeof LESSON_NAMES)[number];

export const EPISODE_NAMES = ["falling", "rising", "winning"] as const;

export type EpisodeName = (typeof EPISODE_NAMES)[number];
