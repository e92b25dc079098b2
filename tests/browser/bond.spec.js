import { native } from "../support.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  figure,
  openingRequest,
  settled,
  test,
  unfold,
} from "./support.js";

for (const [where, address, files] of [
  ["served", "./#view=bond", 2],
  ["from file://", bondView, 1],
]) {
  test(`${where}, it opens on the native digits, in a worker, and fetches nothing`, async ({
    page,
  }) => {
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    await page.goto(address);
    const { dirtyPrice, optionValue } = native(openingRequest());
    await expectDigits(page, "dirtyPrice", dirtyPrice);
    await expect(page.locator(".lead")).toContainText(`costs you ${optionValue.toFixed(2)}`);
    await expect(page.locator(".plot > svg:visible")).toHaveCount(4);
    expect(page.workers().length).toBeGreaterThan(0);
    expect(requests.filter((url) => !/^(blob|data):/.test(url))).toHaveLength(files);
  });
}

test("results follow typing, sliding and choosing", async ({ page }) => {
  await page.goto(bondView);
  const request = openingRequest();
  await field(page, "product.yield").fill("7");
  request.product.yield = 0.07;
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);

  await page.getByRole("slider", { name: "Volatility" }).fill("0.5");
  request.model.volatility = 0.005;
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);

  await field(page, "product.kind").selectOption("fixedRate");
  await unfold(page, "Model and method");
  await field(page, "method.kind").selectOption("tree");
  request.product = {
    ...request.product,
    kind: "fixedRate",
    yield: undefined,
    coupon: 0.07,
    couponsPerYear: 2,
    dayCount: "30/360",
  };
  await expectDigits(
    page,
    "dirtyPrice",
    native({ ...request, method: { kind: "tree" } }).dirtyPrice,
  );
});

test("a slow answer never replaces a newer one", async ({ page }) => {
  await page.goto(bondView);
  await unfold(page, "Model and method");
  await field(page, "method.kind").selectOption("tree");
  await settled(page);
  await field(page, "method.stepsPerYear").fill("700");
  await field(page, "method.stepsPerYear").fill("4");
  const quick = native({ ...openingRequest(), method: { kind: "tree", stepsPerYear: 4 } });
  await expectDigits(page, "dirtyPrice", quick.dirtyPrice);
  // Long enough for the abandoned request to have finished, had it been left to.
  await page.waitForTimeout(3000);
  expect(await figure(page, "dirtyPrice").getAttribute("data-value")).toBe(
    String(quick.dirtyPrice),
  );
});

test("a bad field gets a message beside it, and the other inputs stay", async ({ page }) => {
  await page.goto(bondView);
  await field(page, "product.call.everyMonths").fill("6");
  for (const [typed, message] of [
    ["600", "Enter a value from −20% to 50%."],
    ["six", "Enter a number."],
    ["", "Fill this in."],
  ]) {
    await field(page, "product.yield").fill(typed);
    await expect(field(page, "product.yield")).toHaveAccessibleDescription(message);
    await expect(page.getByRole("alert")).toContainText("Promised yield");
  }
  await expect(field(page, "product.call.everyMonths")).toHaveValue("6");
  await field(page, "product.yield").fill("6");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a refusal unfolds the section that holds its field", async ({ page }) => {
  await page.goto(bondView);
  await field(page, "product.call").selectOption("never");
  await field(page, "product.issueDate").fill("2010-01-01");
  await field(page, "product.maturityDate").fill("2020-01-01");
  await expect(field(page, "market.valuationDate")).toHaveAccessibleDescription(/to 1 Jan 2020/);
});
