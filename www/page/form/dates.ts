/** A suggestion for a date field: `date`, some years on. */
export function yearsAfter(date: string | undefined, years: number): string {
  const [year, rest] = [Number(date?.slice(0, 4)), date?.slice(4).replace("02-29", "02-28")];
  return year ? `${year + years}${rest}` : "";
}
