import { defineConfig } from "@playwright/test";

const port = Number(process.env.TEST_PORT ?? 4179);

export default defineConfig({
  testDir: "tests/browser",
  reporter: "list",
  forbidOnly: true,
  workers: 2,
  timeout: 360_000,
  expect: { timeout: Number(process.env.EXPECT_MS ?? 120_000) },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    locale: "en-GB",
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] },
  },
  webServer: {
    command: `npm exec --no -- vite preview --host 127.0.0.1 --port ${port} --strictPort`,
    port,
  },
});
