import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  // A service worker would hide requests from the tests that intercept them. hosting.spec.js allows it.
  use: { launchOptions, serviceWorkers: "block", viewport: { width: 1280, height: 720 } },
});
