// Runs the examples in the manual, and checks its links and its stored-format promise.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { run } from "callrisk";
import { cli, root, valueAt } from "../support.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (path) => readFileSync(join(root, path), "utf8");

for (const page of pages) {
  test(`${page} has working links and examples`, async () => {
    const text = read(page);
    for (const [, target] of text.matchAll(/\]\((?!http|#)([^)#]+)/g))
      assert.ok(existsSync(join(root, dirname(page), target)), target);
    for (const [, language, code] of text.matchAll(/^```(json|js|console)\n(.*?)^```/gms)) {
      if (language === "json") {
        // A block that is no whole request replaces those fields of the callable zero.
        await run({ ...JSON.parse(read("examples/callable-zero.json")), ...JSON.parse(code) });
      } else if (language === "js") {
        const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], {
          cwd: root,
          encoding: "utf8",
        });
        assert.deepEqual(
          printed.trim().split("\n"),
          [...code.matchAll(/; \/\/ (.*)/g)].map(([, line]) => line),
        );
      } else {
        for (const [, command] of code.matchAll(/^callrisk (.*?)(?: +#.*)?$/gm))
          assert.ok(
            execFileSync(cli, command.split(" "), { cwd: root, maxBuffer: 1 << 26 }).length > 0,
          );
      }
    }
  });
}

test("the requests of format version 1 give their results", async () => {
  for (const { request, expect } of JSON.parse(read("tests/fixtures/version-1/requests.json"))) {
    const result = await run(request);
    for (const [path, { value, within }] of Object.entries(expect))
      assert.ok(Math.abs(valueAt(result, path) - value) <= within, `${request.task} ${path}`);
  }
});
