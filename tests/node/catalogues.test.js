import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { runnerImport } from "vite";
import { root } from "../support.js";

/** Names and symbols that Chinese writes as English does. */
const UNTRANSLATED =
  /^(callrisk|%|[α-ω]|DV01|Vega|Delta|Gamma|AIC|NIG|VG|Sobol|Laguerre|[A-Z]\w+-[A-Z]\w+)$/;

const leaves = (node, path = "") =>
  typeof node === "object"
    ? Object.entries(node).flatMap(([key, each]) => leaves(each, `${path}.${key}`))
    : [[path, node]];

test("every text is in both catalogues, and the Chinese one is in Chinese", async () => {
  const { languages } = (await runnerImport(join(root, "www/page/messages/languages.ts"))).module;
  const [english, chinese] = [languages.en, languages["zh-TW"]].map(
    (each) => new Map(leaves(each)),
  );
  assert.deepEqual([...chinese.keys()].sort(), [...english.keys()].sort());
  const inEnglish = [...chinese].filter(
    ([, text]) =>
      typeof text === "string" && !/\p{Script=Han}/u.test(text) && !UNTRANSLATED.test(text),
  );
  assert.deepEqual(inEnglish, []);
});
