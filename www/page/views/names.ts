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
] as const;

export type ViewName = (typeof VIEW_NAMES)[number];
