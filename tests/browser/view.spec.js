// The address, the charts' gestures and the layout.
import { FIGURES, ROUTES, expect, test } from "./lab.js";

test("Back, reload and a pasted link restore the view", async ({ lab, page }) => {
  await lab.open("#/simulate");
  await lab.press("ARCH(1)");
  await lab.press("New draws");
  const [link, picture] = [page.url(), await lab.picture("Returns")];
  await lab.go("Fit");
  await lab.select("Shocks", "Student t");
  await page.goBack();
  await expect(page.getByLabel("Shocks", { exact: true }).locator("option:checked")).toHaveText("Normal");
  await page.goBack();
  await expect(page).toHaveURL(link);
  await expect.poll(() => lab.picture("Returns")).toBe(picture);
  await page.reload();
  await expect.poll(() => lab.picture("Returns")).toBe(picture);
});

test("a slider moved just before leaving the page is kept", async ({ lab, page }) => {
  await lab.open("#/simulate");
  // In one go, so that the address cannot be written in between.
  await page.getByRole("slider", { name: "α" }).evaluate((slider) => {
    slider.stepUp();
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    document.querySelector("nav [href^='#/data']").click();
  });
  await expect(page).toHaveURL(/data.*alpha=0.105/);
  await page.goBack();
  await expect(page.getByRole("spinbutton", { name: "α" })).toHaveValue("0.105");
});

test("a damaged link falls back with a notice", async ({ lab, page }) => {
  await lab.open("#/forecast?origin=99999999&horizon=-4&zoom=9e9_9e10&arch-lags=99");
  await expect(page.getByRole("status")).toContainText("(arch-lags, horizon)");
  await lab.expectDrawn(FIGURES.Forecast);
  await lab.open("#/check?column=nothing");
  await lab.press("Use “close”");
  await lab.expectDrawn(FIGURES.Check);
});

test("stacked charts share a read-out and a zoom", async ({ lab, page }) => {
  await lab.open("#/data");
  const whole = await lab.picture("Prices");
  const plot = lab.chart("Returns").locator(".plot");
  const box = await plot.boundingBox();
  await page.mouse.move(box.x + 0.52 * box.width, box.y + 60);
  await expect(page.locator(".readout")).toHaveText([/2008.*Price/, /2008.*Return/]);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.6 * box.width, box.y + 60, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/zoom=/);
  expect(await lab.picture("Prices")).not.toBe(whole);
  await plot.dblclick();
  await expect.poll(() => lab.picture("Prices")).toBe(whole);

  await plot.press("+");
  await expect.poll(() => lab.picture("Prices")).not.toBe(whole);
  const date = await page.locator(".readout strong").first().innerText();
  await plot.press("ArrowLeft");
  await expect(page.locator(".readout strong").first()).not.toHaveText(date);
  await plot.press("Escape");
  await expect.poll(() => lab.picture("Prices")).toBe(whole);
});

test("the dark theme repaints the figures and is remembered", async ({ lab, page }) => {
  await lab.open("#/simulate");
  const light = await lab.picture("Returns");
  await lab.press("Dark theme");
  expect(await lab.picture("Returns")).not.toBe(light);
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 22, 28)");
  await lab.expectDrawn(FIGURES.Simulate);
});

const screens = {
  "a projector": { viewport: { width: 1280, height: 720 }, deviceScaleFactor: 2 },
  "a phone": { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true },
};

for (const [name, screen] of Object.entries(screens)) {
  test.describe(`on ${name}`, () => {
    test.use(screen);
    for (const route of ROUTES) {
      test(`${route} opens cold, sharp, with a control and a figure in view`, async ({ lab, page }) => {
        await lab.open(`#/${route.toLowerCase()}`);
        await lab.finished();
        await lab.expectDrawn(FIGURES[route]);
        const ratios = await page
          .locator("canvas")
          .evaluateAll((all) => all.map((canvas) => canvas.width / canvas.getBoundingClientRect().width));
        ratios.forEach((ratio) => expect(ratio).toBeCloseTo(screen.deviceScaleFactor, 3));
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);

        await expect(page.locator(".controls :is(select, input, button)").first()).toBeInViewport({ ratio: 1 });
        const lead = { Compare: ".ranking table", "Fit/Report": ".stage table" }[route] ?? ".plot";
        const [figure, rail] = await Promise.all(
          [lead, ".rail"].map((part) => page.locator(part).first().boundingBox()),
        );
        expect(figure.y + figure.height).toBeLessThan(screen.isMobile ? rail.y : screen.viewport.height);
      });
    }
  });
}
