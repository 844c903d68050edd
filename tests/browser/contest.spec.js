// Forecasts, risk, and the two contests. The numbers are Python's, from tests/reference.
import {
  FIGURES,
  OUT_OF_SAMPLE,
  bundledRows,
  expect,
  expectClose,
  number,
  numbersIn,
  referenceFit,
  test,
} from "./lab.js";

test("the forecast has a fan, a term structure and rivals", async ({ lab, page }) => {
  await lab.open("#/forecast?series=dem2gbp&horizon=10");
  await lab.finished();
  await lab.expectDrawn(FIGURES.Forecast);
  const variances = referenceFit("benchmark-fcp-garch").forecast_variance;
  const [, model, , rule] = numbersIn(await lab.caption("Term structure").innerText());
  expectClose(model, Math.sqrt(variances.reduce((sum, variance) => sum + variance)), 0.005);
  expectClose(rule, Math.sqrt(10 * variances[0]), 0.005);
  expectClose(number(await lab.caption("The returns").innerText()), 2 * 1.96 * Math.sqrt(variances[0]), 0.005);
  // ln ½ / ln 0.9591.
  await expect(lab.caption("Three kinds of memory")).toContainText("17 days for GARCH");

  const rows = await lab.download("the residuals and forecasts");
  expect([rows.length, rows[1973].date, rows[1974].step]).toEqual([1984, "1974", "1"]);
  rows.slice(1974).forEach((row, step) => expectClose(Number(row.variance), variances[step], 1e-5));

  const pictures = new Set();
  for (const paths of ["Bootstrapped", "None", "Simulated"]) {
    await lab.choose("Paths", paths);
    pictures.add(await lab.picture("Forecast"));
  }
  expect(pictures.size).toBe(3);
  await lab.press("Stormiest");
  await expect(page.locator(".stage")).toContainText(/which the fit had seen/);
});

test("the risk figures and their tests are SciPy's", async ({ lab, page }) => {
  const { one_period: next, ten_periods: later, records } = OUT_OF_SAMPLE.risk;
  const names = {
    fitted: "Fitted distribution",
    filtered: "Filtered historical",
    normal: "Constant normal",
    historical: "Plain historical",
  };
  await lab.open("#/forecast/risk?series=nasdaq&ar=1&dist=t&init=backcast");
  for (const [key, name] of Object.entries(names)) {
    const [atRisk, shortfall, breaches] = await lab.numbers(name);
    [atRisk, shortfall].forEach((figure, i) => expectClose(figure, next[key][i], 0.003));
    expect(breaches).toBe(records[key].breaches);
    await expect(lab.cells(name).nth(3)).toContainText(records[key].kupiec > 3.841 ? "Too many" : "About right");
    await expect(lab.cells(name).nth(4)).toContainText(records[key].christoffersen > 3.841 ? "In clusters" : "No sign");
  }
  await lab.select("Mark the breaches of", names.historical);
  await expect(page.locator("figcaption").first()).toContainText(
    `${records.historical.breaches} in 4,029 days, against 40.3`,
  );
  const days = await lab.download("the values at risk");
  expect([days.at(-1).date, days.filter((day) => -day.return > day.fitted).length]).toEqual([
    "2018-12-31",
    records.fitted.breaches,
  ]);
  await lab.type("Periods held", "10");
  await expect(page.locator(".ledger h2")).toHaveText("The 10 days after 31 Dec 2018");
  expectClose((await lab.numbers(names.historical))[0], later.historical[0], 0.003);
  await lab.type("Level", "95");
  await expect(lab.cells(names.fitted).nth(2)).toContainText("201.5 expected");
});

test("the usual family is ranked, and a row becomes the current model", async ({ lab, page }) => {
  await lab.open("#/compare?series=dem2gbp&models=garch");
  await lab.press("The usual family");
  await lab.finished();
  await expect(page.locator(".progress")).toContainText("16 of 16 models");
  const ranking = page.getByRole("table", { name: "Ranking" });
  const column = async (index) => (await ranking.locator(`td:nth-of-type(${index})`).allInnerTexts()).map(number);
  const criteria = await column(3);
  expect(criteria).toEqual(criteria.toSorted((a, b) => a - b));
  const row = ranking.getByRole("row").filter({ has: page.getByRole("button", { name: "GARCH(1,1)", exact: true }) });
  const { loglik } = referenceFit("benchmark-fcp-garch");
  expect((await row.getByRole("cell").allInnerTexts()).slice(0, 3).map(number)).toEqual(
    [loglik, 8 - 2 * loglik, 4 * Math.log(1974) - 2 * loglik].map((total) => expect.closeTo(total, 1)),
  );
  await expect(lab.cells("GARCH\\(1,1\\) within GARCH\\(1,1\\)-t").nth(2)).toHaveText("½χ²(0) + ½χ²(1)");

  expect(await lab.download("the ranking")).toHaveLength(16);

  await lab.press("GJR(1,1)-t");
  await expect(lab.current).toContainText("GJR(1,1)-t");
  await page.getByLabel("GJR(1,1)-t", { exact: true }).uncheck();
  await expect(page.locator(".progress")).toContainText("15 of 15 models");
});

test("a search of the orders can be cancelled and continued", async ({ lab, page }) => {
  await lab.open("#/compare?models=none&criterion=aic");
  await page.getByLabel("Search the current model’s lags").check();
  await lab.press("Cancel");
  await expect(page.getByRole("table", { name: "Order selection" })).toContainText("…");
  await lab.press("Continue");
  await lab.finished();
  const behind = number(await page.getByTitle("Make GARCH(1,1) the current model").innerText());
  await lab.press("best");
  await lab.go("Fit");
  const [best] = await lab.numbers("AIC");
  await lab.open("#/fit");
  expect([behind > 0, (await lab.numbers("AIC"))[0] - best]).toEqual([true, expect.closeTo(behind, 0.9)]);
});

test("a rolling race gives Python's losses", async ({ lab }) => {
  const {
    moving_losses: losses,
    moving_against_riskmetrics: [statistic],
    forecasts,
  } = OUT_OF_SAMPLE.races[0];
  await lab.open("#/compare/out-of-sample?series=nasdaq&init=backcast&models=garch&refit=1&origins=120");
  await lab.finished();
  const moving = await lab.numbers("Moving average");
  [losses.qlike, losses.mse, losses.mae, losses.mape].forEach((loss, i) => expectClose(moving[i], loss, 0.001));
  expect(moving[4]).toBeCloseTo(statistic, 2);
  const closes = bundledRows("nasdaq_ohlc.csv")
    .map((row) => Number(row[4]))
    .slice(-121);
  const errors = forecasts.garch.map(
    (forecast, i) => ((100 * Math.log(closes[i + 1] / closes[i])) ** 2 - forecast) ** 2,
  );
  expectClose((await lab.numbers("GARCH"))[1], errors.reduce((sum, error) => sum + error) / 120, 0.001);
  await expect(lab.cells("GARCH").last()).toHaveText("0 of 120");
  const origins = await lab.download("every forecast");
  expect([origins.length, origins.at(-1).origin, origins.at(-1).end]).toEqual([120, "2018-12-28", "2018-12-31"]);
  origins.forEach((origin, i) => expectClose(Number(origin.garch), forecasts.garch[i], 1e-4));
  await lab.select("Benchmark", "Moving average");
  expect((await lab.numbers("RiskMetrics"))[4]).toBeCloseTo(-statistic, 2);
});

test("a race can be cancelled, and says what a target needs", async ({ lab, page }) => {
  await lab.open("#/compare/out-of-sample?refit=1");
  await lab.press("Cancel");
  expect(number(await page.locator(".progress p").innerText())).toBeLessThan(4030);
  await lab.expectNumbers();
  await lab.select("Target", "Realised variance");
  await lab.finished();
  // The months of 2003 to 2018 have 1,000 returns before them.
  await expect(page.locator(".progress")).toContainText("192 of 192 origins");
  await lab.expectDrawn(2);
  await lab.select("Series", "Mark/pound (benchmark)");
  await expect(page.getByRole("alert")).toContainText("needs dates");
  await lab.press("Use the usual settings");
  await lab.finished();
  await expect(page.locator(".progress")).toContainText("987 of 987 origins");
});
