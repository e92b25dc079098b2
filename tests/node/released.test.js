// `tests/engine/released.rs` holds the native results to the release. This holds the wasm to those.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { run } from "callrisk";
import { assertNativeDigits, native, root } from "../support.js";

const cases = readFileSync(join(root, "tests/fixtures/released/631b32c.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

for (const { name, request } of cases) {
  test(`in wasm as natively: ${name}`, async () => {
    if (name.startsWith("refused")) return assert.rejects(run(request), native(request));
    assertNativeDigits(await run(request), request);
  });
}
