import axe from "axe-core";
import {
  bondView,
  expect,
  field,
  figure,
  paste,
  press,
  settled,
  singleFile,
  test,
} from "./support.js";

const VIEWS = ["tour", "bond", "portfolio", "reinvestment", "notes", "options", "replay"];

test("each lesson's control moves its chart by keyboard, and opens in the calculator", async ({
  page,
}) => {
  await page.goto(`${singleFile}#view=tour`);
  for (let lesson = 1; lesson <= 5; lesson++) {
    await expect(page.getByText(`Step ${lesson} of 5`)).toBeVisible();
    const title = page.locator("figcaption h2");
    const before = await title.textContent();
    await page.getByRole("slider").press("Home");
    await expect(title).not.toHaveText(before);
    await press(page, "Open in the calculator");
    await expect(page.locator(".workbench .lead strong").first()).toBeVisible();
    await press(page, "Start here");
    if (lesson < 5) await press(page, "Next");
  }
});

test("a replay calls the bond when rates fall, and the holder earns less", async ({ page }) => {
  const days = Array.from(
    { length: 11 },
    (_, year) => `${2000 + year}-01-03${`,${year < 3 ? 6 : 2}`.repeat(3)}`,
  );
  await page.goto(`${singleFile}#view=replay`);
  await press(page, "Load a history");
  await paste(page, ["Date,1 Yr,10 Yr,30 Yr", ...days].join("\n"));
  await press(page, "Replay this history");
  await expect(page.locator(".lead")).toContainText(
    "called in January 2003, and you reinvest at 2.00%",
  );
  const coupon = Number(
    (await page.locator(".standfirst").last().textContent()).match(/pay ([\d.]+)%/)[1],
  );
  const shortfall = Number((await page.locator(".lead").textContent()).match(/([\d.]+) less/)[1]);
  expect(shortfall).toBeCloseTo(10 * 6 - 3 * coupon - 7 * 2, 1);
  await field(page, "issueDate").fill("1990-01-01");
  await expect(page.locator(".fault")).toContainText("Enter a date from 3 Jan 2000");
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
      if (view !== "replay") await expect(page.getByRole("img").first()).toBeVisible();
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
