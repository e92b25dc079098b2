import { exampleRequest, native } from "../support.js";
import { linkTo } from "./site.js";
import {
  bondView,
  expect,
  expectDigits,
  field,
  openingRequest,
  press,
  settled,
  singleFile,
  test,
  valueOn,
} from "./support.js";

test("when a worker dies the page says so, keeps the inputs and recovers", async ({ page }) => {
  await page.goto(bondView);
  await valueOn(page, "dirtyPrice");
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      MessageEvent.prototype.__defineGetter__("data", () => {
        throw new Error("The worker is dying.");
      });
    });
  }
  page.removeAllListeners("pageerror");
  await field(page, "product.yield").fill("7");
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
  await expect(field(page, "product.yield")).toHaveValue("7");
  await press(page, "Try again");
  const request = openingRequest();
  request.product.yield = 0.07;
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
});

test("with no workers a simulation yields to the page, and has the native digits", async ({
  page,
}) => {
  await page.addInitScript(() => {
    window.Worker = undefined;
    window.sharesShown = new Set();
    setInterval(() => sharesShown.add(document.querySelector("progress")?.value));
  });
  const request = exampleRequest("range-accrual");
  await page.goto(singleFile + linkTo(request));
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  const shares = await page.evaluate(() => [...sharesShown]);
  expect(shares.filter((share) => share > 0 && share < 1).length).toBeGreaterThan(1);
});

test("with no workers a slow grid works in turns, and has the native digits", async ({ page }) => {
  await page.addInitScript(() => {
    window.Worker = undefined;
    // Each call of the engine waits for a message, which lets the page paint.
    const { postMessage } = MessagePort.prototype;
    window.turns = 0;
    MessagePort.prototype.postMessage = function (...parts) {
      window.turns++;
      postMessage.apply(this, parts);
    };
    // A clock that runs fast ends every turn early, however quick the machine.
    let now = 0;
    performance.now = () => ++now;
  });
  const request = exampleRequest("callable-zero");
  request.method = { kind: "tree", stepsPerYear: 12 };
  await page.goto(singleFile + linkTo(request));
  await expectDigits(page, "dirtyPrice", native(request).dirtyPrice);
  expect(await page.evaluate(() => turns)).toBeGreaterThan(200);
});

test("a thousand recalculations leave no more behind than a hundred", async ({ page }) => {
  test.slow();
  // On the main thread, the engine's memory can be seen.
  await page.addInitScript(() => {
    window.Worker = undefined;
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...parts) => {
      const instance = await instantiate(...parts);
      window.engineMemory = instance.exports?.memory ?? window.engineMemory;
      return instance;
    };
  });
  await page.goto(`${singleFile}#view=tour&lesson=3`);
  const devTools = await page.context().newCDPSession(page);
  async function heldAfter(count) {
    await settled(page);
    await field(page, "market.curve.rate").evaluate(async (input, count) => {
      for (let index = 0; index < count; index++) {
        input.value = String(3 + (index % 50) / 25);
        input.dispatchEvent(new Event("input"));
        do await new Promise(requestAnimationFrame);
        while (document.querySelector("[aria-busy=true]"));
      }
    }, count);
    await devTools.send("HeapProfiler.collectGarbage");
    const { nodes } = await devTools.send("Memory.getDOMCounters");
    const { usedSize } = await devTools.send("Runtime.getHeapUsage");
    return { nodes, usedSize, engine: await page.evaluate(() => engineMemory.buffer.byteLength) };
  }
  await expect(page.getByRole("img")).toBeVisible();
  const [early, late] = [await heldAfter(100), await heldAfter(1000)];

  expect(late.engine).toBe(early.engine);
  // One chart kept each time would be a hundred thousand nodes, and tens of megabytes.
  expect(late.nodes - early.nodes).toBeLessThan(500);
  expect(late.usedSize - early.usedSize).toBeLessThan(2e6);
});
