// How an awkward file is read: the preview, its guesses, questions and refusals. The counts are the sample files' own.
import { FIGURES, bundledRows, expect, test } from "./lab.js";

const oil = bundledRows("wti.csv").slice(0, 600);
const lines = (...rows) => rows.join("\n");
const preview = (page) => page.getByRole("table", { name: "Rows of the file" });
const shown = (page, menu) => page.getByLabel(menu, { exact: true }).locator("option:checked");

test.beforeEach(({ lab }) => lab.open("#/data"));

test("the preview shows each guess and what was skipped", async ({ lab, page }) => {
  await expect(page.getByText("It never leaves your browser")).toBeVisible();
  await lab.upload("excel_semicolon_cp1252.csv");
  await expect(page.locator(".reading")).toContainText("169 log returns in percent, from the prices in “Clôture (€)”");
  const guesses = {
    Dates: "Date",
    "Date order": "Day first",
    "Decimal mark": "Comma",
    Separator: "Semicolon",
    Encoding: /1252/,
  };
  for (const [menu, guess] of Object.entries(guesses)) await expect(shown(page, menu)).toHaveText(guess);
  await expect(preview(page).getByRole("row").nth(1)).toContainText("1 Mar 2021 · 73.18");

  await lab.upload("french_monthly.csv");
  await expect(page.getByRole("note")).toContainText("Skipped 3 rows with no value (“-99.99”): lines 5, 6 and 7.");
  await expect(preview(page)).toContainText("skipped: no value");
  await lab.expectDrawn(FIGURES.Data - 1);
});

test("a guess can be changed, and changed back when that goes wrong", async ({ lab, page }) => {
  await lab.upload("french_monthly.csv");
  await preview(page).getByRole("button", { name: "SMB" }).click();
  await expect(page.locator(".reading")).toContainText("from “SMB”");
  await lab.select("Separator", "Tab");
  await expect(page.getByRole("alert")).toContainText("no column of numbers");
  await lab.select("Separator", "Comma");
  await expect(page.locator(".reading")).toContainText("237 returns");
  await page.getByLabel("Missing numbers").fill("");
  await page.getByLabel("Missing numbers").press("Enter");
  await expect(page.locator(".reading")).toContainText("240 returns");
  await lab.select("Dates", "None");
  await lab.select("Row order", "Newest first");
  await expect(page).toHaveURL(/dates=none&newest-first=1/);
  await lab.type("Header on line", "246");
  await expect(page.getByRole("alert")).toContainText("too few returns: 19");
});

test("a workbook opens on the sheet with the series", async ({ lab, page }) => {
  await lab.upload("bloomberg.xlsx");
  await expect(page.locator(".reading")).toContainText("235 log returns in percent, from the prices in “PX_LAST”");
  for (const name of ["two_sheets.xls", "two_sheets.ods"]) {
    await lab.upload(name);
    await expect(shown(page, "Sheet")).toHaveText("Prices");
    await lab.select("Sheet", "About");
    await expect(preview(page)).toContainText("The prices are on the next sheet.");
    await lab.select("Sheet", "Prices");
    await expect(page.locator(".reading")).toContainText("55 log returns");
  }
});

test("an ambiguous file is one question, with the likely answer first", async ({ lab, page }) => {
  await lab.upload("ambiguous_dates.csv");
  const answers = page.getByRole("alert").getByRole("button");
  await expect(answers).toHaveText(["Day first: 1 Feb 2008", "Month first: 2 Jan 2008", "Dismiss"]);
  await expect(answers.first()).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.locator(".reading")).toContainText("Feb 2008 to Dec 2020");

  await lab.upload("several_tickers_long.csv");
  await expect(answers).toHaveText(["SYNA1", "SYNB2", "SYNC3", "Dismiss"]);
  await lab.press("SYNB2");
  await expect(page.locator(".reading")).toContainText("119 log returns");
  await lab.select("Stacked series", "SYNC3");
  await expect(lab.current).toContainText("SYNC3");
});

test("a refusal gives the line, the cause and ways forward", async ({ lab, page }) => {
  await lab.upload("negative_price.csv");
  await expect(page.getByRole("alert")).toContainText("Line 99, 2021-06-16: the price -6.42 is not above zero");
  await expect(preview(page).locator(".flagged")).toContainText("-6.42");
  await lab.press("End on 15 Jun 2021");
  await expect(page.locator(".reading")).toContainText("96 log returns");
  await lab.choose("Kind of return", "Plain difference");
  await lab.press("Use all dates");
  await expect(page.locator(".reading")).toContainText("179 plain differences");
  await expect(lab.cells("Standard deviation")).not.toContainText("%");

  // The focused field leaves the page with the file that it belongs to.
  await page.getByLabel("From", { exact: true }).focus();
  await lab.upload("huge.csv", Buffer.alloc(50_000_001, "1\n"));
  await expect(page.getByRole("alert")).toContainText("larger than 50 MB");
  await lab.upload("long.csv", Buffer.alloc(4_000_000, "1\n"));
  await expect(page.getByRole("alert")).toContainText("more than 1,000,000 rows");
});

test("a suspicious jump is pointed out, and removed only on request", async ({ lab, page }) => {
  await lab.upload(
    "split.csv",
    lines("Date,Close", ...oil.map(([date, price], i) => `${date},${i < 300 ? price : price / 4}`)),
  );
  await expect(page.getByRole("status")).toContainText(`The return on ${oil[300][0]} (line 302)`);
  await expect(page.locator(".reading")).toContainText("599 log returns");
  await lab.press("Leave it out");
  await expect(page.locator(".reading")).toContainText("598 log returns");
  await lab.press("Put back what I left out");
  await expect(page.locator(".reading")).toContainText("599 log returns");
});

test("names and cells are shown as text", async ({ lab, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const rows = oil.flatMap(([date, price], i) => [
    `${date},${markup},${i ? price : "<i>"}`,
    `${date},<i>b</i>,${price}`,
  ]);
  await lab.upload(`${markup}.csv`, lines(`Date,<i>Ticker</i>,${markup}`, ...rows));
  await lab.press(markup);
  await expect(preview(page).getByRole("columnheader").last()).toHaveText(markup);
  await expect(page.getByRole("note")).toContainText("“<i>”");
  await expect(page.locator("main img, .current img, main i:not(:empty)")).toHaveCount(0);
});
