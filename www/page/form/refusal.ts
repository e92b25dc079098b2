import { useEffect } from "preact/hooks";
import type { Refusal } from "../../generated/types.js";
import type { Catalogue } from "../messages/use-text.js";
import { useText } from "../messages/use-text.js";
import { useForm } from "./context.js";
import { type Notation, showNumber } from "./numbers.js";

/** A refusal in the page's language, with numbers as a field of this notation shows them. */
export function explain(t: Catalogue, refusal: Refusal, notation: Notation = "plain"): string {
  const write = (part: unknown) => {
    if (
      typeof part === "string" &&
      refusal.code !== "invalidDate" &&
      /^\d{4}-\d\d-\d\d$/.test(part)
    )
      return t.f.date(part);
    if (typeof part !== "number")
      return typeof part === "string" ? part : JSON.stringify(part ?? "");
    return t.f.short(Number(showNumber(part, notation))) + (notation === "percent" ? "%" : "");
  };
  const [value, min, max] = [write(refusal.value), write(refusal.min), write(refusal.max)];
  const { code, field, row, column = "" } = refusal;
  const cause = t.refusals[code]({
    field,
    value,
    min,
    max,
    whole: notation === "whole",
    inFile: row !== undefined,
  });
  return row === undefined ? cause : t.data.atCell(row, column, cause);
}

/** The message to show beside the field at `path`, if the engine refused it. */
export function useFault(path: string, label: string, notation?: Notation): string | undefined {
  const t = useText();
  const { refusal, claim } = useForm();
  const isRefused = refusal?.field === path;
  useEffect(() => {
    if (!isRefused) return;
    claim?.(label);
    return () => claim?.(undefined);
  }, [isRefused, label, claim]);
  return isRefused ? explain(t, refusal, notation) : undefined;
}
