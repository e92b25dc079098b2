// Usage: npm run bench [-- NAME...]. Each benchmark gets a process of its own.
import { cpus } from "node:os";
import { build } from "./lib/build.js";
import { fail, run, say } from "./lib/shell.js";

const all = [
  "bond",
  "risk",
  "floating",
  "two-factor",
  "import",
  "portfolio",
  "reinvestment",
  "market-model",
  "snowball",
  "hjm",
  "page",
  "fund-file",
  "errors",
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
if (chosen.some((name) => !all.includes(name))) fail(`The benchmarks are: ${all.join(", ")}.`);

await build();
say(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of chosen) {
  say(`Benchmark: ${name}`);
  run(process.execPath, [`benches/${name}.js`]);
}
