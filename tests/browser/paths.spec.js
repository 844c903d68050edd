// The plane, pins and shocks, the recursion step by step, and the theory. Expected numbers are closed forms.
import { FIGURES, expect, numbersIn, test } from "./lab.js";

const PLANE = "The (α, β) plane";

test("the plane moves the sliders, and names the region", async ({ lab, page }) => {
  await lab.open("#/simulate");
  const regions = [
    [0.2, 0.3, "finite variance and fourth moment"],
    [0.7, 0.1, "finite variance, but no fourth moment"],
    [0.8, 0.35, "No variance, yet strictly stationary"],
    [0.8, 0.8, "Explosive"],
  ];
  for (const [alpha, beta, words] of regions) {
    await lab.dragTo(PLANE, alpha, beta);
    expect(await lab.value("α")).toBeCloseTo(alpha, 1.7);
    expect(await lab.value("β")).toBeCloseTo(beta, 1.7);
    await expect(lab.caption(PLANE)).toContainText(words);
  }
  // E ln z² = −1.270 for the normal, so ARCH(1) is strictly stationary at α = 1.
  await lab.open("#/simulate?alpha=1&beta=0");
  await expect(lab.caption(PLANE)).toContainText("= −1.270");
  await lab.chart(PLANE).locator(".plot").press("ArrowUp");
  expect(await lab.value("β")).toBe(0.01);

  // κα² + 2αβ + β² is 0.98 with the normal's κ of 3, and 1.01 with the t's of 6.
  await lab.open("#/simulate?shocks=t");
  await expect(lab.caption(PLANE)).toContainText("no fourth moment");
  await lab.press("Zoom to real series");
  await page.mouse.move(...(await lab.place(PLANE, 0.153 / 0.3, 0.106 / 0.3)));
  await expect(page.locator(".readout")).toHaveText(/Mark\/pound.*0\.153.*0\.806/);
});

test("a pinned path stays while the model changes", async ({ lab, page }) => {
  await lab.open("#/simulate");
  await lab.press("Pin this path");
  await lab.press("ARCH(1)");
  await expect(lab.caption("Conditional volatility")).toHaveText(/fades in 3\.1 days.*Pinned.*0\.980, 34 days/);
  await expect(page).toHaveURL(/pin=1/);
  await lab.press("Stock index");
  // On the same draws the same model gives the same path.
  await page.mouse.move(...(await lab.place("Conditional volatility", 0.7, 0.5)));
  const [pinned, own] = await lab.chart("Conditional volatility").locator(".readout b").allInnerTexts();
  expect(pinned).toBe(own);
  await lab.press("Unpin");
  await expect(lab.caption("Conditional volatility")).not.toContainText("Pinned");
});

test("a click drops a shock of either sign, which GJR treats differently", async ({ lab, page }) => {
  await lab.open("#/simulate?sim-model=gjr");
  await page.mouse.click(...(await lab.place("Returns", 0.3, 0.1)));
  await expect(page).toHaveURL(/shock=(299|30[0-2])_-5$/);
  await lab.expectDrawn(FIGURES.Simulate + 1);
  // A shock adds (25 w − α − γ/2) σ², with w = 0.18 for a fall and 0.02 for a rise.
  const [, fall, rise] = numbersIn(await lab.caption("The shock’s expected effect").innerText());
  expect(fall / rise).toBeCloseTo(4.4 / 0.4, 0.5);
  await page.mouse.click(...(await lab.place("Returns", 0.3, 0.9)));
  await expect(page).toHaveURL(/_5$/);
  await lab.press("No shock");
  await lab.expectDrawn(FIGURES.Simulate);
});

test("each step feeds the return just drawn into the next variance", async ({ lab, page }) => {
  await lab.open("#/simulate/steps?step=10");
  await expect(lab.caption("The density")).toContainText("not yet drawn");
  const [variance] = await lab.numbers("Sum");
  await lab.press("Step: draw the return");
  const [z, drawn] = numbersIn(await lab.caption("The density").innerText());
  expect(drawn).toBeCloseTo(z * Math.sqrt(variance), 1.7);
  await lab.press("Step: the next variance");
  expect((await lab.numbers("ARCH term"))[0]).toBeCloseTo(0.1 * drawn ** 2, 2);
  expect((await lab.numbers("GARCH term"))[0]).toBeCloseTo(0.88 * variance, 2);
  await expect(page.getByRole("group", { name: "This day" })).toContainText(
    (await lab.cells("Sum").first().innerText()).trim(),
  );

  await lab.choose("Speed of play", "Fast");
  await lab.press("Play");
  await expect.poll(() => lab.value("Day")).toBeGreaterThan(13);
  await lab.press("Pause");
  const day = await lab.value("Day");
  await lab.press("Step back");
  await lab.press("Step back");
  expect(await lab.value("Day")).toBe(day - 1);
});

test("shuffling keeps the histogram and destroys the clustering", async ({ lab, page }) => {
  await lab.open("#/simulate/theory?omega=0.1&beta=0.7&days=50000");
  const correlations = async () => numbersIn(await lab.caption("Squares against their past").innerText());
  // α(1 − αβ − β²) / (1 − 2αβ − β²) = 0.119, and 0.8 times that a lag later.
  expect(await correlations()).toEqual([expect.closeTo(0.119, 1.3), 0.119]);
  await lab.type("Lag", "2");
  await expect(lab.caption("Squares against their past")).toContainText("0.095");
  const heights = async () => {
    await page.mouse.move(...(await lab.place("Histogram", 0.45, 0.5)));
    return [await page.locator(".readout").innerText(), await lab.caption("Histogram").innerText()];
  };
  const histogram = await heights();
  await lab.press("Shuffle");
  expect(await correlations()).toEqual([expect.closeTo(0, 1.5), 0]);
  expect(await heights()).toEqual(histogram);
  expect(await lab.numbers("Corr\\(X, U\\)")).toEqual([0, expect.closeTo(0, 0.7)]);
  expect(await lab.numbers("Corr\\(X, U²")).toEqual([1, 1]);
});

test("the other claims give their closed forms", async ({ lab, page }) => {
  await lab.open("#/simulate/theory?omega=0.1&beta=0.7&claim=variance");
  expect(numbersIn(await lab.caption("Conditional and overall").innerText())).toEqual([expect.closeTo(0.5, 1.3), 0.5]);
  await lab.type("φ", "0.6");
  // 2 √(0.5 × (1 − 0.6²)) = 1.13.
  await expect(lab.caption("AR(1): the centre moves")).toContainText("always ±1.13%");

  await lab.choose("Claim", "Fat tails");
  await lab.press("ARCH(1)");
  await expect(lab.caption("Kurtosis as α grows")).toContainText("From α = 0.577 on there is no kurtosis");
  await lab.dragTo("Kurtosis as α grows", 0.3, 0.5);
  const alpha = await lab.value("α");
  const [kurtosis] = numbersIn(await lab.caption("Kurtosis as α grows").innerText());
  expect([alpha, kurtosis]).toEqual([
    expect.closeTo(0.3, 1.7),
    expect.closeTo((3 * (1 - alpha ** 2)) / (1 - 3 * alpha ** 2), 1.9),
  ]);

  await lab.choose("Claim", "The squares");
  await expect(lab.caption("PACF of squares")).toContainText("cuts off after lag 1");
  await lab.press("GARCH(1,1)");
  // 1 − 0.7¹⁰.
  await expect(lab.caption("GARCH as ARCH(∞)")).toContainText("97.2%");
  await lab.select("Variance", "GJR");
  await lab.press("Use GARCH");
  await lab.expectDrawn(5);
  await expect(page.getByRole("group", { name: "The claim" })).toContainText("0.980");
});

test("every model draws on every page, tame or wild", async ({ lab }) => {
  const models = [
    "constant",
    "arch&sim-arch-lags=12",
    "igarch&omega=0",
    "egarch&shocks=t&nu=2.1",
    "aparch&sim-garch-lags=2&sim-ar=1",
    "tarch",
    "garch&alpha=1&beta=1",
  ];
  const pages = [
    "?shock=20_10",
    "/steps?step=1000&drawn=1",
    "/steps?step=1",
    ...["dependence", "variance", "tails", "squares"].map((claim) => `/theory?claim=${claim}`),
  ];
  for (const link of models.flatMap((model) => pages.map((page) => `#/simulate${page}&sim-model=${model}`))) {
    await lab.open(link);
    await lab.expectNumbers();
  }
});
