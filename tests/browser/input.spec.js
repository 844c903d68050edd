// The ways in for a user's data, and what happens when the data or the network are bad.
import { FIGURES, bundledRows, expect, test } from "./lab.js";

const oil = bundledRows("wti.csv").slice(0, 600);
const csv = (rows) => ["Date,Price", ...rows.map((row) => row.join(","))].join("\n");

test("a file can be dropped or pasted on any page", async ({ lab, page }) => {
  await lab.open("#/simulate");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "<b>oil</b>.csv"));
    return transfer;
  }, csv(oil));
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await expect(page.getByText("Drop the file to open it")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.locator(".reading")).toContainText("599 log returns");
  await expect(lab.current).toContainText("<b>oil</b>.csv");

  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    csv(oil.slice(0, 300)).replaceAll(",", "\t"),
  );
  await expect(page.locator(".reading")).toContainText("299 log returns");

  await page.getByText("Paste into a box").click();
  await page.getByLabel("Rows of data").fill(csv(oil.slice(0, 100)));
  await lab.press("Read these rows");
  await expect(lab.current).toContainText("Pasted data (2)");
  await page.goBack();
  await expect(page.locator(".reading")).toContainText("299 log returns");
});

test("a bad file is refused with its cause, and the series stays", async ({ lab, page }) => {
  await lab.open("#/data");
  await lab.upload("oil.csv", csv(oil));
  await expect(lab.current).toContainText("oil.csv");
  const files = {
    "is empty": "",
    "is constant": csv(oil.map(([date]) => [date, 3.25])),
    "too few returns: 8": csv(oil.slice(0, 9)),
    "no column of numbers": csv(oil.map(([date]) => [date, "closed"])),
  };
  for (const [cause, text] of Object.entries(files)) {
    await lab.upload("oil.csv", text);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.locator(".reading")).toContainText("599 log returns");
    await lab.expectDrawn(FIGURES.Data);
  }
  await expect(page.getByLabel("Column", { exact: true })).toHaveCount(0);
  await expect(page.getByText("the series is still oil.csv")).toBeVisible();
  await lab.press("Dismiss");
  await page.getByLabel("To", { exact: true }).fill("1986-01-10");
  await expect(page.getByRole("alert")).toContainText("too few returns: 6");
  await page.getByRole("alert").getByRole("button", { name: "Use all dates" }).click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("column, meaning and unit can be chosen", async ({ lab, page }) => {
  await lab.open("#/data");
  const rows = bundledRows("us_factors_monthly.csv").map(([date, market, size]) => `${date},${market / 100},${size}`);
  await lab.upload("factors.csv", ["date,market,size", ...rows].join("\n"));
  await expect(page.locator(".reading")).toContainText("returns as fractions, from “market”");
  const annualised = await lab.cells("Annualised").innerText();
  await page.getByLabel("Column", { exact: true }).selectOption({ label: "size" });
  await expect(page.locator(".reading")).toContainText("returns in percent, from “size”");
  await lab.choose("It holds", "Prices");
  await expect(page.getByRole("alert")).toContainText("Line 2, 1926-07-01: the price -2.3 is not above zero");

  await lab.open("#/data?series=us-market");
  await expect(lab.cells("Annualised")).toHaveText(annualised);
  await lab.type("Periods per year", "1");
  await expect(lab.cells("Annualised")).toHaveText(await lab.cells("Standard deviation").innerText());
  await lab.choose("Returns are in", "Fractions");
  await expect(page.locator(".reading")).toContainText("as fractions");
});

test("prices read as returns are warned of on every page", async ({ lab, page }) => {
  await lab.open("#/data?input=returns");
  await expect(page.locator(".conclusion")).toHaveCount(0);
  for (const route of ["Data", "Fit", "Check", "Forecast"]) {
    await lab.go(route);
    await expect(page.locator(".stage")).toContainText("look like prices but are read as returns");
  }
});

test("a fit that failed says so, and is neither checked nor forecast", async ({ lab, page }) => {
  await lab.open("#/data");
  await lab.upload("stale.csv", csv(oil.map(([date, price], i) => [date, i < 400 ? price : 20])));
  await expect(lab.current).toContainText("stale.csv");
  await lab.go("Fit");
  await expect(page.getByRole("alert")).toContainText(/no maximum|did not converge/);
  await expect(page.getByRole("table", { name: "The fit" })).toContainText("not converged");
  for (const route of ["Check", "Forecast"]) {
    await lab.go(route);
    await expect(page.getByRole("alert")).toBeVisible();
    await lab.expectDrawn(0);
  }
});

test("an estimate on a bound is marked and explained", async ({ lab, page }) => {
  await lab.open("#/fit?arch-lags=1&garch-lags=2");
  await expect(lab.cells("β₂")).toHaveText(["0", "on a bound", "–", "–"]);
  await expect(page.getByRole("status")).toContainText("On a bound: β₂");
  await lab.open("#/forecast?series=dem2gbp&dist=t");
  await expect(lab.chart("Forecast")).toContainText("no level to return to");
});

test("a long fit can be cancelled, and a stale one never lands", async ({ lab, page }) => {
  await page.goto(`${lab.site}#/fit?series=path&path-length=100000&model=arch&arch-lags=12&dist=t`);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("alert")).toContainText("cancelled");
  await page.getByRole("button", { name: "Fit again" }).click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await lab.select("Variance", "Constant");
  await expect(page.getByRole("table", { name: "Estimates" }).getByRole("rowheader")).toHaveText([/μ/, /ω/, /ν/]);
});

test("a failed download can be tried again", async ({ lab, page, context }) => {
  for (const [file, cause] of [
    ["**/sp500_ohlc.csv", "could not be downloaded"],
    ["**/garchlab-worker_bg.wasm", "worker"],
  ]) {
    await context.route(file, (route) => route.abort());
    await page.goto("about:blank");
    await lab.open("#/fit");
    await expect(page.getByRole("alert")).toContainText(cause);
    await context.unroute(file);
    await lab.press("Try again");
    await lab.expectDrawn(FIGURES.Fit);
  }
  // The browser itself reports each blocked download.
  lab.errors = lab.errors.filter((error) => !/Failed to (load|fetch)|left the site: about:/.test(error));
});
