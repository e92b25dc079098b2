import { gzippedWasm } from "../generated/wasm.js";

/** Compiles the engine from the bytes inside this script, so that nothing is fetched. */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const text = atob(gzippedWasm);
  const gzipped = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) gzipped[index] = text.charCodeAt(index);
  const bytes = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}
