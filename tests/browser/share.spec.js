import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randomFrom } from "../node/generate.js";
import { exampleRequest, native, root } from "../support.js";
import { linkTo, serve } from "./site.js";
import {
  bondView,
  downloaded,
  expect,
  expectDigits,
  field,
  figure,
  openingRequest,
  press,
  settled,
  singleFile,
  startFrom,
  test,
  valueOn,
} from "./support.js";

const usualPrice = () => native(openingRequest()).dirtyPrice;
const openFile = (page, buffer, name = "saved.json") =>
  page
    .locator(".toolbar input")
    .setInputFiles({ name, mimeType: "application/json", buffer: Buffer.from(buffer) });

test("a link gives the same digits in a new context, and the address follows the inputs", async ({
  page,
  browser,
}) => {
  await page.goto(singleFile + linkTo(exampleRequest("target-redemption")));
  await field(page, "product.target").fill("１４,５");
  const price = await valueOn(page, "dirtyPrice");
  await press(page, "Share");
  await expect(page.getByLabel("Link")).toHaveValue(/#v1=/);
  const link = await page.getByLabel("Link").inputValue();
  await expect(page).toHaveURL(link);
  const other = await browser.newPage();
  await other.goto(link);
  await expectDigits(other, "dirtyPrice", price);
  await expect(field(other, "product.target")).toHaveValue("14.5");
  await other.close();
});

test("a link gives the same digits in Firefox", async () => {
  test.skip(!process.env.FIREFOX, "Firefox is not installed.");
  const request = exampleRequest("target-redemption");
  let report;
  const reported = new Promise((resolve) => {
    report = resolve;
  });
  const { origin } = await serve({
    "/": () => `<iframe src="/wiki/dist/callrisk.html${linkTo(request)}"></iframe><script>setInterval(() => {
      const shown = frames[0].document.querySelector('[aria-busy=false] [data-result=dirtyPrice]');
      if (shown) fetch('/report?price=' + shown.dataset.value);
    }, 200)</script>`,
    "/report": (query) => report(Number(query.get("price"))),
  });
  const profile = mkdtempSync(join(tmpdir(), "callrisk-"));
  const firefox = spawn(
    process.env.FIREFOX,
    ["--headless", "--no-remote", "--profile", profile, origin],
    { stdio: "ignore", env: { ...process.env, HOME: profile } },
  );
  try {
    expect(await reported).toBe(native(request).dirtyPrice);
  } finally {
    await new Promise((closed) => firefox.once("exit", closed).kill());
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});

test("a damaged link gives a message and the default page", async ({ page }) => {
  const whole = linkTo(openingRequest());
  const fragments = [
    whole.slice(0, -9),
    "#v1=%%%",
    whole.replace("v1", "v2").slice(0, 30),
    linkTo("null"),
    linkTo({ ...openingRequest(), version: 2 }),
    linkTo(" ".repeat(70_000_000)),
    linkTo("[".repeat(200_000)),
    linkTo({ version: 1, task: "price", product: { kind: "snowball", coupons: 5 } }),
  ];
  for (const fragment of fragments) {
    await page.goto("about:blank");
    await page.goto(singleFile + fragment);
    await expect(page.getByRole("alert")).toContainText("could not be opened");
    await expect(figure(page, "breakEvenCoupon")).toBeVisible();
  }
});

test("a link opens though the page rewrites its address just then", async ({ page }) => {
  await page.goto(bondView);
  await valueOn(page, "dirtyPrice");
  const request = openingRequest();
  request.product.yield = 0.07;
  await page.evaluate((fragment) => {
    location.hash = fragment;
    history.replaceState(null, "", "#view=bond");
  }, linkTo(request));
  await expect(field(page, "product.yield")).toHaveValue("7");
});

test("no change to any one value of a link breaks the page", async ({ page }) => {
  test.slow();
  await page.goto(bondView);
  const paths = (node, path = []) =>
    Object.entries(node)
      .slice(0, Array.isArray(node) ? 1 : undefined)
      .flatMap(([key, each]) => [
        [...path, key],
        ...(typeof each === "object" ? paths(each, [...path, key]) : []),
      ]);
  const preferred = await startFrom(page, "resetPreferred");
  preferred.market.curves = { flat: { kind: "flat", rate: 0.04, compounding: "annual" } };
  for (const base of [openingRequest(), exampleRequest("target-redemption"), preferred]) {
    for (const [index, path] of paths(base).entries()) {
      const request = structuredClone(base);
      path.slice(0, -1).reduce((node, key) => node[key], request)[path.at(-1)] = [
        [[]],
        { a: {} },
        "<img src=x>",
        1e300,
      ][index % 4];
      await page.evaluate((fragment) => {
        location.hash = fragment;
      }, linkTo(request));
      await expect(page.getByRole("alert").first()).toBeVisible();
      await expect(page.locator("main img")).toHaveCount(0);
      await press(page, "Start here");
    }
  }
});

test("no mixture of a link's options breaks the page, or puts markup or styles in it", async ({
  page,
}) => {
  const odd = ["", "-1", "1e400", "constructor", "<img src=x>", '"]{}*{display:none}', "\\", "%"];
  const options = {
    view: ["tour", "tour", "tour", "replay", "offer", "bond", "reinvestment", "options"],
    lesson: ["replay", "coupon", "price", "timing", "shortfall", "offer", "snowball", "9"],
    control: ["0", "2", "5", "49", "900"],
    episode: ["rising", "winning"],
    inputs: ["none", "product.coupon,amount", "model.volatility"],
    chart: ["none", "values", "redemption"],
    compact: ["0", "1"],
  };
  const { pick, uniform } = randomFrom(21);
  await page.goto(bondView);
  for (let round = 0; round < 60; round++) {
    const given = Object.entries(options)
      .filter(([name]) => name === "view" || uniform() < 0.6)
      .map(([name, values]) => [name, pick(uniform() < 0.25 ? odd : values)]);
    const fragment = String(new URLSearchParams(given));
    await page.evaluate((text) => {
      location.hash = text;
    }, fragment);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await settled(page);
    await expect(page.locator("main .lead").first(), fragment).toBeVisible();
    await expect(page.locator("main"), fragment).not.toContainText(/NaN|undefined|Infinity|∞/);
    await expect(page.locator("main img")).toHaveCount(0);
  }
});

test("a saved file opens again, and a wrong one loses nothing", async ({ page }) => {
  await page.goto(bondView);
  await field(page, "product.yield").fill("7");
  const price = await valueOn(page, "dirtyPrice");
  const saved = await downloaded(page, "Save");
  expect(native(JSON.parse(saved)).dirtyPrice).toBe(price);
  await field(page, "product.yield").fill("5");
  await openFile(page, "a,b\n1,2");
  await expect(page.getByRole("alert")).toContainText("could not be opened");
  await expect(field(page, "product.yield")).toHaveValue("5");
  await openFile(page, saved);
  await expectDigits(page, "dirtyPrice", price);
});

test("the files and links of format version 1 open whole", async ({ page }) => {
  const folder = join(root, "tests/fixtures/version-1");
  const links = JSON.parse(readFileSync(join(folder, "links.json"), "utf8"));
  for (const name of readdirSync(join(folder, "saved"))) {
    const text = readFileSync(join(folder, "saved", name), "utf8");
    for (const fragment of [links[name], "#view=replay"]) {
      await page.goto("about:blank");
      await page.goto(singleFile + fragment);
      if (fragment !== links[name]) await openFile(page, text);
      await expect(page.locator(".lead strong").first()).toBeVisible();
      expect(JSON.parse(await downloaded(page, "Save"))).toEqual(JSON.parse(text));
      await expect(page.getByRole("alert")).toHaveCount(0);
    }
  }
});

test("markup in a link's bond name stays text", async ({ page }) => {
  const { market, model, product } = openingRequest();
  const id = '<img src=x onerror="document.title=1">';
  await page.goto(
    singleFile + linkTo({ version: 1, task: "portfolio", market, model, bonds: [{ id, product }] }),
  );
  await expect(page.getByRole("cell", { name: id })).toBeVisible();
  await expect(page.locator("main img")).toHaveCount(0);
});

test("results leave as JSON, CSV, SVG and on paper", async ({ page }) => {
  await page.goto(bondView);
  await valueOn(page, "dirtyPrice");
  expect(JSON.parse(await downloaded(page, "JSON")).result.dirtyPrice).toBe(usualPrice());
  expect(await downloaded(page, /^CSV/)).toContain(`"result.dirtyPrice",${usualPrice()}`);
  await page.locator(".chart summary").first().click();
  const picture = await downloaded(page, "as SVG");
  expect(picture).toMatch(/^<svg[^>]+xmlns=.*<title>If rates fall/s);
  expect(picture).not.toContain("var(--accent)");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".printed")).toContainText([
    /Valued on 21 Aug 2026/,
    /grows at 6% a year/,
    /callrisk \d+\.\d+/,
  ]);
  await expect(page.getByRole("navigation")).toBeHidden();
});
