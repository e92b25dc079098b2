import { spellNonFinite } from "../../api/boundary.js";

/** A request as text, for a link or to tell one request from another. */
export function toJson(request: unknown): string {
  const text = JSON.stringify(request) ?? "null";
  return text.includes("null")
    ? JSON.stringify(request ?? null, (_key, value) => spellNonFinite(value))
    : text;
}
