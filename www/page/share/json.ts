import { spellNonFinite } from "../../api/boundary.js";

/** No request is changed in place, and a portfolio's text is long. */
const written = new WeakMap<object, string>();

function write(request: unknown): string {
  const text = JSON.stringify(request) ?? "null";
  return text.includes("null")
    ? JSON.stringify(request ?? null, (_key, value) => spellNonFinite(value))
    : text;
}

/** A request as text, for a link or to tell one request from another. */
export function toJson(request: unknown): string {
  if (typeof request !== "object" || request === null) return write(request);
  const text = written.get(request) ?? write(request);
  written.set(request, text);
  return text;
}

/** Indented for reading, unless that would double a large file. */
export function toFile(request: unknown): string {
  return JSON.stringify(request, null, toJson(request).length < 1e6 ? 2 : 0);
}
