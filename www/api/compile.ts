import { XzReadableStream } from "xz-decompress";
import { packedWasm } from "../generated/wasm.js";

/** Compiles the engine from the bytes inside this script, so that nothing is fetched. */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const text = atob(packedWasm);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const bytes = new XzReadableStream(new Blob([packed]).stream());
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}
