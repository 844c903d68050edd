// Whatever has the focus, or is half typed, may be taken off the page at any time.
import { ROUTES, expect, test } from "./lab.js";

const expectAlive = (page) => expect(page.locator(".crash")).toHaveCount(0);

test("the clicker turns a lesson whose figure has been clicked", async ({ lab, page }) => {
  await page.goto(`${lab.site}#/lessons?v=1&lesson=garch&at=1`);
  const head = page.locator(".lesson-head p");
  await expect(head).toContainText("1 of");
  for (let turn = 0; turn < 12; turn++) {
    await lab.settled();
    const plot = page.locator(".plot:visible").first();
    if (await plot.count()) await plot.click();
    await page.keyboard.press("PageDown");
  }
  await expect(head).not.toContainText(/· [123] of/);
  await expectAlive(page);
});

test("Back leaves any page with a chart focused or a number half typed", async ({ lab, page }) => {
  test.setTimeout(300_000);
  await lab.open("#/lessons?v=1&samples=10&models=garch&origins=200");
  let boxes = 0;
  for (const route of ROUTES) {
    const visit = async () => {
      await page.evaluate((path) => (location.hash = location.hash.replace("lessons", path)), route.toLowerCase());
      await page.locator(".plot").first().waitFor();
    };
    const leave = async () => {
      await page.goBack();
      await expect(page.locator(".cards"), route).toBeVisible();
      await expectAlive(page);
    };
    await visit();
    await page.locator(".plot").first().focus();
    await page.keyboard.press("ArrowRight");
    // On a map, the key was a move of its own.
    if (await page.locator(".plot.map:focus").count()) await page.goBack();
    await leave();

    await visit();
    const box = page.getByRole("spinbutton").locator("visible=true").first();
    if (await box.count()) {
      await box.pressSequentially("1");
      boxes++;
    }
    await leave();
  }
  expect(boxes).toBeGreaterThan(12);
});

test("a half-typed value gives way to Back and to Escape, but not to a playback", async ({ lab, page }) => {
  await lab.open("#/simulate");
  await lab.press("New draws");
  const alpha = page.getByRole("spinbutton", { name: "α" });
  await alpha.fill("0.4");
  await page.goBack();
  await expect(alpha).toHaveValue("0.1");
  await alpha.fill("0.4");
  await alpha.press("Escape");
  await alpha.blur();
  await expect(alpha).toHaveValue("0.1");
  expect(page.url()).not.toContain("alpha");

  await lab.open("#/simulate/steps");
  await lab.press("Play");
  const day = page.getByRole("spinbutton", { name: "Day" });
  await day.fill("3");
  await expect(page).toHaveURL(/step=2[6-9]/);
  await expect(day).toHaveValue("3");
});
