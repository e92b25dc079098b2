// The exchange's callable zeros, and ten times as many, in wasm on one thread.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataDir } from "../scripts/lib/shell.js";
import { callrisk, digits, referenceCase, table, time } from "./support.js";

const { market, model, product } = referenceCase("bonds.json", "the benchmark bond").request;
const daily = {
  market,
  model,
  product: { ...product, call: { firstDate: "2026-01-15", continuous: true } },
};
console.log(
  `The benchmark bond with a call on each of 9,131 days: ${digits((await time(() => callrisk.price(daily))).milliseconds)} ms\n`,
);

const file = join(dataDir, "tpex_international_bonds_2021-02_big5.csv");
const listing = existsSync(file) ? await callrisk.importFile(readFileSync(file)) : undefined;
if (listing?.kind === "bondListing") {
  const zeros = listing.rows.filter(
    (bond) => bond.product?.kind === "zeroCoupon" && bond.product.call,
  );
  const rows = [];
  for (const copies of [1, 10]) {
    // One curve for all, so that the few in other currencies count too.
    const bonds = Array.from({ length: copies }, () =>
      zeros.map((bond) => ({ ...bond, currency: undefined })),
    ).flat();
    const request = { market: { ...market, valuationDate: "2021-02-05" }, model, bonds };
    const { result, milliseconds } = await time(() =>
      callrisk.run({ version: 1, task: "portfolio", ...request }),
    );
    rows.push([String(result.totals[0]?.valuedBonds), digits(milliseconds)]);
  }
  table(["bonds valued", "ms"], rows);
} else {
  console.log(`Skipped the listing: ${file} is absent.`);
}
