// What goes into the engine, and what it throws.
import type { Refusal } from "../generated/types.js";
import { CallriskError } from "./error.js";

/** As on the command line. A value that contains itself reaches it too. */
const MOST_LEVELS = 128;

/** NaN and infinity become text, which is refused. As null they would pass for an absent field. */
export function spellNonFinite(value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/**
 * A value as numbers and text, which cross into the engine at once. Each value has two entries, its kind and a
 * detail, and then come those of its items, or of its fields' names and values.
 */
export interface Flattened {
  entries: number[];
  /** Every name and text once, each with a space after it, so that halves of characters cannot join. */
  text: string;
}

/**
 * The detail is the value itself, or else its length. That of a text that came before is its place among the
 * texts, so that a long list's field names cross once. `src/wasm/values.rs` has the same numbers.
 */
const KIND = { null: 0, boolean: 1, number: 2, text: 3, list: 4, object: 5, earlierText: 6 };

const isData = (value: unknown) =>
  value !== undefined && typeof value !== "function" && typeof value !== "symbol";

/** As `JSON.stringify` would see it, so that a request means the same when it is saved. */
function asData(value: unknown, key: string | number): unknown {
  if (typeof value !== "object" || value === null) return spellNonFinite(value);
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function") return spellNonFinite(toJSON.call(value, String(key)));
  const isBoxed = value instanceof Number || value instanceof String || value instanceof Boolean;
  return isBoxed ? spellNonFinite(value.valueOf()) : value;
}

export function flatten(request: unknown): Flattened {
  const entries: number[] = [];
  let text = "";
  const places = new Map<string, number>();
  const addText = (more: string) => {
    const place = places.get(more);
    if (place === undefined) {
      places.set(more, places.size);
      entries.push(KIND.text, more.length);
      text += `${more} `;
    } else entries.push(KIND.earlierText, place);
  };
  const add = (value: unknown, level: number) => {
    if (typeof value === "number") entries.push(KIND.number, value);
    else if (typeof value === "string" || typeof value === "bigint") addText(String(value));
    else if (typeof value === "boolean") entries.push(KIND.boolean, Number(value));
    else if (typeof value !== "object" || value === null) entries.push(KIND.null, 0);
    else if (level > MOST_LEVELS) throw tooDeep();
    else if (Array.isArray(value)) {
      entries.push(KIND.list, value.length);
      for (let index = 0; index < value.length; index++)
        add(asData(value[index], index), level + 1);
    } else {
      const countAt = entries.push(KIND.object, 0) - 1;
      let count = 0;
      for (const name of Object.keys(value)) {
        const field = asData((value as Record<string, unknown>)[name], name);
        if (!isData(field)) continue;
        addText(name);
        add(field, level + 1);
        entries[countAt] = ++count;
      }
    }
  };
  add(asData(request, ""), 1);
  return { entries, text };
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
