// JSON text goes into the engine and comes out of it.
import { CallriskError } from "./error.js";

export function toJson(request: unknown): string {
  const text = JSON.stringify(request) ?? "null";
  // JSON writes NaN and infinity as null, which would pass for an absent field.
  return text.includes("null") ? JSON.stringify(request ?? null, spellNonFinite) : text;
}

function spellNonFinite(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** The engine throws a refusal as JSON text. Anything else is a failure of the engine itself. */
export function asError(thrown: unknown): unknown {
  return typeof thrown === "string" ? new CallriskError(JSON.parse(thrown)) : thrown;
}

/** A file's content. A string is the text itself, not a path. */
export type FileContent = string | Blob | ArrayBuffer | ArrayBufferView;

export async function toBytes(file: FileContent): Promise<Uint8Array> {
  if (typeof file === "string") return new TextEncoder().encode(file);
  if (ArrayBuffer.isView(file))
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  return new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
}
