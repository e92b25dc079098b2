// Each way to install, into an empty folder. The two from git build everything anew, and so run
// only under `npm run test:install`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { exampleRequest, native, root } from "../support.js";

const skip = process.env.npm_lifecycle_event !== "test:install" && "run by `npm run test:install`";
const repository = pathToFileURL(root).href.replace(/\/$/, "");
const WORTH = "Worth 82.73. The call costs 30.08.";

function emptyFolder(context) {
  const cwd = mkdtempSync(join(tmpdir(), "callrisk-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  copyFileSync(join(root, "examples/node.js"), join(cwd, "example.js"));
  return {
    cwd,
    run: (command, ...args) =>
      execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim(),
  };
}

test("the packed tarball prices a bond, and is typed", (context) => {
  const { cwd, run } = emptyFolder(context);
  // Packed from a copy, because npm would otherwise rebuild `dist` under the other tests.
  const copy = emptyFolder(context);
  copy.run("cp", "-r", join(root, "dist"), join(root, "examples"), ".");
  copyFileSync(join(root, "package.json"), join(copy.cwd, "package.json"));
  copy.run("npm", "pkg", "delete", "scripts");
  run(
    "npm",
    "install",
    "--offline",
    "--no-audit",
    join(copy.cwd, copy.run("npm", "pack", "--silent")),
  );
  assert.equal(run(process.execPath, "example.js"), WORTH);

  const check = (file) =>
    run(
      join(root, "node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      file,
    );
  copyFileSync(join(cwd, "example.js"), join(cwd, "right.ts"));
  check("right.ts");
  writeFileSync(join(cwd, "wrong.ts"), 'import { price } from "callrisk"; price({ market: 1 });');
  assert.throws(
    () => check("wrong.ts"),
    ({ stdout }) => stdout.includes("'Market'"),
  );
});

test("the Rust example prices the same bond", () => {
  assert.equal(
    execFileSync("cargo", ["run", "--quiet", "--locked", "--example", "price"], {
      cwd: root,
      encoding: "utf8",
    }).trim(),
    WORTH,
  );
});

test("npm installs it from git", { skip }, (context) => {
  const { run } = emptyFolder(context);
  run("npm", "install", "--no-audit", `git+${repository}`);
  assert.equal(run(process.execPath, "example.js"), WORTH);
});

test("cargo installs it from git", { skip }, (context) => {
  const { cwd, run } = emptyFolder(context);
  run("cargo", "install", "--git", repository, "--root", cwd, "callrisk");
  assert.deepEqual(
    JSON.parse(run(join(cwd, "bin/callrisk"), "run", join(root, "examples/callable-zero.json"))),
    native(exampleRequest("callable-zero")),
  );
});
