import * as wasm from "../generated/callrisk.js";
import type { Imported, ImportOptions, Request } from "../generated/types.js";
import { asError, type FileContent, flatten, toBytes } from "./boundary.js";
import { compileEngine } from "./compile.js";
import type { InputFor, ResultFor } from "./tasks.js";

export type * from "../generated/types.js";
export type { FileContent } from "./boundary.js";
export { CallriskError } from "./error.js";
export type { InputFor, RequestFor, ResultFor, Task } from "./tasks.js";

let loaded: Promise<unknown> | undefined;

async function call<T>(work: () => unknown): Promise<T> {
  loaded ??= compileEngine().then((module) => wasm.default({ module_or_path: module }));
  await loaded;
  try {
    return work() as T;
  } catch (thrown) {
    throw asError(thrown);
  }
}

/**
 * Carries out a request on the calling thread.
 * @throws {CallriskError} if the request is refused.
 */
export async function run<R extends Request>(request: R): Promise<ResultFor<R["task"]>> {
  const flattened = flatten(request);
  return call(() => wasm.run(flattened));
}

/**
 * Values a product.
 * @throws {CallriskError} if the request is refused.
 */
export function price(input: InputFor<"price">): Promise<ResultFor<"price">> {
  return run({ version: 1, task: "price", ...input });
}

/**
 * Weighs a callable offer against a plain bond.
 * @throws {CallriskError} if the request is refused.
 */
export function offer(input: InputFor<"offer">): Promise<ResultFor<"offer">> {
  return run({ version: 1, task: "offer", ...input });
}

/**
 * Measures what reinvesting after a call can be expected to cost.
 * @throws {CallriskError} if the request is refused.
 */
export function reinvestmentRisk(
  input: InputFor<"reinvestmentRisk">,
): Promise<ResultFor<"reinvestmentRisk">> {
  return run({ version: 1, task: "reinvestmentRisk", ...input });
}

/**
 * Fits a model to option quotes.
 * @throws {CallriskError} if the request is refused.
 */
export function calibrate(input: InputFor<"calibrate">): Promise<ResultFor<"calibrate">> {
  return run({ version: 1, task: "calibrate", ...input });
}

/**
 * Reads a text table or a workbook, and recognises its kind from the content.
 * @throws {CallriskError} if it is unreadable or ambiguous.
 */
export async function importFile(
  file: FileContent,
  options: ImportOptions = {},
): Promise<Imported> {
  const [flattened, bytes] = [flatten(options), await toBytes(file)];
  return call(() => wasm.importFile(bytes, flattened));
}
