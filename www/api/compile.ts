import { XzReadableStream } from "xz-decompress";
import { layout, packedWasm } from "../generated/wasm.js";

/** Compiles the engine from the bytes inside this script, so that nothing is fetched. */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const text = atob(packedWasm);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const bytes = new XzReadableStream(new Blob([packed]).stream());
  return WebAssembly.compile(joinStreams(new Uint8Array(await new Response(bytes).arrayBuffer())));
}

/** Undoes `scripts/lib/wasm-streams.js`: each opcode, from the first stream, names the streams of its operands. */
function joinStreams(split: Uint8Array): Uint8Array<ArrayBuffer> {
  const { starts, end, operands } = layout;
  const wasm = split.slice();
  const next = Int32Array.from(starts);
  let at = starts[0] ?? end;
  const copy = (stream: number) => {
    const from = next[stream] ?? 0;
    const byte = split[from] ?? 0;
    next[stream] = from + 1;
    wasm[at++] = byte;
    return byte;
  };
  while (at < end)
    for (const stream of operands[copy(0)] ?? []) while (at < end && copy(stream) >= 0x80);
  return wasm;
}
