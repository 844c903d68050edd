// How the browser tests and the benchmark start Chromium.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const folders = (process.env.PATH ?? "").split(delimiter);
const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  folders.map((folder) => join(folder, name)),
);

/**
 * The browser named by CHROMIUM, or else the first on PATH, or else Playwright's own.
 * @type {import("@playwright/test").LaunchOptions}
 */
export const launchOptions = {
  executablePath: process.env.CHROMIUM || candidates.find(existsSync),
  args: ["--disable-quic", "--disable-sync"],
};
