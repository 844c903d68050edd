// Offline use, upgrades, and what shows when the app cannot run.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { serveSite } from "../../scripts/static-server.js";
import { copyOfSite, expectFit, isStored, releaseOf, republish } from "./sites.js";

test.skip(Boolean(process.env.GARCHLAB_DEV_SITE), "Only the release is split, has a policy and works offline.");
test.use({ serviceWorkers: "allow" });

async function visitCopy(page) {
  const folder = copyOfSite();
  const site = await serveSite(folder);
  await page.goto(site.url);
  await isStored(page);
  return { folder, site };
}

test("after one visit everything works with the server gone, and the site is installable", async ({
  page,
  context,
}) => {
  const { folder, site } = await visitCopy(page);
  const { errors } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
  const { installabilityErrors } = await (await context.newCDPSession(page)).send("Page.getInstallabilityErrors");
  expect([...errors, ...installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")]).toEqual([]);
  writeFileSync(join(folder, "lessons/arch.md"), "# Edited on the server\n## A step");
  await page.goto(`${site.url}#/lessons`);
  await expect(page.getByRole("link", { name: "Edited on the server" })).toBeVisible();

  site.stop();
  const offline = await context.newPage();
  await offline.goto(`${site.url}index.html#/fit?series=dem2gbp`);
  await expectFit(offline, "−1,106.61");
  await offline.goto(`${site.url}?from=slides#/lessons`);
  await expect(offline.locator(".cards h2")).toHaveCount(8);
  await offline.getByRole("link", { name: "Data", exact: true }).click();
  await offline.getByLabel("Upload a file").setInputFiles("crates/import/tests/files/bloomberg.xlsx");
  await expect(offline.locator(".current")).toContainText("bloomberg.xlsx");
});

test("a new release waits to be asked for, and an open page keeps its own workers", async ({ page, context }) => {
  const { folder, site } = await visitCopy(page);
  const first = await releaseOf(page);
  await page.goto(`${site.url}#/simulate?present=1`);
  await page.evaluate(() => (window.isLecturing = true));
  // A release that nobody takes up must not push out the one in use.
  republish(folder, "release-skipped");
  const other = await context.newPage();
  await other.goto(site.url);
  await other.getByRole("button", { name: "Later" }).click();
  const skipped = await other.evaluateHandle(async () => (await navigator.serviceWorker.ready).waiting);
  republish(folder, "release-second");
  await other.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => skipped.evaluate((worker) => worker.state)).toBe("redundant");
  await other.goto(`${site.url}#/simulate?v=1&seed=5`);
  expect(await releaseOf(other)).toBe(first);
  await other.getByRole("button", { name: "Update" }).click();
  await expect.poll(() => releaseOf(other).catch(String)).toBe("release-second");
  await expect(other).toHaveURL(/seed=5/);

  await expect(page.getByRole("button", { name: "Update" })).toBeHidden();
  await page.goto(`${site.url}#/labs/jumps`);
  await expectFit(page, "−7,460.20");
  expect(await page.evaluate(() => window.isLecturing)).toBe(true);
  expect(page.workers().filter((worker) => !worker.url().includes(first))).toEqual([]);

  await page.close();
  republish(folder, "release-third");
  await other.reload();
  await other.getByRole("button", { name: "Update" }).click();
  await expect
    .poll(() =>
      other.evaluate(() => caches.keys()).then((names) => names.map((name) => name.split(" ")[2]).sort(), String),
    )
    .toEqual(["course", "release-second", "release-third"]);
  site.stop();
});

test.describe("without a service worker", () => {
  test.use({ serviceWorkers: "block" });
  let site;
  test.beforeAll(async () => (site = await serveSite()));
  test.afterAll(() => site.stop());

  test("the policy forbids other origins and inline scripts", async ({ page }) => {
    await page.goto(site.url);
    await expect(page.locator("meta[http-equiv]")).toHaveAttribute(
      "content",
      /^default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/,
    );
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })),
    );
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  });

  test("Simulate is drawn before the rest arrives, and a failed download can be tried again", async ({ page }) => {
    await page.route("**/split_later.wasm", (route) => route.abort(), { times: 1 });
    await page.goto(site.url);
    await expect(page.getByRole("alert")).toContainText("Only Simulate can be used");
    await expect(page.locator("canvas").first()).toBeVisible();
    await page.getByRole("link", { name: "Fit", exact: true }).click();
    await page.getByRole("button", { name: "Try again" }).click();
    await expectFit(page, "−6,941.73");
    await expect(page.getByRole("alert")).toBeHidden();
  });

  test("a host that does not know WebAssembly's media type will do, and all workers share one download", async ({
    page,
  }) => {
    const fetched = [];
    await page.route("**/*.wasm", async (route) => {
      fetched.push(route.request().url().split("/").at(-1));
      await route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" });
    });
    await page.goto(`${site.url}#/fit`);
    await expectFit(page, "−6,941.73");
    expect(page.workers().length).toBeGreaterThan(1);
    expect(fetched.filter((name) => name.includes("worker"))).toHaveLength(1);
  });

  test("a placeholder shows while it loads, and says why if it cannot", async ({ page }) => {
    const held = [];
    await page.route("**/*.wasm", (route) => held.push(route));
    await page.goto(site.url, { waitUntil: "domcontentloaded" });
    await expect(page.getByRole("status")).toHaveText("Loading…");
    await page.route("**/*.wasm", (route) => route.abort());
    await Promise.all(held.map((route) => route.abort()));
    await expect(page.getByRole("status")).toContainText("could not be downloaded");
    await page.goto(pathToFileURL(resolve("dist/index.html")).href);
    await expect(page.getByRole("status")).toContainText("from a disk");
    await page.addInitScript(() => delete window.WebAssembly);
    await page.goto(site.url);
    await expect(page.getByRole("status")).toContainText("needs WebAssembly");
  });
});
