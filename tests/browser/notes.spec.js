import { join } from "node:path";
import { exampleRequest, native, root } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  figure,
  open,
  pickFile,
  press,
  settled,
  singleFile,
  test,
  unfold,
  valueOn,
} from "./support.js";

for (const workers of [1, 3]) {
  test(`each note shows the native digits on ${workers} workers`, async ({ page }) => {
    await page.addInitScript(
      (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }),
      workers,
    );
    await page.goto(`${singleFile}#view=notes`);
    for (const name of ["range-accrual", "target-redemption", "snowball"]) {
      const request = exampleRequest(name);
      await field(page, "product.kind").selectOption(request.product.kind);
      await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
    }
  });
}

test("a long simulation shows its estimate, and can be cancelled", async ({ page }) => {
  await page.goto(
    singleFile +
      linkTo({
        ...exampleRequest("range-accrual"),
        method: { kind: "monteCarlo", paths: 4_000_000 },
      }),
  );
  await expect(page.getByRole("heading", { name: /paths the value is known to/ })).toBeVisible();
  await press(page, "Cancel");
  await expect(page.getByRole("status")).toContainText("Cancelled.");
  await expect(field(page, "product.maturityDate")).toHaveValue("2017-07-14");
});

test("the snowball goes from its caps to a price, and its coupons melt as rates are dragged up", async ({
  page,
}) => {
  await page.goto(singleFile + linkTo(exampleRequest("snowball")));
  const before = await valueOn(page, "dirtyPrice");
  await unfold(page, "Model and method");
  await press(page, "Find it from market data");
  await press(page, /^TWD, March 2006/);
  await press(page, "Use these values");
  await expect(figure(page, "dirtyPrice")).not.toHaveAttribute("data-value", String(before));

  const title = page.getByRole("heading", { name: "On this path" });
  await page.locator(".handles input").last().fill("0");
  await expect(title).not.toContainText("the last is 0.0%");
  await page.locator(".handles input").last().fill("0.1");
  await page.locator(".handles input").nth(8).fill("0.1");
  await expect(title).toContainText("the last is 0.0%");

  await unfold(page, "What if the market");
  await expect(page.getByRole("heading", { name: "the value runs from" })).toHaveCount(4);
  await unfold(page, "Under each model");
  await expect(page.getByRole("row", { name: /^Stochastic-volatility HJM ?Use \d/ })).toBeVisible();
});

test("the market model is fitted to caps on the page", async ({ page }) => {
  await page.goto(singleFile + linkTo(exampleRequest("target-redemption")));
  await unfold(page, "Model and method");
  await press(page, "Find it from market data");
  await press(page, /^USD, July 2003/);
  await press(page, "Use these values");
  await expect(field(page, "model.volatility.steps.1.value")).toHaveValue(/^46\.4/);
});

test("the Ho-Lee preset prices a cap as Hull-White does without reversion", async ({ page }) => {
  await page.goto(bondView);
  await open(page, "Options");
  await expect(page.getByRole("img", { name: "tilts the smile" })).toBeVisible();
  await press(page, "Ho-Lee");
  const limit = await valueOn(page, "dirtyPrice");
  await field(page, "model.kind").selectOption("hullWhite");
  await field(page, "model.meanReversion").fill("0");
  await settled(page);
  expect(await valueOn(page, "dirtyPrice")).toBeCloseTo(limit, 5);
});

test("a note's market price gives its spread and duration, with the native digits", async ({
  page,
}) => {
  const request = {
    ...exampleRequest("range-accrual"),
    method: { kind: "monteCarlo", paths: 2048, trainingPaths: 1024 },
  };
  await page.goto(singleFile + linkTo(request));
  await unfold(page, "More terms");
  await field(page, "product.call.noticeDays").fill("30");
  await unfold(page, "Market price");
  await field(page, "quote.cleanPrice").fill("94");
  request.product.call.noticeDays = 30;
  const want = native({ ...request, quote: { cleanPrice: 94 }, include: ["atQuote"] });
  await expectDigits(page, "optionAdjustedSpread", want.optionAdjustedSpread);
  await expectDigits(
    page,
    "atQuote.sensitivities.effectiveDuration",
    want.atQuote.sensitivities.effectiveDuration,
  );
  await unfold(page, "Payments");
  await expect(page.getByText("averages over simulated paths")).toBeVisible();
});

test("a bond is valued under the market model, and has what-ifs", async ({ page }) => {
  const request = exampleRequest("callable-zero");
  await page.goto(singleFile + linkTo(request));
  await unfold(page, "What if the terms");
  const richer = native({ ...request, product: { ...request.product, yield: 0.065 } });
  await expect(page.getByRole("row", { name: richer.dirtyPrice.toFixed(2) })).toBeVisible();
  await unfold(page, "Model and method");
  await field(page, "model.kind").selectOption("liborMarket");
  const model = {
    ...exampleRequest("range-accrual").model,
    volatility: { kind: "flat", value: 0.2 },
  };
  await expectDigits(page, "dirtyPrice", native({ ...request, model }).dirtyPrice);
});

test("a saved note joins a portfolio", async ({ page }) => {
  const { market, model, product } = exampleRequest("snowball");
  await page.goto(singleFile + linkTo({ version: 1, task: "portfolio", market, model, bonds: [] }));
  await press(page, "Add a saved bond or note");
  await pickFile(page, { name: "a.json", mimeType: "application/json", buffer: Buffer.from("[]") });
  await expect(page.getByRole("alert")).toContainText("no bond or note");
  await pickFile(page, join(root, "examples/snowball.json"));
  await field(page, "amount").fill("1000");
  await press(page, "Add it");
  const { dirtyPrice } = native({ version: 1, task: "price", market, model, product });
  await expect(page.getByRole("row", { name: /^snowball/ })).toContainText(dirtyPrice.toFixed(2));
});
