/** How a field shows its number. The request always holds a plain decimal. */
export type Notation = "plain" | "price" | "percent" | "basisPoints" | "whole";

const EXPONENTS: Record<Notation, number> = {
  plain: 0,
  price: 0,
  percent: 2,
  basisPoints: 4,
  whole: 0,
};

/** Moves the decimal point in the text, where multiplying would turn 0.07 into 7.000000000000001. */
function shifted(text: string, places: number): number {
  const [digits, exponent = "0"] = text.toLowerCase().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** `98 1/2`, `98-1/2`, or for a price 32nds: `98-16`, with `+` for a 64th or a third digit for eighths. */
function fractionIn(text: string, notation: Notation): number | undefined {
  const [, sign, whole = 0, above, below] = text.match(/^(-?)(?:(\d+)[ -]+)?(\d+)\/(\d+)$/) ?? [];
  if (Number(above) < Number(below))
    return (sign ? -1 : 1) * (Number(whole) + Number(above) / Number(below));
  const [, points, ticks, eighths = 0] = text.match(/^(\d+)[-:']([0-2]\d|3[01])([0-7+])?$/) ?? [];
  if (notation !== "price" || points === undefined) return undefined;
  return Number(points) + (Number(ticks) + Number(eighths === "+" ? 4 : eighths) / 8) / 32;
}

/** Commas that part threes of digits group thousands, unless that would make a rate or a price absurd. */
function isGrouped(text: string, notation: Notation): boolean {
  if (!/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) return false;
  if (/[.,].*[.,]/.test(text)) return true;
  return notation === "price" ? /^\d,/.test(text) : notation !== "percent";
}

/** What was typed as a number, or the text itself for the engine to refuse, or undefined if empty. */
export function parseNumber(typed: string, notation: Notation): number | string | undefined {
  if (!typed.trim()) return undefined;
  // Normalising would join the digits of "4⅛".
  let text = typed.replace(/[¼-¾⅐-⅞]/, " $&").normalize("NFKC");
  text = text.replace("−", "-").replace("。", ".").replace("⁄", "/").trim();
  if (notation === "percent") text = text.replace(/\s*%$/, "");
  else text = text.replace(/^(?:[A-Z]{1,2}\$|[$€£¥])\s*|\s*[€元]$/, "");
  const [, count, multiple] = (notation !== "percent" && text.match(/^([\d.]+)\s*(k|萬)$/i)) || [];
  if (Number(count) >= 0)
    return shifted(String(count), (multiple === "萬" ? 4 : 3) - EXPONENTS[notation]);
  const fraction = fractionIn(text, notation);
  if (fraction !== undefined) return shifted(String(fraction), -EXPONENTS[notation]);
  // "98 1", on the way to "98 1/2", is not 981.
  if (/\d\s+(?!\d{3}(?!\d))\d/.test(text)) return typed;
  text = text.replace(/\s/g, "");
  text = isGrouped(text, notation) ? text.replaceAll(",", "") : text.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text)) return typed;
  return shifted(text, -EXPONENTS[notation]);
}

/** Whether a text could be read in another way, so that its field should say how it was. */
export const isOpenToDoubt = (typed: string) => /\d[-:'/]\d|[¼-¾⅐-⅞]|^\d+,\d{3}$/.test(typed);

export function showNumber(value: unknown, notation: Notation): string {
  if (typeof value !== "number") return String(value ?? "");
  return String(
    Number(shifted(String(value), EXPONENTS[notation]).toPrecision(Math.abs(value) < 1e4 ? 8 : 15)),
  );
}
