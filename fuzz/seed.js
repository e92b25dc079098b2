// Fills each target's corpus with valid inputs, from which the fuzzer reaches every product and kind of table.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { starts } from "../tests/node/generate.js";
import { root } from "../tests/support.js";

const corpus = (target) => join(root, "fuzz/corpus", target);

mkdirSync(corpus("request"), { recursive: true });
for (const [index, request] of starts().entries())
  writeFileSync(join(corpus("request"), `${index}.json`), JSON.stringify(request));

const history = Array.from(
  { length: 24 },
  (_, month) => `${2020 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-15`,
).map((date, month) => `${date},${(month * 7) % 5}.1,3.${(month * 3) % 10},4.${month % 7}`);
for (const target of ["import", "table"]) {
  cpSync(join(root, "tests/files"), corpus(target), { recursive: true });
  writeFileSync(
    join(corpus(target), "history.csv"),
    ["Date,3 Mo,5 Yr,30 Yr", ...history].join("\n"),
  );
}
