// No loss is more than everything, and a lab or a figure says what its numbers rest on.
import { bundledRows, expect, expectClose, test } from "./lab.js";

const METHODS = ["Fitted distribution", "Filtered historical", "Constant normal", "Plain historical"];

/** Each method's value at risk and expected shortfall. */
async function losses(lab) {
  const rows = await Promise.all(METHODS.map((method) => lab.numbers(method)));
  return rows.map((row) => row.slice(0, 2));
}

test("simple returns compound over the periods held", async ({ lab, page }) => {
  await lab.open("#/forecast/risk?series=us-market&risk-window=500");
  await lab.type("Periods held", "60");
  await expect(page.locator(".ledger")).toContainText("the returns compound");
  const window = bundledRows("us_factors_monthly.csv")
    .slice(-500)
    .map((row) => 1 + row[1] / 100);
  const growths = window
    .slice(59)
    .map((_, start) => window.slice(start, start + 60).reduce((product, growth) => product * growth))
    .sort((a, b) => a - b);
  // The 1% point of 441 values lies at place 4.4.
  const limit = growths[4] + 0.4 * (growths[5] - growths[4]);
  const all = await losses(lab);
  expectClose(all[3][0], 100 * (1 - limit), 0.003);
  expect(Math.max(...all.flat())).toBeLessThan(100);
});

test("a loss in log returns that would pass 100% is shown as a share of value", async ({ lab, page }) => {
  await lab.open("#/forecast/risk?series=vix&dist=t");
  await expect(page.locator(".ledger")).toContainText("in log returns, where");
  await lab.type("Periods held", "60");
  await expect(page.locator(".ledger")).toContainText("shares of the position’s value");
  expect(Math.max(...(await losses(lab)).flat())).toBeLessThanOrEqual(100);
});

test("the three rival forecasts name their distribution", async ({ lab }) => {
  await lab.open("#/forecast?series=dem2gbp&dist=t");
  await lab.finished();
  await expect(lab.caption("Three kinds of memory")).toContainText("distribution of z (Student t)");
});

test("a lab shows its estimator's warning", async ({ lab, page }) => {
  await lab.open("#/labs/stochastic?stochastic=long-memory&lab-data=simulation&memory=0.2");
  await expect(page.locator(".stage .notice").first()).toContainText("holds Var ln z²");
  await lab.expectDrawn(3);
  await lab.open("#/labs/stochastic?lab-data=simulation&sv-order=3");
  await expect(page.locator(".stage .notice").first()).toContainText("holds φ₂ and φ₃ at 0");
  await lab.expectDrawn(3);
});
