// Uploads in the browser's storage.
import { bundledRows, expect, test } from "./lab.js";

const oil = (count) =>
  [
    "Date,Price",
    ...bundledRows("wti.csv")
      .slice(0, count)
      .map((row) => row.join(",")),
  ].join("\n");
const kept = (page) => expect(page.locator(".stored")).toContainText("Kept in this browser");
const storedNames = () =>
  new Promise((done) => {
    indexedDB.open("garchlab").onsuccess = ({ target }) => {
      target.result.transaction("files").objectStore("files").getAllKeys().onsuccess = (event) =>
        done(event.target.result);
      target.result.close();
    };
  });

test("an upload survives a reload with its answers, until it is forgotten", async ({ lab, page }) => {
  await lab.open("#/data");
  await lab.upload("several_tickers_long.csv");
  await expect(page.getByRole("alert")).toContainText("stacks 3 series");
  await expect.poll(() => page.evaluate(storedNames)).toEqual(["several_tickers_long.csv"]);
  await page.reload();
  await lab.select("Series", "several_tickers_long.csv");
  await lab.press("SYNB2");
  await kept(page);
  await lab.upload("oil.csv", oil(600));
  await kept(page);
  await page.getByLabel("From", { exact: true }).fill("1986-06-02");
  await expect(page.locator(".reading")).toContainText("3 Jun 1986");
  await lab.go("Fit");
  const [link, likelihood] = [page.url(), await lab.cells("Log-likelihood").innerText()];
  await page.reload();
  await expect(lab.cells("Log-likelihood")).toHaveText(likelihood);

  await lab.go("Data");
  await lab.select("Series", "several_tickers_long.csv");
  await expect(lab.current).toContainText("SYNB2");
  await lab.press("Forget all 2");
  await expect(page.locator(".reading")).toContainText("5,030 log returns");
  await page.goto(link);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("oil.csv: This view needs that file");
  await lab.upload("oil.csv", oil(600));
  await expect(lab.cells("Log-likelihood")).toHaveText(likelihood);
});

test("an upload of the same name, even in another tab, is not overwritten", async ({ lab, page, context }) => {
  await lab.open("#/data");
  const other = await context.newPage();
  await other.goto(page.url());
  await other
    .getByLabel("Upload a file")
    .setInputFiles({ name: "oil.csv", mimeType: "text/csv", buffer: Buffer.from(oil(100)) });
  await kept(other);
  await page.bringToFront();
  await lab.upload("oil.csv", oil(200));
  await expect(lab.current).toContainText("oil.csv (2)");
  await kept(page);
  await lab.upload("oil.csv", oil(300));
  await expect(lab.current).toContainText("oil.csv (3)");
  await kept(page);
  await lab.press("Forget it");
  await expect.poll(() => page.evaluate(storedNames)).toEqual(["oil.csv", "oil.csv (2)"]);
  await other.reload();
  await expect(other.locator(".reading")).toContainText("99 log returns");
});

const undatedMonthly = ["return", ...bundledRows("us_factors_monthly.csv").map((row) => row[1])].join("\n");
const upload = (tab, name, text) =>
  tab.getByLabel("Upload a file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

test("an upload keeps its dates, unit and frequency through another series, a restart and a second upload", async ({
  lab,
  page,
}) => {
  await lab.open("#/data");
  await lab.upload("monthly.csv", undatedMonthly);
  await lab.type("Periods per year", "12");
  await lab.choose("Returns are in", "Other units");
  const annualised = await lab.cells("Annualised").innerText();
  await lab.upload("oil.csv", oil(600));
  await page.getByLabel("From", { exact: true }).fill("1986-06-02");
  await lab.choose("Kind of return", "Simple");
  const expectBoth = async (reopen) => {
    await reopen("monthly.csv", undatedMonthly);
    await expect(page).toHaveURL(/monthly.csv&unit=plain&periods=12$/);
    await expect(lab.cells("Annualised")).toHaveText(annualised);
    await reopen("oil.csv", oil(600));
    await expect(page).toHaveURL(/oil.csv&change=simple&from=1986-06-02$/);
    await kept(page);
  };
  const restart = async () => {
    await page.goto(`${lab.site}index.html#/data`);
    await page.reload();
    await lab.settled();
  };
  await expectBoth((name) => lab.select("Series", name));
  await restart();
  await expectBoth((name) => lab.select("Series", name));
  await expectBoth((name, text) => lab.upload(name, text));
  await restart();
  await expectBoth((name, text) => lab.upload(name, text));
});

test("forgetting can be undone, for files that the tab has not opened too", async ({ lab, page }) => {
  await lab.open("#/data");
  await lab.upload("monthly.csv", undatedMonthly);
  await lab.type("Periods per year", "12");
  await lab.upload("oil.csv", oil(600));
  await kept(page);
  await page.reload();
  await lab.press("Forget all 2");
  await expect(page.locator(".forgotten")).toContainText("Forgot 2 uploads.");
  expect(await page.evaluate(storedNames)).toEqual([]);
  await lab.press("Undo");
  await expect(page.locator(".reading")).toContainText("599 log returns");
  await expect.poll(() => page.evaluate(storedNames)).toEqual(["monthly.csv", "oil.csv"]);
  await page.reload();
  await lab.select("Series", "monthly.csv");
  expect(await lab.value("Periods per year")).toBe(12);
});

test("two tabs that read different files of one name at once keep both", async ({ lab, page, context }) => {
  await lab.open("#/data");
  // This tab has found the name free, and its reader is held up while the other tab stores a file.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      Worker.prototype.postMessage = post;
      window.letGo = () => post.call(this, message);
    };
  });
  await upload(page, "oil.csv", oil(200));
  await page.waitForFunction(() => window.letGo);
  const other = await context.newPage();
  await other.goto(page.url());
  await upload(other, "oil.csv", oil(100));
  await kept(other);
  await page.bringToFront();
  await page.evaluate(() => window.letGo());
  await expect(lab.current).toContainText("oil.csv (2)");
  await kept(page);
  for (const [tab, count] of [
    [page, 199],
    [other, 99],
  ]) {
    await tab.reload();
    await expect(tab.locator(".reading")).toContainText(new RegExp(`\\b${count} log returns`));
  }
});

test("storage that does not answer is taken neither for empty nor for a free name", async ({ lab, page }) => {
  await lab.open("#/data");
  await lab.upload("oil.csv", oil(100));
  await kept(page);
  await page.addInitScript(() => {
    const open = indexedDB.open.bind(indexedDB);
    // The list, the file of the link, and the look for a free name.
    let unanswered = 3;
    indexedDB.open = (...names) => (unanswered-- > 0 ? new EventTarget() : open(...names));
  });
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("storage did not answer in time");
  await expect(page.getByText("earlier uploads are not listed")).toBeVisible();
  await lab.upload("oil.csv", oil(200));
  await expect(lab.current).toContainText("oil.csv (2)");
  await lab.select("Series", "oil.csv");
  await expect(page.locator(".reading")).toContainText(/\b99 log returns/);
});

for (const isGranted of [true, false]) {
  test(`the first upload asks for persistence, which is ${isGranted ? "granted" : "refused"}`, async ({
    lab,
    page,
  }) => {
    await page.addInitScript((answer) => {
      window.requests = 0;
      navigator.storage.persist = async () => (window.requests++, answer);
    }, isGranted);
    await lab.open("#/data");
    expect(await page.evaluate(() => window.requests)).toBe(0);
    await lab.upload("oil.csv", oil(100));
    await kept(page);
    await expect.poll(() => page.evaluate(() => window.requests)).toBe(1);
    await expect(page.getByText("seven days")).toHaveCount(isGranted ? 0 : 1);
  });
}

test("version 1 of the stored format keeps opening", async ({ lab, page }) => {
  await page.route("**/blank", (route) =>
    route.fulfill({ contentType: "text/html", body: "<link rel=icon href=icon.svg>" }),
  );
  await page.goto(`${lab.site}blank`);
  await page.evaluate(
    (text) =>
      new Promise((done) => {
        const request = indexedDB.open("garchlab", 1);
        request.onupgradeneeded = () => {
          request.result.createObjectStore("files").put(new TextEncoder().encode(text), "oil.csv");
          request.result
            .createObjectStore("links")
            .put("#/simulate?v=1&series=upload&file=oil.csv&change=simple", "oil.csv");
        };
        request.onsuccess = () => done(request.result.close());
      }),
    oil(100),
  );
  await lab.open("#/data");
  await lab.select("Series", "oil.csv");
  await expect(page.locator(".reading")).toContainText("99 simple returns");
});

const FAULTS = {
  blocked: () =>
    Object.defineProperty(window, "indexedDB", {
      get: () => {
        throw new DOMException("", "SecurityError");
      },
    }),
  full: () =>
    (IDBObjectStore.prototype.put = new Proxy(IDBObjectStore.prototype.put, {
      apply: (put, store, values) => (
        queueMicrotask(() => store.name === "links" && store.transaction.abort()),
        put.apply(store, values)
      ),
    })),
};

for (const [fault, cause] of Object.entries(FAULTS)) {
  test(`an upload still works when storage is ${fault}`, async ({ lab, page }) => {
    await page.addInitScript(cause);
    await lab.open("#/data");
    await lab.upload("oil.csv", oil(600));
    await expect(page.locator(".stored")).toContainText("lasts until you reload");
    await lab.select("Series", "S&P 500");
    await lab.select("Series", "oil.csv");
    await expect(page.locator(".reading")).toContainText("599 log returns");
    await lab.press("Forget it");
    await expect(page.locator(".stored")).toHaveCount(0);
  });
}
