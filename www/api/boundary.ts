// What goes into the engine, and what it throws.
import type { Refusal } from "../generated/types.js";
import { CallriskError } from "./error.js";

/** As on the command line. A value that contains itself reaches it too. */
const MOST_LEVELS = 128;

/** NaN and infinity become text, which is refused. As null they would pass for an absent field. */
export function spellNonFinite(value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

const isData = (value: unknown) =>
  value !== undefined && typeof value !== "function" && typeof value !== "symbol";

/**
 * A copy of plain data, by the rules of `JSON.stringify`, so that a request means the same when it is
 * saved. The caller is then free to change the original.
 */
export function plainCopy(given: unknown, level = 1): unknown {
  if (typeof given === "bigint") return String(given);
  if (typeof given !== "object" || given === null)
    return isData(given) ? spellNonFinite(given) : null;
  if (level > MOST_LEVELS) throw tooDeep();
  if (Array.isArray(given)) return given.map((item) => plainCopy(item, level + 1));
  const { toJSON } = given as { toJSON?: unknown };
  if (typeof toJSON === "function") return plainCopy(toJSON.call(given), level + 1);
  if (given instanceof Number || given instanceof String || given instanceof Boolean)
    return spellNonFinite(given.valueOf());
  // Spread first, because assigning a new key named `__proto__` would drop it.
  const copy: Record<string, unknown> = { ...given };
  for (const key of Object.keys(copy)) {
    const value = copy[key];
    if (typeof value === "string" || Number.isFinite(value)) continue;
    if (isData(value)) copy[key] = plainCopy(value, level + 1);
    else delete copy[key];
  }
  return copy;
}

function tooDeep() {
  const accepted = `at most ${MOST_LEVELS} levels of nesting`;
  const message = `the request: expected ${accepted}`;
  return new CallriskError({ code: "invalidJson", field: "", value: null, accepted, message });
}

/** The engine throws a refusal as a plain object. Anything else is a failure of the engine itself. */
export function asError(thrown: unknown): unknown {
  const isRefusal = typeof thrown === "object" && thrown !== null && "accepted" in thrown;
  return isRefusal ? new CallriskError(thrown as Refusal) : thrown;
}

/** A file's content. A string is the text itself, not a path. */
export type FileContent = string | Blob | ArrayBuffer | ArrayBufferView;

export async function toBytes(file: FileContent): Promise<Uint8Array> {
  if (typeof file === "string") return new TextEncoder().encode(file);
  if (ArrayBuffer.isView(file))
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  return new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
}
