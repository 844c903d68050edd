// The site on hosts with habits of their own, and while its owner edits, upgrades or removes it.
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { serveSite } from "../../scripts/static-server.js";
import { copyOfSite, expectFit, isStored, releaseOf, republish } from "./sites.js";

const HTML = { "content-type": "text/html" };
/** The log-likelihood of Fiorentini, Calzolari and Panattoni (1996), for the series dem2gbp. */
const BENCHMARK = "−1,106.61";

const ordinary = (_file, _response, serve) => serve();

const test = base.extend({
  /** A copy of the site, whose `host` a test may replace at any time. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const folder = copyOfSite();
    const site = { folder, host: ordinary, path: (file) => join(folder, file) };
    Object.assign(site, await serveSite(folder, (...request) => site.host(...request)));
    await use(site);
    site.stop();
  },
});

/** Loads the page anew, which a change after the # alone would not. */
async function visit(page, address) {
  await page.goto("about:blank");
  return page.goto(address);
}

/** A host that has these `answers` for some files. */
const hostWith = (answers) => (file, response, serve) => (answers[file] ?? (() => serve()))(response, serve);
const redirectTo = (location) => (response) => response.writeHead(301, { location }).end();
const isHeld = (page, file) => page.evaluate(async (file) => Boolean(await caches.match(file)), file);
const lessonCards = (page) => page.locator(".cards h2");

const REDIRECTS_TO_INDEX = hostWith({ "": redirectTo("index.html") });

/** Writes course.js, on a host that lets browsers keep the course's files for a day. */
function publishCourse(site, lessons, series) {
  writeFileSync(site.path("course.js"), `self.course = ${JSON.stringify({ version: 1, lessons, series })};`);
  site.host = (file, response, serve) => {
    if (!/^(course\.js|lessons\/|data\/)/.test(file)) return serve();
    const type = file.endsWith(".js") ? "text/javascript" : "text/plain";
    response.writeHead(200, { "cache-control": "max-age=86400", "content-type": type });
    response.end(readFileSync(site.path(file)));
  };
}

test.describe("with the service worker", () => {
  test.skip(Boolean(process.env.GARCHLAB_DEV_SITE), "Only the release works offline.");
  test.use({ serviceWorkers: "allow" });

  async function install(page, address) {
    await page.goto(address);
    await isStored(page);
  }

  test("Jekyll, which drops some names and reads Markdown as templates, can publish it", async ({ page, site }) => {
    const isDropped = (name) => /(^|[/\\])[_.#~]/.test(name);
    const names = readdirSync(site.folder, { recursive: true });
    expect(names.filter(isDropped)).toEqual([]);
    const hasOpenTag = (name) => /\{%|\{\{(?![^{}]*\}\})/.test(readFileSync(site.path(name), "utf8"));
    expect(names.filter((name) => name.endsWith(".md") && hasOpenTag(name))).toEqual([]);
    site.host = (file, response, serve) => (isDropped(file) ? response.writeHead(404).end() : serve());
    await install(page, `${site.url}#/fit?series=dem2gbp`);
    await expectFit(page, BENCHMARK);
  });

  for (const [habit, host] of Object.entries({
    "redirects the folder to index.html": REDIRECTS_TO_INDEX,
    "redirects index.html to the folder": hostWith({ "index.html": redirectTo("./") }),
    "refuses to list the folder": hostWith({ "": (response) => response.writeHead(403).end() }),
  })) {
    test(`a host that ${habit} serves later visits, offline too`, async ({ page, site }) => {
      site.host = host;
      await install(page, `${site.url}index.html`);
      for (const leave of [() => {}, site.stop]) {
        leave();
        for (const name of ["", "index.html"]) {
          await visit(page, `${site.url}${name}#/fit?series=dem2gbp`);
          await expectFit(page, BENCHMARK);
        }
      }
    });
  }

  test("a missing series or icon stops neither offline use nor an update", async ({ page, site }) => {
    const oil = readFileSync(site.path("data/wti.csv"));
    for (const file of ["data/wti.csv", "icon.png"]) rmSync(site.path(file));
    await install(page, site.url);
    republish(site.folder, "release-second");
    await page.reload();
    await page.getByRole("button", { name: "Update" }).click();
    await expect.poll(() => releaseOf(page).catch(String)).toBe("release-second");

    expect(await isHeld(page, "data/wti.csv")).toBe(false);
    writeFileSync(site.path("data/wti.csv"), oil);
    await page.reload();
    await expect.poll(() => isHeld(page, "data/wti.csv")).toBe(true);
    site.stop();
    await visit(page, `${site.url}#/fit?series=dem2gbp`);
    await expectFit(page, BENCHMARK);
  });

  test("a release that lacks a program is not taken up", async ({ page, site }) => {
    await install(page, site.url);
    republish(site.folder, "release-second");
    site.host = hostWith({ "release-second/split_later.wasm": (_, serve) => serve("index.html") });
    const outcome = await page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      return new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
    });
    expect(outcome).toBe("redundant");
  });

  test("it lets go of a site that was removed, and of nothing else", async ({ page, site }) => {
    await install(page, site.url);
    await page.evaluate(() => caches.open("another site's"));
    site.host = (file, response) => response.writeHead(file ? 404 : 200, HTML).end("<h1>The course has ended</h1>");
    await visit(page, site.url);
    await expect(page.getByRole("heading")).toHaveText("The course has ended");
    expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
    expect(await page.evaluate(() => caches.keys())).toEqual(["another site's"]);

    site.host = ordinary;
    await visit(page, site.url);
    await isStored(page);
    site.stop();
    await visit(page, `${site.url}#/fit?series=dem2gbp`);
    await expectFit(page, BENCHMARK);
  });

  test("it keeps the site through a sign-in page, a server's failure and silence", async ({ page, site }) => {
    await install(page, site.url);
    const answerAll = (status) => (_, response) => response.writeHead(status, HTML).end("<h1>Sign in</h1>");
    for (site.host of [answerAll(200), answerAll(403), answerAll(503), () => {}]) {
      await visit(page, `${site.url}#/lessons`);
      await expect(lessonCards(page)).toHaveCount(8);
    }
  });

  for (const [answer, missing] of Object.entries({
    404: (response) => response.writeHead(404).end(),
    403: (response) => response.writeHead(403).end(),
    "the site's own page": (_, serve) => serve("index.html"),
  })) {
    test(`a withdrawn lesson is not served where the host answers with ${answer}`, async ({ page, site }) => {
      await install(page, site.url);
      expect(await isHeld(page, "lessons/arch.md")).toBe(true);
      site.host = hostWith({ "lessons/arch.md": missing });
      // Any visit finds out, even one that opens no lesson.
      await visit(page, site.url);
      await expect.poll(() => isHeld(page, "lessons/arch.md")).toBe(false);
      for (const leave of [() => {}, site.stop]) {
        leave();
        await visit(page, `${site.url}#/lessons`);
        await expect(page.getByRole("alert")).toContainText("lessons/arch.md");
        await expect(lessonCards(page)).toHaveCount(7);
      }
    });
  }

  test("a lesson that is taken off the list goes at the next visit, and is then deleted", async ({ page, site }) => {
    publishCourse(site, ["returns", "arch"], []);
    await install(page, site.url);
    await page.reload();
    publishCourse(site, ["returns"], []);
    await visit(page, `${site.url}#/lessons`);
    await expect(lessonCards(page)).toHaveCount(1);
    await page.getByRole("button", { name: "Update" }).click();
    await expect.poll(() => isHeld(page, "lessons/arch.md").catch(String)).toBe(false);
  });

  /** Installs the first release's service worker, and then publishes this one's as release-second. */
  async function upgradeFromFirst(page, site) {
    const current = readFileSync(site.path("sw.js"), "utf8");
    const constants = current.split("\n").slice(0, 2).join("\n");
    writeFileSync(site.path("sw.js"), `${constants}\n${readFileSync("tests/browser/first-service-worker.js")}`);
    await install(page, site.url);
    writeFileSync(site.path("sw.js"), current);
    republish(site.folder, "release-second");
  }

  test("a visitor with the first release's service worker upgrades", async ({ page, site }) => {
    await upgradeFromFirst(page, site);
    await page.reload();
    await page.getByRole("button", { name: "Update" }).click();
    await expect.poll(() => releaseOf(page).catch(String)).toBe("release-second");
    site.stop();
    await visit(page, `${site.url}#/fit?series=dem2gbp`);
    await expectFit(page, BENCHMARK);
    await page.goto(`${site.url}#/lessons`);
    await expect(lessonCards(page)).toHaveCount(8);
  });

  test("one whom that service worker locked out of a redirecting host gets back in", async ({
    page,
    context,
    site,
  }) => {
    site.host = REDIRECTS_TO_INDEX;
    await upgradeFromFirst(page, site);
    await page.close();
    const returning = await context.newPage();
    await expect(returning.goto(site.url)).rejects.toThrow("ERR_FAILED");
    // The browser looks for a new service worker a moment after a visit, even one that failed.
    await expect(() => returning.goto(`${site.url}#/fit?series=dem2gbp`)).toPass({ intervals: [3000] });
    expect(await releaseOf(returning)).toBe("release-second");
    await expectFit(returning, BENCHMARK);
  });
});

test.describe("without the service worker", () => {
  test("an edited course.js shows at the next visit", async ({ page, site }) => {
    for (const lessons of [["returns", "arch"], ["returns"], ["returns", "arch", "garch"]]) {
      publishCourse(site, lessons, []);
      await visit(page, `${site.url}#/lessons`);
      await expect(lessonCards(page)).toHaveCount(lessons.length);
    }
    publishCourse(site, ["arch"], []);
    await page.reload();
    await expect(lessonCards(page)).toHaveCount(1);
  });

  test("an edited lesson and series show at the next visit", async ({ page, site }) => {
    publishCourse(site, ["mine"], [{ key: "mine", file: "mine.csv" }]);
    const lines = readFileSync(site.path("data/dem2gbp.csv"), "utf8").split("\n");
    for (const count of [600, 700]) {
      writeFileSync(site.path("lessons/mine.md"), `# Edition ${count}\n## A step`);
      writeFileSync(site.path("data/mine.csv"), lines.slice(0, count + 1).join("\n"));
      await visit(page, `${site.url}#/lessons`);
      await expect(lessonCards(page)).toContainText([`Edition ${count}`]);
      await page.goto(`${site.url}#/fit?series=mine`);
      await expectFit(page, `${count} returns`);
    }
  });

  test("a lesson or a series that the host lacks does not blame the connection", async ({ page, site }) => {
    for (const file of ["lessons/arch.md", "data/wti.csv"]) rmSync(site.path(file));
    for (const link of ["#/lessons", "#/fit?series=wti"]) {
      await visit(page, site.url + link);
      await expect(page.getByRole("alert")).toContainText("This site does not have that file");
    }
  });

  test("a first download that is cut blames the connection", async ({ page, site }) => {
    const cuts = [
      [/^(boot|release-\w+)\.js$/, (_, response) => response.destroy()],
      [/garchlab-app\.js$/, (_, response) => response.destroy()],
      // With no stated length, half a program arrives as if it were whole.
      [/app_bg\.wasm$/, (file, response) => response.end(readFileSync(site.path(file)).subarray(0, 100_000))],
    ];
    for (const [pattern, cut] of cuts) {
      site.host = (file, response, serve) => (pattern.test(file) ? cut(file, response) : serve());
      await visit(page, site.url);
      await expect(page.getByRole("status")).toContainText(/check the connection, and reload/i);
      await expect(page.locator("#loading")).not.toContainText(/disk|JavaScript|cannot run/, { useInnerText: true });
    }
  });

  test("a browser that cannot compile the programs, or runs no script, is told so", async ({ page, browser, site }) => {
    site.host = (_, response, serve) => {
      response.setHeader("content-security-policy", "script-src 'self'");
      serve();
    };
    await page.goto(site.url);
    await expect(page.getByRole("status")).toContainText("cannot run GARCH Lab's WebAssembly");
    const scriptless = await browser.newPage({ javaScriptEnabled: false });
    await scriptless.goto(site.url);
    await expect(scriptless.locator("p:visible")).toHaveText(/needs JavaScript/, { useInnerText: true });
    await scriptless.close();
  });
});
