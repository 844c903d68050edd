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
