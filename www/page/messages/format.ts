/** Those of the sentences that there are, as one text. A Chinese full stop has its own space. */
export function paragraph(...sentences: (string | false | undefined)[]): string {
  return sentences.filter(Boolean).join(" ").replaceAll("。 ", "。");
}

/** Writes numbers and dates as one locale does, with its word for a basis point. */
export function formatsFor(locale: string, basisPoint: string) {
  const cache = new Map<string, Intl.NumberFormat>();
  const write = (value: number, options: Intl.NumberFormatOptions) => {
    const key = JSON.stringify(options);
    const format =
      cache.get(key) ?? new Intl.NumberFormat(locale, { signDisplay: "negative", ...options });
    cache.set(key, format);
    return format.format(value).replace("-", "−");
  };
  const fixed = (digits: number) => ({
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
  const dateAs = (options: Intl.DateTimeFormatOptions) => {
    // Making one is slow enough to delay the first answer.
    let format: Intl.DateTimeFormat | undefined;
    return (date: string | number) => {
      format ??= new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options });
      return format.format(new Date(date));
    };
  };
  /** An error estimate, to two digits. A tiny one is rounded up. */
  const error = (value: number) =>
    write(value && Math.max(value, 1e-6), { maximumSignificantDigits: 2 });
  return {
    number: (value: number, digits = 2) => write(value, fixed(digits)),
    /** With no more digits than it needs. */
    short: (value: number) => write(value, { maximumSignificantDigits: 6 }),
    compact: (value: number) => write(value, { notation: "compact", maximumSignificantDigits: 3 }),
    /** With one more digit, to tell apart amounts that are close. */
    fineCompact: (value: number) =>
      write(value, {
        notation: "compact",
        minimumSignificantDigits: 4,
        maximumSignificantDigits: 4,
      }),
    percent: (value: number, digits = 2) => write(value, { style: "percent", ...fixed(digits) }),
    shortPercent: (value: number) =>
      write(value, { style: "percent", maximumSignificantDigits: 6 }),
    signedPercent: (value: number) =>
      write(value, { style: "percent", maximumFractionDigits: 2, signDisplay: "exceptZero" }),
    /** A spread, which never wraps away from its unit. */
    basisPoints: (value: number, digits?: number) =>
      `${write(1e4 * value, digits === undefined ? { maximumFractionDigits: 1 } : fixed(digits))}\u00a0${basisPoint}`,
    /** A probability, which is never rounded to certainty. */
    chance(value: number) {
      const whole = (share: number) => write(share, { style: "percent" });
      if (value > 1e-9 && value < 0.005) return `<${whole(0.01)}`;
      return value >= 0.995 && value < 1 - 1e-6 ? `>${whole(0.99)}` : whole(value);
    },
    error,
    /** The error to put beside a figure, unless it is too small to touch the digits shown. */
    visibleError: (value = 0) => (value < 5e-4 ? undefined : error(value)),
    date: dateAs({ dateStyle: "medium" }),
    shortMonth: dateAs({ year: "numeric", month: "short" }),
    month: dateAs({ year: "numeric", month: "long" }),
  };
}

export type Formats = ReturnType<typeof formatsFor>;
