// Serious warnings stay with their results, and sentences hold in unusual states.
import { bundledRows, expect, expectClose, numbersIn, test } from "./lab.js";

/** Independent normal returns, on which ARCH(1) has its α at zero. */
const NOISE = "series=path&path-omega=1&path-alpha=0&path-beta=0";

const PAGES_OF_A_FIT = {
  fit: "volatility",
  "fit/likelihood": "contributions",
  "fit/report": "forecast",
  check: "qq",
  forecast: "forecast",
  "forecast/risk": "risk",
  compare: "ranking",
  "compare/out-of-sample": "standings",
};

test("a serious warning is on every page of a fit, however that is shown", async ({ lab, page }) => {
  const warning = page.getByText("Warning for ARCH(1): The fit finds no volatility clustering");
  for (const [route, figure] of Object.entries(PAGES_OF_A_FIT)) {
    for (const showing of ["", `&figure=${figure}&embed=1`, `&figure=${figure}&present=1`]) {
      await lab.open(`#/${route}?v=1&${NOISE}&model=arch&models=constant${showing}`);
      await expect(warning, route + showing).toBeInViewport();
    }
  }
  await lab.open("#/forecast?v=1");
  await lab.finished();
  await expect(page.locator(".stage")).not.toContainText("Warning");
});

test("a warned fit does not lead the ranking unmarked", async ({ lab, page }) => {
  await lab.open(`#/compare?v=1&${NOISE}&model=constant&models=arch*constant-laplace`);
  await lab.finished();
  await expect(page.locator(".progress")).toContainText("ARCH(1) (warning) leads on BIC");
  const names = page.getByRole("table", { name: "Ranking" }).getByRole("rowheader");
  await expect(names).toHaveText([/Warning: α at zero$/, /Laplace$/]);
  await lab.chart("The leaders’ volatility").hover();
  await lab.chart("The leaders’ volatility").getByRole("button", { name: "Enlarge" }).click();
  await expect(lab.caption("The leaders’ volatility")).toContainText("Warning for ARCH(1): α at zero.");
  await expect(page.getByText("The best without a warning is Constant variance, Laplace.")).toBeVisible();
});

test("the windows of a backtest bring their warnings to its results", async ({ lab, page }) => {
  await lab.open(`#/compare/out-of-sample?v=1&${NOISE}&path-seed=2&model=constant&models=arch&refit=100`);
  await lab.finished();
  const warning = "α at zero in 4 of 5 windows";
  await expect(page.getByRole("rowheader").first()).toHaveText(`ARCH(1)Warning: ${warning}`);
  await expect(page.getByRole("status")).toContainText(`ARCH(1) ranks first, but has a serious warning: ${warning}.`);
});

test("an explosive path is fitted, with a warning that names the cause", async ({ lab, page }) => {
  await lab.open("#/simulate?v=1&alpha=0.17");
  await lab.press("Fit this path");
  await expect(page.getByRole("status").first()).toContainText("as with an explosive variance");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.locator(".stage")).not.toContainText("returns are equal");
});

test("a value at risk that does not exist is not backtested", async ({ lab }) => {
  await lab.open("#/forecast/risk?v=1&level=99.9&risk-window=250&risk-method=historical");
  for (const method of ["Filtered historical", "Plain historical"]) {
    await expect(lab.cells(method)).toHaveText(["–", "–", /Not tested: a window of 250 returns is too short/]);
  }
  await expect(lab.caption("One-day 99.9% value at risk: plain historical")).toContainText("no value at risk to test");
  await lab.open("#/forecast/risk?v=1&level=99.9&from=2013-01-01&to=2016-12-31&dist=t");
  await expect(lab.cells("Fitted").nth(3)).toContainText("Too short to tell");
  await expect(lab.cells("Fitted").nth(5)).toContainText("Too short to tell");
});

test("Risk follows the origin chosen on Forecast", async ({ lab, page }) => {
  await lab.open("#/forecast?v=1&mean=zero&origin=2461");
  const [sigma] = numbersIn(await page.locator(".headlines dd").first().innerText());
  await lab.go("Risk");
  await expect(page.locator(".ledger h2")).toHaveText("The day after 15 Oct 2008");
  // The normal's 1% point is 2.326 standard deviations below its mean.
  expectClose((await lab.numbers("Fitted"))[0], 2.326 * sigma, 0.006);
  await lab.press("Use the latest origin");
  await expect(page.locator(".ledger h2")).toHaveText("The day after 31 Dec 2018");
  await lab.open("#/forecast/risk?v=1&origin=20&risk-horizon=5");
  await expect(lab.cells("Plain historical").first()).toHaveText("–");
  await expect(page.locator(".footnote")).toContainText("precede the origin");
});

test("Out of sample calls a mean square by its name", async ({ lab, page }) => {
  await lab.open("#/compare/out-of-sample?v=1&series=core-cpi&models=garch");
  await lab.finished();
  await expect(page.locator(".footnote")).toContainText(/variance plus the squared mean\. Here the squared mean is/);
  await expect(page.locator("figcaption").last()).toContainText("this is not volatility alone");
});

test("Prices has the first price", async ({ lab }) => {
  // The index fell through these months, so its first close is the highest.
  await lab.open("#/data?v=1&from=2008-09-19&to=2009-03-31");
  const first = bundledRows("sp500_ohlc.csv").find((row) => row[0] === "2008-09-19");
  const close = Math.round(Number(first[4])).toLocaleString("en");
  await expect(lab.caption("Prices")).toContainText(`the highest ${close} on 19 Sep 2008`);
});

test("the winner of the order search enters the ranking", async ({ lab, page }) => {
  await lab.open("#/compare?v=1&series=dem2gbp&models=arch&orders=1");
  await lab.finished();
  const winner = /The best is (\S+), and/.exec(await page.locator(".orders .footnote").innerText())[1];
  const names = page.getByRole("table", { name: "Ranking" }).getByRole("rowheader");
  await expect(names).toContainText([winner, "ARCH(1)"]);
  await expect(names.first()).toContainText("From the order search");
  await expect(page.locator(".progress")).toContainText(`${winner} leads on BIC`);
});

test("Check says when its suggestions run out, and whether the model is usable", async ({ lab, page }) => {
  await lab.open("#/check?v=1&series=dem2gbp");
  const suggestions = page.getByRole("list", { name: "Checklist" }).getByRole("button");
  while ((await suggestions.count()) > 0) {
    await expect(page.locator(".conclusion")).toHaveCount(0);
    await suggestions.first().click();
    await lab.settled();
  }
  await expect(page.locator(".conclusion")).toContainText("nothing more to suggest. This model is usable.");
  await lab.open("#/check?v=1&series=dem2gbp&model=egarch&dist=skew-ged&ar=1&figure=checklist");
  await expect(page.getByText("There is no other model to suggest for this part.")).toBeVisible();
  await expect(page.getByText(/no more models to suggest.*Do not rely on its tails/)).toBeVisible();
});

test("a cancelled run says so beside a figure that is shown alone", async ({ lab, page }) => {
  await lab.open("#/compare/out-of-sample?v=1&refit=1&figure=losses");
  await lab.press("Cancel");
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await expect(page.locator("figcaption").first()).toContainText("origins have a forecast from every model");
});

test("an early origin has no historical figure, but leaves the backtests", async ({ lab, page }) => {
  await lab.open("#/forecast/risk?v=1&level=99.5");
  const backtest = (await lab.cells("Plain historical").allTextContents()).slice(2);
  await lab.open("#/forecast/risk?v=1&level=99.5&origin=150");
  await expect(lab.cells("Plain historical")).toHaveText(["–", "–", ...backtest]);
  await expect(page.locator(".footnote")).toContainText("precede the origin");
});

test("no test reassures where under three breaches are expected", async ({ lab, page }) => {
  await lab.open("#/forecast/risk?v=1&model=egarch&from=2017-01-01&to=2017-12-31&risk-window=100");
  await expect(lab.cells("Fitted").nth(4)).toContainText("Too few breaches to tell");
  await expect(page.locator("main")).not.toContainText(/no sign of clusters/i);
});

test("the verdicts on risk are in sight while presenting", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await lab.open("#/forecast/risk?v=1&present=1");
  expect(await page.locator(".ledger .scrolls").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test("the equation that stays on screen carries its fit's warning", async ({ lab, page }) => {
  const equation = page.getByRole("group", { name: "The model" });
  await lab.open("#/forecast?v=1&series=path&path-alpha=0&path-beta=0&path-omega=1&path-length=300&path-seed=3");
  await expect(equation).toContainText("Warning: α at zero");
  await lab.open("#/forecast");
  await expect(equation).not.toContainText("Warning");
});
