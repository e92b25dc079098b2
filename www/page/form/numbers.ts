/** How a field shows its number. The request always holds a plain decimal. */
export type Notation = "plain" | "percent" | "basisPoints" | "whole";

const EXPONENTS: Record<Notation, number> = { plain: 0, percent: 2, basisPoints: 4, whole: 0 };

/** Moves the decimal point in the text, where multiplying would turn 0.07 into 7.000000000000001. */
function shifted(text: string, places: number): number {
  const [digits, exponent = "0"] = text.toLowerCase().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** What was typed as a number, or the text itself for the engine to refuse, or undefined if empty. */
export function parseNumber(typed: string, notation: Notation): number | string | undefined {
  let text = typed.normalize("NFKC").replace(/\s/g, "").replace("−", "-").replace("。", ".");
  if (!text) return undefined;
  if (notation === "percent") text = text.replace(/%$/, "");
  // A comma groups thousands in a count, or beside a point. Elsewhere it is a decimal comma.
  const isGrouped =
    /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text) &&
    (notation === "whole" || /[.,].*[.,]/.test(text));
  text = isGrouped ? text.replaceAll(",", "") : text.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text)) return typed;
  return shifted(text, -EXPONENTS[notation]);
}

export function showNumber(value: unknown, notation: Notation): string {
  if (typeof value !== "number") return String(value ?? "");
  return String(Number(shifted(String(value), EXPONENTS[notation]).toPrecision(8)));
}
