/** A suggestion for a date field: `date`, some years on. */
export function yearsAfter(date: string | undefined, years: number): string {
  const [year, rest] = [Number(date?.slice(0, 4)), date?.slice(4).replace("02-29", "02-28")];
  return year ? `${year + years}${rest}` : "";
}

/** `date`, some months on, or the end of that month if it is shorter. */
export function monthsAfter(date: string, months: number): string {
  const [year = 0, month = 0, day = 0] = date.split("-").map(Number);
  const moved = Math.min(
    Date.UTC(year, month - 1 + months, day),
    Date.UTC(year, month + months, 0),
  );
  return moved ? new Date(moved).toISOString().slice(0, 10) : "";
}

/** Whether a field holds a date that the engine takes. */
export function isWholeDate(date: unknown): date is string {
  return typeof date === "string" && /^(19|20|21)\d\d-\d\d-\d\d$/.test(date);
}

/** Counts the months' names, and not the days. */
export function monthsBetween(start: string, end: string): number {
  const months = (date: string) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7));
  return months(end) - months(start);
}

/** On the user's clock. */
export function today(): string {
  const now = new Date(Date.now());
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** The months from `start` to `end`, if they are whole. */
export function wholeMonths(start: unknown, end: unknown): number | undefined {
  if (!isWholeDate(start) || !isWholeDate(end)) return undefined;
  const months = monthsBetween(start, end);
  return monthsAfter(start, months) === end ? months : undefined;
}

export function yearsBetween(start: string, end: string): number {
  const months = wholeMonths(start, end);
  return months === undefined
    ? (Date.parse(end) - Date.parse(start)) / (365.25 * 86_400_000)
    : months / 12;
}
