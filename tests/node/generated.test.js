import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CallriskError, run } from "callrisk";
import { root } from "../support.js";
import { generate, starts } from "./generate.js";

const ROUNDS = Number(process.env.CALLRISK_ROUNDS ?? 1500);
const from = starts();

const refusedOr = (request) =>
  run(request).catch((error) =>
    assert.ok(error instanceof CallriskError, `${error}\n${JSON.stringify(request)}`),
  );

test("the starting points are valid, and cover every task", async () => {
  for (const request of from) await run(request);
  const { definitions } = JSON.parse(readFileSync(join(root, "dist/package/schema.json"), "utf8"));
  const tasks = definitions.Request.oneOf.map(({ properties }) => properties.task.const);
  assert.deepEqual(new Set(from.map(({ task }) => task)), new Set(tasks));
});

test("a generated request gives finite numbers or a refusal", async (context) => {
  let answered = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const result = await refusedOr(generate(from, seed));
    // JSON writes NaN and infinity as null, and no result has a null otherwise.
    assert.doesNotMatch(JSON.stringify(result ?? {}), /[:,[]null/, `seed ${seed}`);
    answered += result ? 1 : 0;
  }
  context.diagnostic(`${answered} of ${ROUNDS} were answered`);
  assert.ok(answered > ROUNDS / 5);
});

test("a much finer run lies within the stated error", async (context) => {
  const priced = from.filter(
    ({ task, method, model }) => task === "price" && !method && model.kind !== "liborMarket",
  );
  let compared = 0;
  for (let seed = 0; seed < ROUNDS / 3; seed++) {
    const request = { ...generate(priced, seed), include: [], quote: undefined };
    const usual = await refusedOr(request);
    if (!usual || usual.simulation) continue;
    const kind = /bondOption|capFloor/.test(request.product.kind) ? "analytic" : "quadrature";
    const fine = await run({
      ...request,
      method: { kind, tolerance: request.product.kind === "snowball" ? 1e-5 : 1e-8 },
    });
    const gap = Math.abs(fine.dirtyPrice - usual.dirtyPrice);
    assert.ok(
      gap <= usual.errorEstimate + fine.errorEstimate,
      `seed ${seed}: ${gap} is not within ${usual.errorEstimate}`,
    );
    compared++;
  }
  context.diagnostic(`${compared} prices were compared`);
  assert.ok(compared > ROUNDS / 15);
});
