// A link's fragment is a query string. `v1` holds a request: JSON, deflated, in URL-safe base64.

import type { Request } from "../../generated/types.js";
import { toJson } from "./json.js";
import type { Settings } from "./settings.js";

/** Above the largest portfolio, and below what would bring down a tab. */
const MOST_BYTES = 64_000_000;

/** Chromium opens no longer address. */
export const LONGEST_LINK = 2_000_000;

export async function pack(request: Request): Promise<string> {
  const stream = new Blob([toJson(request)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The JSON. It fails if the text is damaged, which the format's checksum shows, or unpacks to too much. */
export async function unpack(packed: string): Promise<string> {
  const text = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("The link holds too much.");
      stream.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
  ).text();
}

/** The options that say what a link opens. Pinned bonds are a portfolio's request, and so need the view as well. */
export function placeOf({ view, lesson, control, episode }: Settings, packed: string | undefined) {
  if (packed) return { view: view === "compare" ? view : undefined, v1: packed };
  if (view === "tour") return { view, lesson, control };
  return { view, episode: view === "replay" ? episode : undefined };
}

export function fragmentOf(fields: Record<string, string | number | undefined>): string {
  const given = Object.entries(fields).flatMap(([name, value]) =>
    value ? [[name, String(value)]] : [],
  );
  return `#${new URLSearchParams(given)}`;
}
