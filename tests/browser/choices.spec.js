// No choice is dropped or changed without a word, and Back undoes each.
import { bundledRows, expect, test } from "./lab.js";

const box = (page, name) => page.getByRole("spinbutton", { name });
const entries = (page) => page.evaluate(() => history.length);

test("a number box takes a decimal comma, and says when it takes another value", async ({ lab, page }) => {
  await lab.open("#/simulate?v=1&sim-model=gjr");
  await box(page, "α").fill("");
  await box(page, "α").pressSequentially("0,1\n");
  await expect(box(page, "α")).toHaveValue("0.1");
  await lab.type("Length in days", "2,500");
  await expect(page).toHaveURL(/alpha=0.1&length=2500/);

  await lab.type("β", "a lot");
  await expect(box(page, "β")).toHaveValue("0.88");
  await expect(page.getByRole("alert")).toHaveText("Enter a number from 0 to 1.");
  await lab.type("γ", "-0,4");
  await expect(box(page, "γ")).toHaveValue("-0.1");
  await expect(page.getByRole("status")).toContainText("γ stops at −α");

  await lab.open("#/fit");
  await page.getByText("Hold parameters fixed").click();
  await lab.type("Hold beta1 at", "0,9");
  await expect(lab.cells("β")).toContainText(["0.9000", "fixed"]);
  await lab.type("Hold beta1 at", "0.9.1");
  await expect(page.getByRole("alert")).toContainText("Enter a number for β");
  await expect(box(page, "Hold beta1 at")).toHaveValue("0.9");
});

test("Back undoes a drag, a held key or a typed value, one entry each", async ({ lab, page }) => {
  await lab.open("#/simulate");
  const start = await entries(page);
  const slider = page.getByRole("slider", { name: "β" });
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 0.85 * width, y + height / 2);
  await page.mouse.down();
  for (const share of [0.7, 0.6, 0.5]) {
    await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
    // Long enough for the address to be written.
    await page.waitForTimeout(300);
  }
  await page.mouse.up();
  const dragged = await lab.value("β");
  for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down("ArrowLeft");
  await page.keyboard.up("ArrowLeft");
  const keyed = await lab.value("β");
  await lab.type("α", "0.2");
  await lab.type("α", "0.3");
  await lab.dragTo("The (α, β) plane", 0.1, 0.1);
  expect((await entries(page)) - start).toBe(5);

  for (const [alpha, beta] of [
    [0.3, keyed],
    [0.2, keyed],
    [0.1, keyed],
    [0.1, dragged],
    [0.1, 0.88],
  ]) {
    await page.goBack();
    await expect.poll(async () => [await lab.value("α"), await lab.value("β")]).toEqual([alpha, beta]);
  }
  expect(keyed).toBeCloseTo(dragged - 0.025, 9);
});

for (const delay of [0, 120, 900]) {
  test(`a date that is typed with ${delay} ms between keys is applied whole`, async ({ lab, page }) => {
    await lab.open("#/data");
    const to = page.getByLabel("To", { exact: true });
    await to.focus();
    await page.keyboard.type("06302010", { delay });
    await expect(page).toHaveURL(/to=2010-06-30/);
    await expect(to).toHaveValue("2010-06-30");
    await expect(page.locator(".reading")).toContainText("30 Jun 2010");
  });
}

test("a second date does not undo one that is still being applied", async ({ lab, page }) => {
  await lab.open("#/data");
  await page.locator(".dates input").evaluateAll((boxes) => {
    for (const [index, date] of ["2005-01-03", "2010-06-30"].entries()) {
      boxes[index].value = date;
      boxes[index].dispatchEvent(new Event("change"));
    }
  });
  await expect(page).toHaveURL(/from=2005-01-03&to=2010-06-30/);
});

test("a bundled series comes back with its dates", async ({ lab, page }) => {
  await lab.open("#/data?v=1&from=2005-01-03&periods=250");
  await lab.select("Series", "VIX");
  expect(page.url()).not.toMatch(/from|periods/);
  await lab.select("Series", "S&P 500");
  await expect(page).toHaveURL(/from=2005-01-03&periods=250/);
});

test("a held weight goes with its regressor", async ({ lab, page }) => {
  await lab.open("#/fit?v=1&series=eurusd&regressor=gbp&regressor=jpy&fix=x1_0.5");
  await page.getByRole("button", { name: /^Remove gbp/ }).click();
  await expect(page).not.toHaveURL(/gbp/);
  expect(page.url()).not.toContain("fix=");
});

test("a held ω is freed for returns in another unit, with a notice", async ({ lab, page }) => {
  await lab.open("#/data?v=1&fix=omega_0.02*beta1_0.9");
  await lab.select("Series", "NASDAQ Composite");
  await expect(page).toHaveURL(/nasdaq.*fix=omega_0.02\*beta1_0.9/);
  const fractions = bundledRows("dem2gbp.csv").map((row) => row.at(-1) / 100);
  await lab.upload("fractions.csv", ["return", ...fractions].join("\n"));
  await expect(page).toHaveURL(/fractions.csv.*fix=beta1_0.9/);
  await expect(page.locator(".banner")).toContainText("No longer held: ω.");
  await page.goBack();
  await expect(page).toHaveURL(/nasdaq.*fix=omega_0.02/);
});

const WAYS_OUT = {
  Leave: (lab) => lab.press("Leave"),
  "the Lessons tab": (lab) => lab.go("Lessons"),
  "Leave after a reload": async (lab) => {
    await lab.page.reload();
    await lab.press("Leave");
  },
};

for (const [way, leave] of Object.entries(WAYS_OUT)) {
  test(`leaving a lesson by ${way} brings back the user's own series`, async ({ lab, page }) => {
    await lab.open("#/fit?v=1&series=wti&from=2000-01-04&model=gjr");
    await page.goto(`${lab.site}#/lessons?v=1&lesson=returns&at=1`);
    await expect(page.locator(".lesson-head p")).toContainText("1 of");
    await lab.settled();
    await page.keyboard.press("PageDown");
    await expect(lab.current).not.toContainText("Crude oil");
    await leave(lab);
    await expect(page).toHaveURL(`${lab.site}#/lessons?v=1&series=wti&from=2000-01-04&model=gjr`);
  });
}

test("Fit this path fits by likelihood", async ({ lab, page }) => {
  await lab.open("#/simulate?v=1&by-hand=1");
  await lab.press("Fit this path");
  await expect(page.getByRole("table", { name: "Estimates" })).toBeVisible();
});

test("a double click on Cancel cancels, and quick clicks still step", async ({ lab, page }) => {
  await page.goto(`${lab.site}#/fit/sampling?v=1&samples=1000&size=5000&sim-model=aparch`);
  await page.getByRole("button", { name: "Cancel" }).dblclick({ delay: 80 });
  await page.waitForTimeout(300);
  await expect(page.locator(".progress")).toContainText("Cancelled.");
  await page.getByRole("button", { name: "Continue" }).click();
  await expect(page.getByRole("button", { name: "Cancel" })).toBeVisible();

  await lab.open("#/simulate/steps");
  await page.getByRole("button", { name: /^Step:/ }).click({ clickCount: 4, delay: 30 });
  await expect(box(page, "Day")).toHaveValue("27");
});
