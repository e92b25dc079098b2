import usual from "../../playwright.config.js";

export default {
  ...usual,
  testDir: ".",
  outputDir: "../../test-results/wikis",
  webServer: undefined,
};
