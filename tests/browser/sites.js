// Copies of the site that a test may change, and ways to see which of them a page runs.
import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { SITE } from "../../scripts/static-server.js";

export const isStored = (page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

export const releaseOf = (page) => page.locator("meta[name=release]").getAttribute("content");

export const expectFit = (page, loglik) =>
  expect(page.getByRole("row", { name: "Log-likelihood" })).toContainText(loglik);

/** The folder of a new copy. */
export function copyOfSite() {
  const folder = test.info().outputPath("site");
  cpSync(SITE, folder, { recursive: true });
  return folder;
}

/** Makes the site in `folder` another release, and removes the old one's own files. */
export function republish(folder, name) {
  const old = readdirSync(folder).find((entry) => /^release-\w+$/.test(entry));
  for (const suffix of ["", ".js"]) renameSync(join(folder, old + suffix), join(folder, name + suffix));
  for (const file of ["index.html", "sw.js"].map((file) => join(folder, file)))
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(old, name));
}
