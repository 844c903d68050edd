import { FIGURES, expect, test } from "./lab.js";

const slider = (page, name) => page.getByRole("slider", { name });

test("dragging a slider changes the figures and the numbers", async ({ lab, page }) => {
  await lab.open("");
  await lab.expectDrawn(FIGURES.Simulate);
  // ln ½ / ln 0.98 = 34.3.
  await expect(lab.cells("Half-life").first()).toHaveText("34 days");
  const titles = ["Returns", "Conditional volatility", "Forecast", "ACF of squares", "QQ plot against the normal"];
  const pictures = () => Promise.all(titles.map((title) => lab.picture(title)));
  const before = await pictures();

  const box = await slider(page, "β").boundingBox();
  await page.mouse.move(box.x + 0.86 * box.width, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.5 * box.width, box.y + box.height / 2, { steps: 8 });
  await page.mouse.up();
  await expect(page).toHaveURL(/beta=0\.5$/);
  await expect(lab.cells("Persistence").first()).toHaveText("0.600");
  await expect(lab.cells("Long-run variance").first()).toHaveText("0.0500");
  await expect(page.locator(".equation")).toContainText("0.500");
  await lab.settled();
  (await pictures()).forEach((picture, i) => expect(picture, titles[i]).not.toBe(before[i]));

  // The draws did not change, so the old parameters give the old path.
  await lab.press("Stock index");
  expect(await lab.picture("Returns")).toBe(before[0]);
  await lab.press("New draws");
  expect(await lab.picture("Returns")).not.toBe(before[0]);
});

test("presets show their moments, or why there are none", async ({ lab, page }) => {
  // Long-run variance, half-life and kurtosis from the closed forms of Bollerslev (1986).
  const presets = {
    "White noise": ["1.00", "0 days", "3.00", "no clustering"],
    "ARCH(1)": ["0.500", "3.1 days", "infinite", "needs E(αz² + β)² < 1"],
    "GARCH(1,1)": ["0.500", "3.1 days", "3.18", "Half of a shock fades in 3.1 days"],
    Integrated: ["none", "none", "none", "never fades"],
    Explosive: ["none", "none", "none", "long-run variance does not exist"],
  };
  await lab.open("#/simulate");
  for (const [name, [variance, halfLife, kurtosis, words]] of Object.entries(presets)) {
    await lab.press(name);
    await expect(lab.cells("Long-run variance").first()).toHaveText(variance);
    await expect(lab.cells("Half-life").first()).toHaveText(halfLife);
    await expect(lab.cells("Kurtosis").first()).toHaveText(kurtosis);
    await expect(page.locator(".stage")).toContainText(words);
    await lab.expectDrawn(FIGURES.Simulate);
  }
});

test("every slider at either end draws", async ({ lab, page }) => {
  await lab.open("#/simulate?shocks=t");
  const names = ["ω", "α", "β", "ν", "Length"];
  for (const name of names) await slider(page, name).press("Home");
  // A Gray code visits all 32 corners, moving one slider at a time.
  const atTop = names.map(() => false);
  for (let step = 1; step <= 32; step++) {
    await expect(page).toHaveURL(atTop[4] ? /length=100000/ : /length=50/);
    await lab.expectDrawn(FIGURES.Simulate);
    const index = Math.min(Math.log2(step & -step), 4);
    atTop[index] = !atTop[index];
    await slider(page, names[index]).press(atTop[index] ? "End" : "Home");
    await lab.settled();
  }
  for (const [link, sliders, figures] of [
    ["#/forecast", ["Origin", "Periods ahead"], FIGURES.Forecast],
    ["#/check", ["Lags"], FIGURES.Check],
    ["#/data", ["Lags"], FIGURES.Data],
  ]) {
    await lab.open(link);
    for (const key of ["Home", "End"]) {
      for (const name of sliders) {
        await slider(page, name).press(key);
        await lab.expectDrawn(figures);
      }
    }
  }
});

test("a number box corrects what is out of range, and says so", async ({ lab, page }) => {
  await lab.open("#/simulate");
  await lab.type("α", "7");
  await expect(page.getByRole("alert")).toHaveText("Enter a number from 0 to 1.");
  await expect(page.getByRole("spinbutton", { name: "α" })).toHaveValue("1");
  await lab.type("β", "");
  await expect(page.getByRole("spinbutton", { name: "β" })).toHaveValue("0.88");
  await expect(page.locator(".stage")).toContainText("The path stops on day");
  await lab.expectDrawn(FIGURES.Simulate);
});

test("fitting a path shows the estimates beside the truth", async ({ lab, page }) => {
  await lab.open("#/simulate?length=20000&shocks=t&nu=8");
  await lab.press("Fit this path");
  await expect(lab.current).toContainText(/Simulated path.*GARCH\(1,1\)-t/);
  for (const [symbol, expected] of Object.entries({ μ: 0, ω: 0.02, α: 0.1, β: 0.88, ν: 8 })) {
    const [truth, estimate, error] = await lab.numbers(symbol);
    expect(truth).toBe(expected);
    expect(Math.abs(estimate - truth)).toBeLessThan(4 * error);
  }
  const estimates = await page.getByRole("table", { name: "Estimates" }).innerText();
  await lab.go("Simulate");
  await lab.press("White noise");
  await lab.go("Fit");
  await page.reload();
  await expect(page.getByRole("table", { name: "Estimates" })).toHaveText(estimates, { useInnerText: true });
});
