// The main job, with numbers from tests/reference read off the page.
import { FIGURES, bundledRows, expect, expectClose, number, referenceFit, referenceSeries, test } from "./lab.js";

const SYMBOLS = { mu: "μ", omega: "ω", alpha1: "α₁", beta1: "β₁", nu: "ν" };

/** The S&P 500 as a finance site gives it: newest first, month first, with thousands marks. */
function priceFile() {
  const rows = bundledRows("sp500_ohlc.csv").map(([date, open, , , close]) => {
    const [year, month, day] = date.split("-");
    return `${month}/${day}/${year},${open},"${Number(close).toLocaleString("en-US")}"`;
  });
  return ["Date,Open,Close", ...rows.reverse()].join("\r\n");
}

test("the published GARCH benchmark can be read off the page", async ({ lab, page }) => {
  const benchmark = referenceFit("benchmark-fcp-garch");
  await lab.open("#/fit");
  await page.getByLabel("Series", { exact: true }).selectOption({ label: "Mark/pound (benchmark)" });
  await expect(lab.cells("Log-likelihood")).toHaveText("−1,106.61");
  await page.getByText("Match another program").click();
  await page.getByLabel("Show more digits").check();
  await expect(lab.cells("Log-likelihood")).toHaveText("−1,106.60788");
  for (const [label, field] of [
    ["Hessian", "se_hessian"],
    ["Outer product", "se_opg"],
    ["Robust", "se_robust"],
  ]) {
    await lab.choose("Standard errors", label);
    for (const [name, expected] of Object.entries(benchmark.params)) {
      const [estimate, error] = await lab.numbers(SYMBOLS[name]);
      expectClose(estimate, expected, 1e-7);
      expectClose(error, benchmark[field][name], 1e-6);
    }
  }
  await expect(page.locator(".equation .variance")).toContainText(/0\.0108.*0\.153.*0\.806/);
  expect(page.workers().length).toBeGreaterThan(0);
});

test("an uploaded price file is fitted, checked and forecast", async ({ lab, page }) => {
  await lab.open("#/data?series=vix&init=backcast");
  await lab.upload("my prices.csv", priceFile());
  await expect(page.locator(".reading")).toHaveText(/5,030 log returns.*“Close”, 5 Jan 1999 to 31 Dec 2018/);
  await expect(page.getByRole("note")).toContainText("sorted by date");
  await expect(page.locator(".conclusion")).toContainText("There is an ARCH effect");
  await lab.expectDrawn(FIGURES.Data);

  await lab.go("Fit");
  await expect(lab.current).toContainText("my prices.csv");
  for (const [shocks, id] of [
    ["Student t", "sp-garch11-t-arch"],
    ["Normal", "sp-garch11-normal-arch"],
  ]) {
    await lab.select("Shocks", shocks);
    const arch = referenceFit(id);
    expect((await lab.numbers("Log-likelihood"))[0]).toBeCloseTo(arch.loglik, 1);
    for (const [name, expected] of Object.entries(arch.params)) {
      expectClose((await lab.numbers(SYMBOLS[name]))[0], expected, 1e-3);
    }
    await lab.expectDrawn(FIGURES.Fit);
  }

  await lab.go("Check");
  await expect(lab.cells("ARCH-LM .nR²")).toHaveText([/Rejected: an ARCH effect/, /No sign of an ARCH effect/]);
  await lab.expectDrawn(FIGURES.Check);

  await lab.go("Forecast");
  const variances = referenceFit("sp-garch11-normal-arch").forecast_variance;
  const [day, week] = (await page.locator(".headlines dd").allInnerTexts()).map(number);
  expect(day).toBeCloseTo(Math.sqrt(variances[0]), 2);
  expect(week).toBeCloseTo(Math.sqrt(variances.slice(0, 5).reduce((a, b) => a + b)), 2);
  await lab.expectDrawn(FIGURES.Forecast);

  await lab.go("Simulate");
  await lab.expectDrawn(FIGURES.Simulate);
});

test("a date range gives statsmodels' statistics", async ({ lab, page }) => {
  const expected = referenceSeries("sp500_ohlc.csv");
  await lab.open("#/data");
  await page.getByLabel("From", { exact: true }).fill(expected.from);
  await expect(page.locator(".reading")).toContainText("4 Jan 2007");
  await page.getByLabel("To", { exact: true }).fill(expected.to);
  await expect(page.locator(".reading")).toContainText("2,336");
  await lab.type("Lags in the tests", "5");
  await expect(lab.cells("ARCH-LM .nR²")).toContainText(`χ²(5) = ${expected.arch_lm[1].n_r2.toFixed(2)}`);
  await expect(lab.cells("Kurtosis")).toHaveText(expected.kurtosis.toFixed(2));
  await expect(lab.cells("Annualised")).toHaveText(`${(expected.sd * Math.sqrt(252)).toFixed(1)}%`);
});

test("the forecast falls from a crisis and rises from a calm", async ({ lab, page }) => {
  await lab.open("#/forecast");
  const caption = lab.chart("Forecast").locator("figcaption");
  await lab.press("Stormiest");
  await expect(caption).toContainText("falls");
  await expect(page.locator(".headlines dt").first()).toContainText("Oct 2008");

  const before = await lab.picture("Forecast");
  const box = await lab.chart("Drag the origin through history").locator(".plot").boundingBox();
  await page.mouse.move(box.x + 0.52 * box.width, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.93 * box.width, box.y + 50, { steps: 5 });
  await page.mouse.up();
  await expect(caption).toContainText("rises");
  await expect(page.locator(".headlines dt").first()).toContainText("2017");
  expect(await lab.picture("Forecast")).not.toBe(before);
});

test("every bundled series loads on demand, with its credit", async ({ lab, page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().endsWith(".csv") && fetched.push(request.url()));
  await lab.open("#/data");
  expect(fetched).toHaveLength(1);
  const menu = page.getByLabel("Series", { exact: true });
  for (const label of await menu.locator("option").allInnerTexts()) {
    await menu.selectOption({ label });
    await expect(lab.current).toContainText(label);
    await expect(page.locator(".about small")).not.toBeEmpty();
    await lab.expectDrawn(FIGURES.Data - ((await page.locator(".reading").innerText()).includes("prices") ? 0 : 1));
    await lab.go("Forecast");
    await lab.expectDrawn(FIGURES.Forecast);
    await lab.go("Data");
  }
});
