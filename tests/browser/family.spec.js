// The whole family of models on the page, with numbers from tests/reference.
import { FIGURES, expect, expectClose, referenceFit, test } from "./lab.js";

/** Checks the log-likelihood and the estimates named in `symbols` against a peer's fit. */
async function expectFit(lab, id, symbols) {
  const peer = referenceFit(id);
  await expect.poll(async () => (await lab.numbers("Log-likelihood"))[0]).toBeCloseTo(peer.loglik, 1);
  for (const [name, symbol] of Object.entries(symbols)) {
    expectClose((await lab.numbers(symbol))[0], peer.params[name], 2e-3);
  }
}

test("each variance equation and distribution is simulated, fitted, checked and forecast", async ({ lab }) => {
  test.slow();
  await lab.open("#/simulate?sim-ar=1&sim-in-mean=volatility&sim-regressors=1&length=1500");
  const variances = await lab.options("Variance");
  const distributions = await lab.options("Shocks");
  // Every distribution has its turn only if there are as many equations.
  expect(variances.length).toBeGreaterThanOrEqual(distributions.length);
  expect(distributions).toContain("Skewed t");
  for (const [index, variance] of variances.entries()) {
    await lab.select("Variance", variance);
    await lab.select("Shocks", distributions[(index + 2) % distributions.length]);
    await lab.expectDrawn(FIGURES.Simulate);
    await lab.press("Fit this path");
    await expect(lab.current).toContainText(`ARX(1)-${variance}`);
    const [truth, estimate, error] = await lab.numbers("b₁");
    expect(Math.abs(estimate - truth)).toBeLessThan(4 * error);
    for (const route of ["Fit", "Check", "Forecast", "Simulate"]) {
      await lab.go(route);
      await lab.expectDrawn(FIGURES[route]);
    }
  }
});

test("an asymmetric fit gives arch's numbers, and shows the leverage effect", async ({ lab, page }) => {
  await lab.open("#/fit?series=nasdaq&init=backcast");
  await expect(lab.chart("News impact")).toContainText("Only an asymmetric model");
  await lab.select("Variance", "APARCH");
  await expectFit(lab, "nasdaq-aparch11-normal-arch", { gamma1: "γ₁", delta: "δ" });
  await expect(lab.chart("News impact")).toContainText(/Symmetric GARCH.*the leverage effect/s);
  await page.getByText("Hold parameters fixed").click();
  await lab.type("Hold delta at", "1.5");
  await expectFit(lab, "aparch-fixed-delta", { gamma1: "γ₁" });
  await page.reload();
  await expect(lab.cells("δ")).toHaveText(["1.500", "fixed", "–", "–"]);
  await lab.type("Hold delta at", "-1");
  await expect(page.getByRole("alert")).toContainText("delta cannot be");
  await lab.type("Hold delta at", "");
  await expectFit(lab, "nasdaq-aparch11-normal-arch", {});
  await lab.go("Forecast");
  await expect(lab.chart("Simulated forecast")).toContainText("the average of simulated paths");
  await lab.open("#/forecast?model=egarch&dist=t");
  await expect(page.locator(".equation")).toContainText("Nelson’s form");
  await expect(lab.chart("Simulated forecast")).toContainText(/90% of paths.*the median/s);
});

test("RiskMetrics is one press away from IGARCH", async ({ lab }) => {
  await lab.open("#/forecast?series=nasdaq&init=backcast&model=igarch");
  await expect(lab.chart("Forecast")).toContainText("straight line, by ω a period");
  await lab.go("Fit");
  await lab.choose("RiskMetrics: ω = 0, β = λ", "λ = 0.94");
  await expect(lab.current).toContainText("RiskMetrics");
  await expectFit(lab, "riskmetrics", { mu: "μ" });
  await lab.go("Forecast");
  await expect(lab.chart("Forecast")).toContainText("the forecast is flat");
});

test("other columns enter the mean, and Back takes them out", async ({ lab, page }) => {
  await lab.open("#/fit?series=us-market&init=backcast&dist=t");
  await page.getByText("Mean equation").click();
  for (const column of ["rf", "hml"]) await lab.select("Regressors, lagged one period", column);
  await expectFit(lab, "regressors-levels", { x1: "b₁", x2: "b₂" });
  await lab.select("Regressors, lagged one period", "change in smb");
  await expect(page.getByRole("alert")).toContainText("not always positive");
  await page.goBack();
  await page.goBack();
  await expectFit(lab, "mkt-garch11-t-arch", {});
  await lab.open("#/fit?regressor=nothing");
  await lab.press("Leave out the regressors");
  await lab.expectDrawn(FIGURES.Fit);
});

test("the checklist offers the next model with one click", async ({ lab, page }) => {
  await lab.open("#/check");
  await expect(page.getByRole("list", { name: "Checklist" }).getByRole("heading")).toHaveText([
    /Mean.*fails/,
    /Variance.*fails/,
    /Distribution.*fails/,
  ]);
  for (const model of ["GJR(1,1)", "GJR(1,1)-t", "AR(1)-GJR(1,1)-t"]) {
    await lab.press(`Try ${model}`);
    await expect(lab.current).toContainText(model);
  }
  await expect(lab.cells("Ljung-Box Null").last()).toContainText("χ²(9)");
  const density = await lab.picture("After: density of z");
  await page.getByLabel("Log scale").check();
  await expect.poll(() => lab.picture("After: density of z")).not.toBe(density);
  await lab.expectDrawn(FIGURES.Check);
});
