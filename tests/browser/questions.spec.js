// Questions about joined downloads and marked prices, and what is said of other formats and of choices without effect.
import { bundledRows, expect, test } from "./lab.js";

const oil = bundledRows("wti.csv").slice(0, 200);
const table = (header, rows) => [header, ...rows.map((row) => row.join(","))].join("\n") + "\n";
const answers = (page) => page.getByRole("alert").getByRole("button");

test.beforeEach(({ lab }) => lab.open("#/data"));

test("overlapping downloads are a question, and the answer uses both", async ({ lab, page }) => {
  const halved = oil.slice(100).map(([date, price]) => [date, Number(price) / 2]);
  await lab.upload("joined.csv", table("Date,Close", oil.slice(0, 120)) + table("Date,Close", halved));
  await expect(page.getByRole("alert")).toContainText("20 shared dates");
  await expect(answers(page)).toHaveText(["Prefer the last download", "Prefer the first download", "Dismiss"]);
  await lab.press("Prefer the last download");
  await expect(page.locator(".reading")).toContainText("199 log returns");
  await expect(page).toHaveURL(/repeats=last/);
  await lab.select("Repeated dates", "Keep first");
  await page.reload();
  await expect(page.getByRole("note")).toContainText("Adjusted 80 prices to the level of the first download");
});

test("prices marked by a minus sign are a question", async ({ lab, page }) => {
  const marked = oil.map(([date, price], row) => [date, row % 10 === 5 ? -Number(price) : price]);
  await lab.upload("crsp.csv", table("date,PRC", marked));
  await expect(page.getByRole("alert")).toContainText("bid-ask midpoint");
  await expect(answers(page).first()).toBeFocused();
  await lab.press("Use absolute values");
  await expect(page).toHaveURL(/absolute-prices=1/);
  await page.reload();
  await expect(page.locator(".reading")).toContainText("199 log returns");
  await expect(page.getByRole("note")).toContainText("absolute value of 20 negative prices");
  await lab.select("Negative prices", "As written");
  await lab.press("Keep the signs, with plain differences");
  await expect(page.locator(".reading")).toContainText("199 plain differences");
});

test("repeated dates can be settled at once, or left outside the range", async ({ lab, page }) => {
  await lab.upload("repeats_outside_range.csv");
  await expect(page.getByRole("alert")).toContainText("17 dates");
  await expect(page.getByLabel("From", { exact: true })).toBeVisible();
  await lab.press("Keep the last row of each date");
  await expect(page.getByRole("note")).toContainText("Skipped 17 rows");
  await lab.open("#/data?v=1&series=upload&file=repeats_outside_range.csv&from=2006-02-24");
  await expect(page.locator(".reading")).toContainText("130 log returns");
});

test("another program's file is named, with how to export from it", async ({ lab, page }) => {
  await lab.upload("gretl_xml.gdt");
  await expect(page.getByRole("alert")).toContainText(/gretl data file.*Export data/);
});

test("a kind of return that does not apply is pointed out", async ({ lab, page }) => {
  await lab.upload("one_column_returns.txt");
  await lab.open("#/data?v=1&series=upload&file=one_column_returns.txt&change=simple");
  await expect(page.getByRole("note")).toContainText("The kind of return (simple) has no effect");
});
