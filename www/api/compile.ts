import { XzReadableStream } from "xz-decompress";
import { layout, packedWasm } from "../generated/wasm.js";

/** Compiles the engine from the bytes inside this script, so that nothing is fetched. */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const packed = fromBase64(packedWasm);
  // A blob would go by way of the browser's own process.
  const source = new ReadableStream<Uint8Array>({
    start(stream) {
      stream.enqueue(packed);
      stream.close();
    },
  });
  const bytes = new XzReadableStream(source);
  return WebAssembly.compile(joinStreams(new Uint8Array(await new Response(bytes).arrayBuffer())));
}

function fromBase64(text: string): Uint8Array {
  // Newer browsers do it in a tenth of the time.
  const native = (Uint8Array as { fromBase64?: typeof fromBase64 }).fromBase64?.(text);
  if (native) return native;
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < characters.length; index++)
    bytes[index] = characters.charCodeAt(index);
  return bytes;
}

/** Undoes `scripts/lib/wasm-streams.js`: each opcode, from the first stream, names the streams of its operands. */
function joinStreams(split: Uint8Array): Uint8Array<ArrayBuffer> {
  const { starts, end, operands } = layout;
  const wasm = split.slice();
  const next = Int32Array.from(starts);
  for (let at = starts[0] ?? end, from = at; at < end; ) {
    const opcode = split[from++] ?? 0;
    wasm[at++] = opcode;
    const streams = operands[opcode] ?? [];
    for (let operand = 0; operand < streams.length; operand++) {
      const stream = streams[operand] ?? 0;
      let place = stream === 0 ? from : (next[stream] ?? 0);
      for (let byte = 0x80; byte >= 0x80 && at < end; ) {
        byte = split[place++] ?? 0;
        wasm[at++] = byte;
      }
      if (stream === 0) from = place;
      else next[stream] = place;
    }
  }
  return wasm;
}
