import { dataFile } from "../support.js";
import {
  downloaded,
  expect,
  field,
  figure,
  open,
  paste,
  pickFile,
  press,
  settled,
  singleFile,
  test,
  unfold,
} from "./support.js";

test.beforeEach(async ({ page }) => {
  await page.goto(`${singleFile}#view=reinvestment`);
  await open(page, "Reinvestment");
});

test("the Big5 listing leads to the published AICs, ADF statistics and risk", async ({ page }) => {
  const listing = dataFile("tpex_international_bonds_2021-02_big5.csv");
  test.skip(!listing, "the listing is absent");
  await press(page, "Fit to a history");
  await pickFile(page, listing);
  for (const [name, text] of [
    ["normal.aic", "−506.2132"],
    ["nig.aic", "−531.6120"],
    ["varianceGamma.aic", "−529.7424"],
    ["adf.levels.statistic", "−1.18759"],
    ["adf.changes.statistic", "−13.38046"],
  ]) {
    await expect(figure(page, name)).toHaveText(text);
  }
  await expect(field(page, "timeUnit")).toHaveValue("oneYearDispersion");
  await field(page, "timeUnit").selectOption("observation");
  await expect(page.locator("dialog .lead")).toContainText("8.2%");
  await press(page, "Use Normal inverse");
  await expect(figure(page, "riskBp")).toHaveText("150.47");
});

test("the published preset is labelled, and its table is exported", async ({ page }) => {
  await press(page, "Published fit");
  await expect(figure(page, "riskBp")).toHaveText("153.08");
  await expect(page.getByText("they understate the risk")).toBeVisible();
  await unfold(page, "The published tables");
  await settled(page);
  const lines = (await downloaded(page, "Export as CSV")).trim().split("\r\n");
  expect(lines).toHaveLength(42);
  expect(Number(lines[1].split(",").at(-1))).toBeCloseTo(116.329572, 4);
});

test("a series with a zero names the day", async ({ page }) => {
  await press(page, "Fit to a history");
  const days = Array.from(
    { length: 28 },
    (_, day) => `2020-03-${String(day + 1).padStart(2, "0")},${day === 24 ? 0 : 1 + (day % 5)}`,
  );
  await paste(page, days.join("\n"));
  await expect(page.getByRole("alert")).toContainText("The value on 25 Mar 2020 is 0.");
});
