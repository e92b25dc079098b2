import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "callrisk";
import { assertNativeDigits, caseAbout, cases, native, valueAt } from "../support.js";

for (const { about, request, expect, refuse } of cases) {
  test(`in wasm as natively: ${about}`, async () => {
    if (refuse) return assert.rejects(run(request), { ...native(request), field: refuse });
    const result = await run(request);
    for (const [path, { value, within, is }] of Object.entries(expect)) {
      const found = valueAt(result, path);
      assert.ok(is ? found === is : Math.abs(found - value) <= within, `${path} is ${found}`);
    }
    assertNativeDigits(result, request);
  });
}

for (const kind of ["quadrature", "tree"]) {
  test(`every result of the ${kind} has the native bits`, async () => {
    const request = { ...caseAbout("default risk"), method: { kind } };
    request.include = ["redemption", "exerciseBoundary", "sensitivities", "shiftedPrices"];
    request.market.curve = {
      kind: "par",
      points: [0.5, 2, 10, 30].map((years) => ({ years, rate: 0.03 + years / 2000 })),
    };
    request.product.put = { firstDate: "2030-03-01", everyMonths: 60, noticeDays: 30 };
    const result = await run(request);
    assert.ok(result.exerciseBoundary.length > 25);
    assert.deepEqual(result, native(request));
  });
}
