import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { run } from "callrisk";
import { exampleRequest, root } from "../support.js";

const read = (path) => readFileSync(join(root, path));

test("the page is within its budget of 1,000 KB gzipped", () => {
  const { length } = gzipSync(read("dist/callrisk.html"));
  assert.ok(length <= 1_000_000, `${length} bytes`);
});

test("the engine unpacks to the very bytes that were compiled", async (context) => {
  const compile = context.mock.method(WebAssembly, "compile");
  await run(exampleRequest("callable-zero"));
  const [bytes] = compile.mock.calls.at(-1).arguments;
  assert.ok(read("www/generated/callrisk_bg.wasm").equals(bytes));
});
