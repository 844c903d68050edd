// Each lab shows a number that a peer, a closed form or the simulated truth confirms.
import { bundledRows, expect, expectClose, numbersIn, reference, referenceSeries, test } from "./lab.js";

const LABS = reference("labs");

test("historical volatility annualises, and the ghost of a crash leaves with the window", async ({ lab }) => {
  const { from, to, sd } = referenceSeries("sp500_ohlc.csv");
  await lab.open(`#/labs?from=${from}&to=${to}`);
  expectClose((await lab.numbers("By the day"))[2], sd * Math.sqrt(252), 0.003);
  await lab.choose("Data", "Simulation");
  await lab.type("m window", "40");
  await expect(lab.caption("Volatility from past returns")).toContainText(
    "on day 251 haunts the moving average until day 292",
  );
  await lab.choose("Topic", "Realised");
  expectClose((await lab.numbers("Error here"))[0], 100 * Math.sqrt(2 / 78), 0.1);
  await lab.choose("Topic", "Brownian");
  await lab.choose("Spacing", "Uneven");
  const [estimate, error, truth] = await lab.numbers("σ");
  expect(Math.abs(estimate - truth)).toBeLessThan(3 * error);
  await lab.expectDrawn(3);
});

test("realised variance goes by the day in an intraday file", async ({ lab, page }) => {
  await lab.open("#/data");
  const hours = Array.from(
    { length: 24 * 30 },
    (_, i) => `${new Date(Date.UTC(2024, 0, 1, i)).toISOString()},${100 * Math.exp(0.01 * (i % 2))}`,
  );
  await lab.upload("hourly.csv", `time,price\n${hours.join("\n")}`);
  await expect(lab.current).toContainText("hourly.csv");
  await lab.go("Labs");
  await lab.choose("Topic", "Realised");
  await expect(page.getByRole("heading", { name: "Realised volatility by the day" })).toBeVisible();
  // Every hour moves by 1%.
  expectClose((await lab.numbers("Average"))[0], Math.sqrt(24 * 365), 0.005);
});

test("range estimators reach their efficiency, match TTR, and say what a series lacks", async ({ lab, page }) => {
  await lab.open("#/labs/range");
  const [, average, efficiency] = await lab.numbers("Garman-Klass with night");
  expectClose(average, 1, 0.02);
  expectClose(efficiency, 8.4, 0.05);
  const day = await lab.caption("One day").innerText();
  await lab.press("New draws");
  await expect(lab.caption("One day")).not.toHaveText(day);
  await lab.choose("Topic", "Real days");
  const ttr = reference("statistics").ranges.find((row) => row.file === "nasdaq_ohlc.csv" && row.to === "2018-12-31");
  expect((await lab.numbers("Yang-Zhang"))[0]).toBeCloseTo(100 * ttr.yang_zhang, 1);
  expect((await lab.numbers("Rogers-Satchell"))[1]).toBeCloseTo(100 * ttr.rogers_satchell, 1);
  await lab.choose("Data", "Current series");
  await expect(page.getByRole("status")).toContainText("stale");
  await lab.select("Series", "Crude oil (WTI)");
  await expect(page.getByRole("status")).toContainText("open, high, low and close");
  await lab.press("Use the NASDAQ Composite");
  await lab.expectDrawn(3);
});

test("EM climbs to SciPy's maximum, and fat tails do not cluster", async ({ lab }) => {
  const scipy = LABS.jumps[0];
  await lab.open("#/labs/jumps");
  expect((await lab.numbers("Log-likelihood"))[0]).toBeCloseTo(scipy.loglik, 2);
  await lab.type("Steps of EM", "2");
  await expect.poll(async () => (await lab.numbers("Log-likelihood"))[0]).toBeLessThan(scipy.loglik - 10);
  await lab.choose("Topic", "Laplace");
  expect((await lab.numbers("Log-likelihood"))[1]).toBeCloseTo(scipy.laplace_loglik, 2);
  await lab.choose("Topic", "Four laws");
  const [real, , simulated] = numbersIn(await lab.caption("Autocorrelation of the squares").innerText());
  expect([real, simulated < 6]).toEqual([30, true]);
  await lab.expectDrawn(5);
});

test("stochastic volatility matches statsmodels, and long memory SciPy", async ({ lab }) => {
  await lab.open("#/labs/stochastic");
  expect((await lab.numbers("Quasi-likelihood"))[0]).toBeCloseTo(LABS.kalman[0].best_loglik, 2);
  await lab.choose("Topic", "Long memory");
  expect((await lab.numbers("d"))[0]).toBeCloseTo(LABS.whittle[0].d, 2);
  await lab.expectDrawn(3);
});

test("a price implies its volatility, or the page says why it cannot", async ({ lab, page }) => {
  const option = reference("statistics").black_scholes[4];
  await lab.open(
    `#/labs/implied?spot=${option.spot}&strike=${option.strike}&expiry=${option.years}&rate=-0.5&dividend=2`,
  );
  await expect(page.getByRole("status")).toContainText("No volatility gives a price of 12");
  await lab.type("Price of the option", String(option.call));
  await expect(lab.cells("Implied volatility")).toHaveText("35.00%");
  expectClose((await lab.numbers("The put"))[0], option.put, 1e-4);
  await lab.choose("Topic", "The VIX");
  const quotes = bundledRows("vix.csv")
    .slice(1)
    .filter(([date, level]) => level && date <= "2018-12-01")
    .map((row) => Number(row[1]));
  expect((await lab.numbers("VIX"))[0]).toBeCloseTo(quotes.reduce((sum, level) => sum + level) / quotes.length, 1);
  await lab.expectDrawn(3);
});

test("markets are matched by date, the user's too", async ({ lab, page }) => {
  const returns = (file) =>
    bundledRows(file)
      .map((row, i, rows) => i && Math.log(row[4] / rows[i - 1][4]))
      .slice(2);
  const centred = (values) => values.map((value) => value - values.reduce((a, b) => a + b) / values.length);
  const [x, y] = ["sp500_ohlc.csv", "nasdaq_ohlc.csv"].map(returns).map(centred);
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  await lab.open("#/labs/together");
  expect((await lab.numbers("S&P 500 and NASDAQ"))[0]).toBeCloseTo(dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)), 2);
  await lab.select("Set of series", "Aaa and Baa bond yields");
  await expect(lab.cells("Aaa and Baa")).toHaveCount(3);

  await lab.go("Data");
  await lab.upload(
    "mine.csv",
    `date,price\n${bundledRows("sp500_ohlc.csv")
      .slice(-900)
      .map((row) => `${row[0]},${1e6 / row[4]}`)
      .join("\n")}`,
  );
  await expect(lab.current).toContainText("mine.csv");
  await lab.open("#/labs/together?markets=own&second=file_mine.csv");
  await page.reload();
  await expect(lab.cells("S&P 500 and mine.csv").first()).toHaveText("−1.00");
  await lab.select("Third series", "US market, monthly");
  await expect(page.getByRole("status")).toContainText("same frequency");
  await lab.choose("Topic", "Leverage");
  await lab.choose("Data", "Simulation");
  const [fitted, truth] = await lab.numbers("A fall");
  expectClose(fitted, truth, 0.25);
  await lab.choose("Topic", "Volume");
  await lab.expectDrawn(4);
});

test("a view's tab is marked after a link from the same place in another section", async ({ lab, page }) => {
  const marked = page.getByRole("navigation", { name: "Views" }).locator("[aria-current=page]");
  await lab.open("#/simulate/steps");
  await expect(marked).toHaveText("Steps");
  await page.evaluate("location.hash = '#/labs/range'");
  await expect(marked).toHaveText("Range");
});
