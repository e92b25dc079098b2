// Usage: npm run test:wikis. It needs Debian, and leaves its screenshots in test-results/wikis.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "./lib/build.js";
import { runTool } from "./lib/shell.js";
import { chromium } from "./lib/tools.js";
import { startDokuWiki, startMediaWiki, unpackWikis } from "./lib/wikis.js";

await build();
const folder = mkdtempSync(join(tmpdir(), "callrisk-wikis-"));
unpackWikis(folder);
const port = Number(process.env.TEST_PORT ?? 4180);
const env = {
  CHROMIUM: await chromium(),
  MEDIAWIKI: startMediaWiki(folder, `127.0.0.1:${port}`),
  DOKUWIKI: startDokuWiki(folder, `127.0.0.1:${port + 1}`),
};
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
runTool("playwright", ["test", "--config", "tests/wikis/playwright.config.js"], { env });
