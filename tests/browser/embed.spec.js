import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { exampleRequest, native, root } from "../support.js";
import { linkTo, serve } from "./site.js";
import {
  bondView,
  expect,
  expectAccessible,
  expectDigits,
  field,
  figure,
  openingRequest,
  press,
  settled,
  singleFile,
  test,
} from "./support.js";

const usualPrice = () => native(openingRequest()).dirtyPrice;

/** Opens `html` at another origin than the calculator's, and keeps the messages that it gets. */
async function host(page, html) {
  const { origin } = await serve({
    "/": () =>
      `<script>got = []; onmessage = (event) => got.push(event.data)</script>${html(origin)}`,
  });
  await page.goto(origin);
}

test("it runs from a sub-path under the documented policy, with and without workers", async ({
  page,
}) => {
  const { app } = await serve();
  const policy = readFileSync(join(root, "docs/embedding.md"), "utf8").match(
    /^default-src .*$/m,
  )[0];
  const request = exampleRequest("target-redemption");
  for (const [csp, hasWorkers] of [
    [policy, true],
    [policy.replace("worker-src blob:", "worker-src 'none'"), false],
  ]) {
    await page.goto(`${app}?csp=${encodeURIComponent(csp)}${linkTo(request)}`);
    await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
    expect(page.workers().length > 0).toBe(hasWorkers);
  }
});

test("the snippet shows a lesson in a bare sandbox, and reports its height", async ({ page }) => {
  const { app } = await serve();
  await page.goto(`${app}#view=tour&lesson=2`);
  await press(page, "Embed");
  await field(page, "lang").selectOption("zh-TW");
  const snippet = (await page.getByLabel("Paste this").inputValue()).replace(
    /sandbox=".*?"/,
    'sandbox="allow-scripts"',
  );
  await host(page, () => snippet);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("img", { name: "利率下跌一個百分點" })).toBeVisible();
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  const height = await frame.locator("#callrisk").evaluate((content) => content.offsetHeight);
  await expect.poll(() => page.evaluate(() => got.at(-1).height)).toBeGreaterThanOrEqual(height);
  await frame.locator(".way-on button").click();
  await expect(figure(frame, "cleanPrice")).toBeVisible();
  await press(frame, "上一步");
  await expect(frame.locator(".takeaway")).toBeVisible();
});

for (const width of [900, 360])
  test(`a compact calculator fits a frame ${width} px wide`, async ({ page }) => {
    await page.setViewportSize({ width, height: 720 });
    for (const view of ["bond", "offer", "reinvestment", "notes", "options", "portfolio"]) {
      await page.goto("about:blank");
      await page.goto(`${singleFile}#view=${view}&compact=1`);
      await expect(page.locator(".verdict .lead strong").first()).toBeInViewport();
      await settled(page);
      const { scrollWidth, scrollHeight } = await page.evaluate(
        "({ scrollWidth, scrollHeight } = document.documentElement, { scrollWidth, scrollHeight })",
      );
      expect([scrollWidth, scrollHeight], view).toEqual([width, 720]);
      if (width === 900)
        await expect(page.locator(".chart [role=img]").first(), view).toBeInViewport({
          ratio: 0.9,
        });
      await expectAccessible(page, view);
    }
  });

test("an embedder chooses the inputs and the chart, and the price is the same", async ({
  page,
}) => {
  const { app } = await serve();
  await page.goto(`${app}#view=bond`);
  await expect(page.locator('[data-chart="redemption"]')).toBeVisible();
  await press(page, "Embed");
  await field(page, "chart").selectOption("redemption");
  await page.getByLabel("Choose which inputs").check();
  await page.getByRole("checkbox", { name: "Volatility of rates", exact: true }).check();
  const snippet = await page.getByLabel("Paste this").inputValue();
  await page.setViewportSize({ width: 400, height: 760 });
  await host(page, () => snippet);
  const frame = page.frameLocator("iframe");
  await expectDigits(frame, "dirtyPrice", usualPrice());
  await expect(frame.getByRole("textbox")).toHaveCount(1);
  await expect(frame.locator(".chart:visible")).toHaveCount(1);
  await expect(frame.locator('[data-chart="redemption"] [role=img]')).toBeInViewport({
    ratio: 0.5,
  });
  await field(frame, "model.volatility").fill("0.5");
  const calmer = { ...openingRequest(), model: { ...openingRequest().model, volatility: 0.005 } };
  await expectDigits(frame, "dirtyPrice", native(calmer).dirtyPrice);
});

test("a host reads and sets the inputs only if the embedder named it", async ({ page }) => {
  const { app } = await serve();
  const request = exampleRequest("callable-zero");
  const ask = () =>
    page.evaluate((request) => {
      frames[0].postMessage({ type: "callrisk:get" }, "*");
      frames[0].postMessage({ type: "callrisk:set", request }, "*");
    }, request);
  const answers = () => page.evaluate(() => got.filter(({ type }) => type !== "callrisk:height"));
  const frame = page.frameLocator("iframe");

  for (const fragment of ["", "#host=http://127.0.0.1:1"]) {
    await host(page, () => `<iframe src="${app}${fragment}"></iframe>`);
    await expectDigits(frame, "dirtyPrice", usualPrice());
    await page.evaluate((address) => {
      frames[0].location = `${address}&host=${origin}`;
    }, app + linkTo(request));
    await ask();
    // A later edit's answer shows that the messages have been dealt with.
    await field(frame, "model.volatility").fill("0");
    await expect(figure(frame, "dirtyPrice")).not.toHaveAttribute(
      "data-value",
      String(usualPrice()),
    );
    await expect(field(frame, "product.yield")).toHaveValue("6");
    expect(await answers()).toEqual([]);
  }

  await host(
    page,
    (origin) => `<iframe sandbox="allow-scripts" src="${app}#host=${origin}"></iframe>`,
  );
  await expectDigits(frame, "dirtyPrice", usualPrice());
  await ask();
  await expectDigits(frame, "dirtyPrice", native(request).dirtyPrice);
  expect(await answers()).toEqual([{ type: "callrisk:request", request: openingRequest() }]);
});

test("two elements stay independent, and styles cross in neither direction", async ({ page }) => {
  const { origin } = await serve();
  await page.goto(`${origin}/wiki/examples/page.html`);
  await page.addStyleTag({ content: "body { letter-spacing: 9px } p { display: none }" });
  const [first, second] = [0, 1].map((index) => page.locator("callrisk-calculator").nth(index));
  await first.evaluate((element) => element.setAttribute("view", "bond"));
  await field(first, "product.yield").fill("7");
  await first.evaluate((element) => element.setAttribute("theme", "dark"));
  await expect(figure(first, "dirtyPrice")).not.toHaveAttribute("data-value", String(usualPrice()));
  await expectDigits(second, "dirtyPrice", usualPrice());
  await expect(second.locator(".lead")).toContainText("這檔債券");
  await expect(first.locator(".lead")).toHaveCSS("letter-spacing", "normal");
  await expect(first.locator(".lead")).toBeVisible();
  await expect(page.locator("body > h1")).toHaveCSS("font-size", "32px");

  const request = exampleRequest("callable-zero");
  await second.evaluate(
    (element, text) => element.setAttribute("request", text),
    JSON.stringify(request),
  );
  await expectDigits(second, "dirtyPrice", native(request).dirtyPrice);
  await expect(field(first, "product.yield")).toHaveValue("7");
});

test("the bundler example prices a bond", async ({ page }) => {
  await build({
    root: join(root, "examples/bundler"),
    configFile: false,
    base: "./",
    logLevel: "error",
    build: { outDir: join(root, "test-results/bundled"), emptyOutDir: true },
  });
  await page.goto(`${(await serve()).origin}/wiki/test-results/bundled/index.html`);
  await expect(page.locator("output")).toHaveText(
    native(exampleRequest("callable-zero")).dirtyPrice.toFixed(2),
  );
});

test("the footer opens the licences, which are inside the one file", async ({ page }) => {
  await page.goto(bondView);
  await page.getByRole("contentinfo").getByRole("button", { name: "Licences" }).click();
  for (const words of ["Observable, Inc.", "nalgebra", "Apache License"])
    await expect(page.getByRole("dialog")).toContainText(words);
});
