import * as wasm from "../../generated/callrisk.js";

/** What the engine offers, alike in a worker and on the main thread. */
export const service = {
  async start(module: WebAssembly.Module): Promise<void> {
    await wasm.default({ module_or_path: module });
  },
  run: wasm.run,
};

export type Service = typeof service;
