import axe from "axe-core";
import { dataFile, native } from "../support.js";
import { serve } from "./site.js";
import {
  bondView,
  chartData,
  expect,
  expectDigits,
  field,
  figure,
  pickFile,
  press,
  settled,
  singleFile,
  test,
  valueOn,
} from "./support.js";
import { historyFile, monthEnds } from "./tasks.js";

const VIEWS = ["tour", "bond", "portfolio", "reinvestment", "notes", "options", "replay", "papers"];

for (const [width, height] of [
  [1280, 720],
  [360, 640],
])
  test(`at ${width} px each step moves by keyboard, with a takeaway and the way on in view`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await page.goto(`${singleFile}#view=tour`);
    for (let step = 1; step <= 6; step++) {
      await expect(page.getByText(`Step ${step} of 6`)).toBeVisible();
      const finding = page.locator(step < 6 ? "figcaption h2" : ".lesson p.lead");
      const before = await finding.textContent();
      const wayOn = page.getByRole("button", { name: step < 6 ? "Next" : "Try your own offer" });
      await expect(wayOn).toBeInViewport({ ratio: 1 });
      await expect(page.locator("h2.lead").first()).toBeInViewport();
      await expect(page.locator(".takeaway")).not.toBeEmpty();
      await page.getByRole("slider").press(step === 1 ? "End" : "Home");
      await expect(finding).not.toHaveText(before);
      await wayOn.click();
    }
    await expect(page.getByRole("button", { name: "Deposit", pressed: true })).toBeVisible();
  });

test("the tour's bond is the one that the replay sold", async ({ page }) => {
  await page.goto(`${singleFile}#view=tour`);
  await expect(page.locator(".lesson")).toContainText("pays 5.71%, and the other 4.71%");
  await press(page, "Next");
  await expect(page.locator("figcaption h2")).toContainText(/pay 5\.71%.* 4\.71%/);
  await press(page, "Open in the calculator");
  await expect(field(page, "product.coupon")).toHaveValue("5.71");
  // Half a basis point of coupon is worth under 0.04.
  expect(Math.abs((await valueOn(page, "cleanPrice")) - 100)).toBeLessThan(0.04);
});

test("each lesson opens in a calculator, and the release's numbers keep their lessons", async ({
  page,
}) => {
  const titles = [/paid more/, /gain little/, /worst moment/, /Reinvesting/, /can melt/];
  for (const [index, title] of titles.entries()) {
    await page.goto(`${singleFile}#view=tour&lesson=${index + 1}`);
    await expect(page.locator("h2.lead")).toHaveText(title);
    await press(page, "Open in the calculator");
    await expect(page.locator(".workbench .lead strong").first()).toBeVisible();
  }
});

test("the shortfall's bars count the outcomes with no loss, and add up to all", async ({
  page,
}) => {
  await page.goto(`${singleFile}#view=tour&lesson=shortfall`);
  await expect(page.getByRole("img")).toContainText("No loss");
  await page.locator(".chart summary").click();
  await expect(page.locator(".chart tbody tr").first()).toBeVisible();
  const shares = await page.locator(".chart tbody tr > :not(:first-child)").allTextContents();
  const total = shares.reduce((sum, text) => sum + (Number.parseFloat(text) || 0), 0);
  expect(Math.abs(total - 100)).toBeLessThan(0.5);
});

test("a lesson is shared and embedded with its control set", async ({ page }) => {
  const { app } = await serve();
  await page.goto(`${app}#view=tour&lesson=coupon`);
  await field(page, "model.volatility").fill("0");
  // The curve slopes down, so with no volatility the call is certain, and the bond is a two-year one.
  await expect(page.locator("figcaption h2")).toContainText("pay 4.82%");
  const title = await page.locator("figcaption h2").textContent();
  await press(page, "Embed");
  await expect(page.getByLabel("Paste this")).toHaveValue(/lesson=coupon&amp;control=0/);
  await page.keyboard.press("Escape");
  await press(page, "Share");
  const link = await page.getByRole("dialog").getByRole("textbox").inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator("figcaption h2")).toHaveText(title);
});

test("the replay needs no file, and each episode ends as its name says", async ({ page }) => {
  await page.goto(`${singleFile}#view=replay`);
  await expect(page.getByRole("link", { name: "treasury.gov" })).toBeVisible();
  expect(await valueOn(page, "advantage")).toBeLessThan(-10);
  await expect(page.locator(".lead")).toContainText("called in January 2009");
  await expect(page.getByText("Simplified")).toBeVisible();
  await press(page, "Rates rise");
  await expect(page.locator(".lead")).toContainText(/not called.*would sell for 8\d/);
  await press(page, "The callable wins");
  await expect(page.locator(".standfirst").last()).toContainText("January 1999");
  expect(await valueOn(page, "advantage")).toBeGreaterThan(1);
  await press(page, "Follow the bond");
  await expect(page.getByText("Step 1 of 6")).toBeVisible();
});

test("each episode ends as it does on the Treasury's whole history", async ({ page }) => {
  const archive = dataFile("ust_par_1990-2024_archive.csv");
  test.skip(!archive);
  await page.goto(`${singleFile}#view=replay`);
  await press(page, "Load a history");
  await pickFile(page, archive);
  await press(page, "Use this history");
  for (const [name, year] of [
    ["Rates fall", 2007],
    ["Rates rise", 2021],
    ["The callable wins", 1999],
  ]) {
    const sold = page.getByText(`To sell at 100 in January ${year}`);
    await press(page, "Your history");
    await field(page, "issueMonth").fill(String(12 * (year - 1990) - 1));
    await expect(sold).toBeVisible();
    const whole = await valueOn(page, "advantage");
    await press(page, name);
    await expect(page.getByText("Simplified")).toBeVisible();
    await expect(sold).toBeVisible();
    expect(Math.abs((await valueOn(page, "advantage")) - whole), name).toBeLessThan(1);
  }
});

test("a history is sent to each worker once, and its scrubber replays every month", async ({
  page,
}) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.sentTo = [];
    Worker.prototype.postMessage = function (...parts) {
      if (JSON.stringify(parts[0]).includes("2011-06-30")) window.sentTo.push(this);
      return postMessage.apply(this, parts);
    };
  });
  await page.goto(`${singleFile}#view=replay`);
  await press(page, "Load a history");
  await pickFile(page, historyFile);
  await press(page, "Use this history");
  const winners = await chartData(page, /won for \d+ of 24 months/);
  expect(Object.keys(winners)).toHaveLength(144);
  await press(page, "Share");
  await expect(page.getByRole("dialog")).toContainText("too long for a link");
  await page.keyboard.press("Escape");

  const curves = monthEnds.map(({ date, percent }) => ({
    date,
    points: [0.25, 1, 10, 30].map((years) => ({ years, rate: Number(`${percent.toFixed(2)}e-2`) })),
  }));
  for (const [month, issueDate, volatility] of [
    [5, "2000-06-01", 0.01],
    [60, "2005-01-01", 0.007],
  ]) {
    await field(page, "issueMonth").fill(String(month));
    await field(page, "model.volatility").fill(String((volatility * 1000) / 10));
    const model = { meanReversion: 0.03, volatility };
    const request = { version: 1, task: "replay", curves, years: 10, nonCallYears: 2 };
    await expectDigits(page, "advantage", native({ ...request, issueDate, model }).advantage);
  }
  await settled(page);
  const [sends, workers] = await page.evaluate("[sentTo.length, new Set(sentTo).size]");
  expect(workers).toBeGreaterThan(0);
  expect(sends).toBe(workers);
});

test.describe("in a Taiwanese browser", () => {
  test.use({ locale: "zh-TW" });

  test("the page and the engine's messages are in Chinese until switched", async ({ page }) => {
    await page.goto(bondView);
    await expect(figure(page, "dirtyPrice")).toBeVisible();
    await field(page, "product.yield").fill("很高");
    await expect(page.locator(".fault")).toHaveText("請輸入數字。");
    await expect(page.locator("html")).toHaveAttribute("lang", "zh-TW");
    await press(page, "English");
    await expect(page.locator(".fault")).toHaveText("Enter a number.");
  });
});

for (const [theme, lang, width] of [
  ["light", "en", 1280],
  ["dark", "zh-TW", 360],
]) {
  test(`axe finds nothing in any view, ${theme}, in ${lang}, at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    for (const view of VIEWS) {
      await page.goto("about:blank");
      await page.goto(`${singleFile}#view=${view}&theme=${theme}&lang=${lang}`);
      await expect(page.getByRole(view === "papers" ? "table" : "img").first()).toBeVisible();
      await settled(page);
      for (const summary of await page.locator(".inputs summary, .chart summary").all())
        await summary.click();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => axe.run());
      expect(violations.map(({ id, nodes }) => `${view}: ${id} at ${nodes[0].target}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      );
    }
  });
}
