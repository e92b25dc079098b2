// An editor pastes callrisk's snippets into a real wiki's own editor, and a reader sees a price.
import { linkTo } from "../browser/site.js";
import {
  expect,
  expectDigits,
  field,
  press,
  settled,
  singleFile,
  test,
} from "../browser/support.js";
import { exampleRequest, native } from "../support.js";

const WIKIS = {
  MediaWiki: {
    editor: (title) => `${process.env.MEDIAWIKI}/index.php?title=${title}&action=edit`,
    text: "#wpTextbox1",
    save: "#wpSave",
  },
  DokuWiki: {
    editor: (title) => `${process.env.DOKUWIKI}/doku.php?id=${title}&do=edit`,
    text: "#wiki__text",
    save: "#edbtn__save",
  },
};

for (const [name, wiki] of Object.entries(WIKIS)) {
  const publish = async (page, title, text) => {
    await page.goto(wiki.editor(title));
    await page.locator(wiki.text).fill(text);
    await page.locator(wiki.save).click();
    await expect(page.locator(wiki.text)).toHaveCount(0);
    return page.frameLocator("iframe");
  };

  const photograph = async (page, frame, subject) => {
    for (const width of [1280, 390]) {
      await page.setViewportSize({ width, height: 1000 });
      await settled(frame);
      await expect(frame.getByRole("img").first()).toBeInViewport();
      await page.screenshot({ path: test.info().outputPath(`${name}-${subject}-${width}.png`) });
    }
  };

  test(`${name} shows the native price of the snippet's bond, and reprices it`, async ({
    page,
  }) => {
    const request = exampleRequest("callable-zero");
    await page.goto(singleFile + linkTo(request));
    await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
    await press(page, "Embed");
    await field(page, "place").selectOption("wiki");
    await page.getByLabel("Choose which inputs").check();
    for (const label of ["Promised yield", "Volatility of rates"])
      await page.getByRole("checkbox", { name: label, exact: true }).check();
    const snippet = await page.getByLabel("Paste this").inputValue();

    const frame = await publish(
      page,
      "Our_callable_zero",
      `What the call on our zero costs.\n\n${snippet}`,
    );
    await expectDigits(frame, "dirtyPrice", native(request).dirtyPrice);
    await field(frame, "product.yield").fill("7");
    const edited = { ...request, product: { ...request.product, yield: 0.07 } };
    await expectDigits(frame, "dirtyPrice", native(edited).dirtyPrice);
    await photograph(page, frame, "bond");
  });

  test(`${name} shows a lesson from a pasted link, with its control set`, async ({ page }) => {
    const link = "https://example.org/callrisk.html#view=tour&lesson=price&control=7";
    const frame = await publish(page, "Lesson", `<callrisk height="800">${link}</callrisk>`);
    await expect(field(frame, "product.coupon")).toHaveValue("7");
    await expect(page.locator("iframe")).toHaveAttribute(
      "src",
      /^\/[\w/]+callrisk\.html#view=tour&/,
    );
    await expect(page.locator("iframe")).toHaveCSS("height", "800px");
    await photograph(page, frame, "lesson");
  });

  test(`${name} keeps an editor's text inside the frame's address`, async ({ page }) => {
    const options = `view=bond&note=" data-stray="1 ''a'' [[b]]`;
    await publish(page, "Quotes", `<callrisk height="tall">${options}</callrisk>`);
    expect(await page.locator("iframe").getAttribute("src")).toContain(`#${options}&compact=1`);
    await expect(page.locator("[data-stray]")).toHaveCount(0);
  });
}
