// Dates as people type them.
import { isWholeDate } from "./dates.js";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

/** Two digits below this are a year of this century. Bonds mature further ahead than they were issued behind. */
const FIRST_OF_LAST_CENTURY = 80;

function dateOf(year = "", month = "", day = ""): string | undefined {
  const century = year.length !== 2 ? "" : Number(year) < FIRST_OF_LAST_CENTURY ? "20" : "19";
  const date = `${century}${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = Date.parse(date);
  return isWholeDate(date) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(date)
    ? date
    : undefined;
}

/** Whether a locale writes 3/4 for the fourth of March. */
export function putsMonthFirst(locale: string): boolean {
  const order = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return order.indexOf("month") < order.indexOf("day");
}

/** The ISO date. `isMonthFirst` decides only where both orders give a date. */
export function parseDate(typed: string, isMonthFirst: boolean): string | undefined {
  const text = typed
    .normalize("NFKC")
    .trim()
    .toLowerCase()
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  const parts = text
    .replace(/(\d)(st|nd|rd|th)\b/, "$1")
    .split(/[\s,./年月日-]+/)
    .filter(Boolean);
  if (parts.length !== 3) return undefined;
  const monthIn = (word: string) =>
    word.length > 2 ? MONTHS.findIndex((name) => name.startsWith(word)) + 1 : 0;
  const [first = "", second = "", third] = parts.map((part) => String(monthIn(part) || part));
  if (first.length === 4) return dateOf(first, second, third);
  const [monthFirst, dayFirst] = [dateOf(third, first, second), dateOf(third, second, first)];
  const named = parts.findIndex(monthIn);
  if (named >= 0) return [monthFirst, dayFirst][named];
  return isMonthFirst ? (monthFirst ?? dayFirst) : (dayFirst ?? monthFirst);
}
