import assert from "node:assert/strict";
import { test } from "node:test";
import { CallriskError, price, run } from "callrisk";
import { caseAbout } from "../support.js";

test("price() fills in the version and the task", async () => {
  const request = caseAbout("the benchmark bond");
  const { market, product, model } = request;
  assert.deepEqual(await price({ market, product, model }), await run(request));
});

test("a bare request gets none of the costlier results", async () => {
  const result = await run(caseAbout("the benchmark bond"));
  assert.deepEqual(
    Object.keys(result).filter((key) => typeof result[key] === "object"),
    ["warnings"],
  );
});

for (const value of [Number.NaN, Number.POSITIVE_INFINITY]) {
  test(`${value} in an optional field is refused, and does not pass for absent`, async () => {
    const request = caseAbout("the benchmark bond");
    request.product.call.price = value;
    const error = await run(request).catch((thrown) => thrown);
    assert.ok(error instanceof CallriskError && error instanceof Error);
    assert.deepEqual(
      [error.code, error.field, error.value],
      ["wrongType", "product.call.price", String(value)],
    );
  });
}

test("something that is no request is refused", async () => {
  for (const request of [undefined, null, "price", 7, []]) {
    await assert.rejects(run(request), { name: "CallriskError", code: "wrongType" });
  }
});

test("a request means what its JSON means, and is read when the call is made", async () => {
  const request = caseAbout("the benchmark bond");
  const want = await run(request);
  const { valuationDate } = request.market;
  request.market.valuationDate = { toJSON: () => valuationDate };
  request.product.coupon = Object(request.product.coupon);
  Object.assign(request, { note: undefined, onDone() {}, method: null });
  const pending = run(request);
  request.model.volatility = 0.02;
  assert.deepEqual(await pending, want);
});

test("no unknown field passes, and a request may not contain itself", async () => {
  const request = caseAbout("the benchmark bond");
  for (const name of ["cal", "__proto__", "toJSON", "call\0put"]) {
    const product = { ...request.product, [name]: 1 };
    await assert.rejects(run({ ...request, product }), {
      code: "unknownField",
      field: `product.${name}`,
      value: 1,
    });
  }
  request.product.call = request;
  await assert.rejects(run(request), { name: "CallriskError", code: "invalidJson" });
});

test("text crosses whole", async () => {
  const { market, model, product } = caseAbout("the benchmark bond");
  const ids = ["", " a ", "玉山 😀", "a\0b", 'é\n"', "last"];
  const bonds = ids.map((id) => ({ id, product }));
  const { rows } = await run({ version: 1, task: "portfolio", market, model, bonds });
  assert.deepEqual(
    rows.map(({ id }) => id),
    ids,
  );
});

test("a refusal quotes a number of any size", async () => {
  for (const extra of [2 ** 53 - 1, 2 ** 53, -1e16, 1.7e18, 1e300]) {
    const request = { ...caseAbout("the benchmark bond"), extra };
    await assert.rejects(run(request), { code: "unknownField", value: extra });
  }
});
