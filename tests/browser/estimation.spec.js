// Fitting by hand, the likelihood, and the sampling error.
import { bundledRows, expect, number, numbersIn, referenceFit, test } from "./lab.js";

const BENCHMARK = referenceFit("benchmark-fcp-garch");
const SURFACE = "Log-likelihood";

test("a fit by hand reaches the published maximum", async ({ lab, page }) => {
  await lab.open("#/fit?series=dem2gbp");
  await lab.choose("Fit", "By hand");
  const score = async () => (await page.locator(".score dd").allInnerTexts()).map(number);
  // With α = β = 0 and μ = 0, the log-likelihood is −n/2 (ln 2πω + mean r² / ω), for 1,974 returns.
  for (const [name, value] of Object.entries({ μ: "0", ω: "0.25", α: "0", β: "0" })) await lab.type(name, value);
  await lab.settled();
  const [own, best, gap] = await score();
  const squares = bundledRows("dem2gbp.csv").reduce((sum, row) => sum + row.at(-1) ** 2, 0);
  expect([own, best, gap]).toEqual(
    [-987 * Math.log(Math.PI / 2) - 2 * squares, BENCHMARK.loglik, best - own].map((value) =>
      expect.closeTo(value, 1.6),
    ),
  );

  await lab.press("Glide to the best");
  await expect(page.locator(".score")).toContainText("This is the maximum");
  await expect.poll(() => lab.value("β")).toBe(0.806);
  await expect(page).toHaveURL(/beta1_0\.80597/);
  await page.reload();
  await expect(page.locator(".score dd").last()).toHaveText("0.00");
});

test("the surface refines, and the optimiser climbs it from a click", async ({ lab, page }) => {
  await lab.open("#/fit/likelihood?series=dem2gbp");
  await lab.finished();
  await expect(page.locator(".progress")).toContainText("2,401 points");
  await lab.expectDrawn(4);
  const top = expect.closeTo(BENCHMARK.loglik, 2);
  await lab.dragTo(SURFACE, 0.3, 0.3);
  await expect(page).toHaveURL(/climb-from=/);
  const [first, last, steps] = numbersIn(await lab.caption(SURFACE).innerText());
  expect([first < BENCHMARK.loglik - 10, last]).toEqual([true, top]);
  await lab.press("Replay the climb");
  await expect(lab.caption(SURFACE)).toContainText(`of ${steps}:`);
  expect(numbersIn(await lab.caption("Each day’s contribution").innerText())[0]).toEqual(top);

  // At either end of the interval, holding α there costs half the 95% point of χ²(1).
  const [, low, high] = numbersIn(await lab.caption("Profile of α").innerText());
  await page.mouse.move(...(await lab.place(SURFACE, 0.4, 0.6)));
  const [alpha, beta, drop] = (await page.locator(".readout b").allInnerTexts()).map(number);
  for (const [held, cost] of [
    [`alpha1_${low}`, 1.92],
    [`alpha1_${high}`, 1.92],
    [`alpha1_${alpha}*beta1_${beta}`, drop],
  ]) {
    await lab.open(`#/fit?series=dem2gbp&fix=${held}`);
    expect((BENCHMARK.loglik - (await lab.numbers("Log-likelihood"))[0]) / cost).toBeCloseTo(1, 1);
  }
});

test("the surface takes any pair, and says when there is none", async ({ lab, page }) => {
  await lab.open("#/fit/likelihood?series=dem2gbp&model=gjr&dist=t");
  await lab.select("Across", "ν");
  await lab.select("Up", "γ");
  await lab.choose("The other parameters", "Held fixed");
  await lab.finished();
  await expect(lab.chart(SURFACE)).toContainText("others known");
  await expect(page).toHaveURL(/pair=nu_gamma1&others=held/);
  await lab.expectDrawn(4);
  await lab.open("#/fit/likelihood?model=constant&mean=zero");
  await expect(page.locator(".progress")).toContainText("needs two estimated parameters");
  await lab.finished();
  await lab.expectDrawn(2);
});

test("the samples are the same for any number of workers", async ({ lab, page }) => {
  const tables = [];
  for (const cores of [1, 6]) {
    await page.addInitScript(
      (value) => Object.defineProperty(navigator, "hardwareConcurrency", { value, configurable: true }),
      cores,
    );
    await page.goto("about:blank");
    await lab.open("#/fit/sampling?size=400");
    await lab.finished();
    tables.push([page.workers().length, await page.locator(".stage").innerText()]);
  }
  expect([tables[1][0] - tables[0][0], tables[1][1]]).toEqual([4, tables[0][1]]);
  const [done, , converged, bound, failed] = numbersIn(await page.locator(".progress p").innerText());
  expect([done, converged + bound + failed]).toEqual([100, 100]);
  // The last samples are on the canvas too, though they did not move its axes.
  const picture = await lab.picture("Estimates of α");
  await lab.press("Dark theme");
  await lab.press("Dark theme");
  expect(await lab.picture("Estimates of α")).toBe(picture);
  await lab.press("Once");
  await lab.press("One more");
  await expect(page.locator(".progress")).toContainText("2 of 2 samples");
});

test("a run can be cancelled and continued, and shows what the wrong distribution does", async ({ lab, page }) => {
  await lab.open("#/fit/sampling?shocks=laplace&omega=0.1&alpha=0.15&beta=0.75&size=2000&samples=1");
  await lab.select("Distribution fitted", "Normal");
  await lab.press("1,000 times");
  await lab.press("Cancel");
  await expect(page.locator(".progress")).toContainText("Cancelled");
  expect(number(await page.locator(".progress p").innerText())).toBeLessThan(1000);
  await lab.press("Continue");
  await lab.finished();
  await expect(page.locator(".progress")).toContainText("1,000 of 1,000");
  // Laplace's kurtosis of 6 makes classical errors √2.5 too small, so they cover 78.5%.
  const [truth, , bias, spread, theory, classical, robust] = await lab.numbers("α");
  expect([truth, bias, spread / theory]).toEqual([0.15, expect.closeTo(0, 2), expect.closeTo(1, 0.5)]);
  expect([classical / 100, robust / 100]).toEqual([expect.closeTo(0.785, 1), expect.closeTo(0.95, 1)]);
  expect(numbersIn(await lab.caption("Size of the ARCH-LM test").innerText())[1] / 100).toBeCloseTo(0.05, 1.3);
  await lab.expectDrawn(6);
});
