// A lecture's worth of rough use. WANDER=seed,seed,… takes other walks.
import { ROUTES, expect, test } from "./lab.js";

/** Numbers from 0 to 1, by Park and Miller's generator. */
function dice(seed) {
  let state = (seed * 7919 + 104_729) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Runs in the page: works one control, often to an extreme. Sizes stay modest, so that the walk ends in minutes. */
function poke([which, how]) {
  const isSafe = (control) =>
    !control.disabled &&
    !/Print|Download|Table in|Reproduce|usual family|Forget|Paste|Play|Search/.test(
      control.closest("label, button")?.textContent ?? "",
    );
  const controls = [
    ...document.querySelectorAll(".controls :is(input:not([type=file], [type=date]), select, button)"),
  ].filter(isSafe);
  const control = controls[Math.floor(which * controls.length)];
  if (!control) return;
  const isSize = /length|days|returns in|samples|size|origins|periods|lags|MA|AR/i.test(
    control.ariaLabel ?? control.closest("label")?.textContent ?? "",
  );
  if (control.type === "range")
    control.value = String(Math.round(control.max * Math.min(Math.max(2 * how - 0.5, 0), isSize ? 0.4 : 1)));
  else if (control.role === "spinbutton")
    control.value = ["", "0", "-1e308", "1e-300", "0.5", isSize ? "2" : "1e308"][Math.floor(6 * how)];
  else if (control.tagName === "SELECT")
    control.selectedIndex = Math.floor(how * (isSize ? Math.min(2, control.length) : control.length));
  else return control.click();
  control.dispatchEvent(new Event(control.type === "range" ? "input" : "change", { bubbles: true }));
}

/** Uses the real mouse and keyboard, and leaves the focus where it falls. */
async function fumble(page, roll) {
  const any = async (locator) => {
    const all = await locator.locator("visible=true").elementHandles();
    return all[Math.floor(roll() * all.length)];
  };
  const pick = (list) => list[Math.floor(roll() * list.length)];
  const kind = roll();
  if (kind < 0.5) {
    const plot = await any(page.locator(".plot"));
    const area = await plot?.evaluate((plot) => {
      plot.scrollIntoView({ block: "center" });
      return plot.getBoundingClientRect().toJSON();
    });
    if (!area) return;
    // The buttons in its lower right corner open a dialog, which would end the walk.
    const spot = () => [area.x + 0.8 * roll() * area.width, area.y + 0.8 * roll() * area.height];
    await page.mouse.move(...spot());
    await page.mouse.down();
    if (roll() < 0.5) await page.mouse.move(...spot(), { steps: 3 });
    // A clicker may be pressed in the middle of a drag.
    if (roll() < 0.2) await page.keyboard.press("PageDown");
    await page.mouse.up();
  } else if (kind < 0.8) {
    const box = await any(page.locator(".controls :is([role=spinbutton], [type=date])"));
    await box?.evaluate((box) => (box.focus(), box.select()));
    if (box) await page.keyboard.type(pick(["0,", "-", "1", "2e", "0.2"]));
  } else {
    await page.keyboard.press(pick(["PageDown", "PageUp", "ArrowLeft", "Escape", "+"]));
  }
}

const quiet = async (tab) => {
  await tab.waitForTimeout(400);
  await expect(tab.locator(".stage[aria-busy=true]:not(body:has(.crash) *), .progress.running"), tab.url()).toHaveCount(
    0,
    { timeout: 90_000 },
  );
  await tab.waitForTimeout(200);
};

for (const seed of (process.env.WANDER ?? "1").split(",").map(Number)) {
  test(`walk ${seed} through every page meets no fault and no stale result`, async ({ lab, page, context }) => {
    test.setTimeout(600_000);
    const roll = dice(seed);
    const results = (tab) => tab.locator(".stage table").allTextContents();
    await lab.open("#/simulate?v=1&samples=10&models=garch&origins=200");
    // Going to a neighbour first tries the pages that are most alike.
    const order =
      seed % 2
        ? ROUTES
        : ROUTES.map((route) => [roll(), route])
            .sort()
            .map((pair) => pair[1]);
    for (const route of order) {
      const there = () =>
        page.evaluate(
          (path) => (location.hash = `#/${path}?${location.hash.split("?")[1] ?? ""}`),
          route.toLowerCase(),
        );
      await there();
      for (let move = 0; move < 18; move++) {
        const kind = roll();
        if (kind < 0.08)
          await page.setViewportSize({
            width: 360 + Math.floor(1200 * roll()),
            height: 400 + Math.floor(500 * roll()),
          });
        else if (kind < 0.18) await page.goBack().then(there);
        else if (kind < 0.45) await fumble(page, roll);
        else await page.evaluate(poke, [roll(), roll()]);
        await page.waitForTimeout(60 * roll());
      }
      await quiet(page);
      await expect(page.locator(".crash"), page.url()).toHaveCount(0);
      await lab.expectNumbers();
      expect(
        await page.locator(".plot canvas").evaluateAll((all) => all.filter((canvas) => !canvas.style.width).length),
        page.url(),
      ).toBe(0);
      // Nothing is stale if a new tab, which has no past, shows the same tables.
      const fresh = await context.newPage();
      await fresh.goto(page.url());
      await fresh.locator(".stage").waitFor();
      await quiet(fresh);
      if (!(await page.locator(".stage > .error, .stage > .question").count()))
        expect.soft(await results(page), page.url()).toEqual(await results(fresh));
      await fresh.close();
    }
  });

  test(`walk ${seed} through every lesson with a clicker meets no fault`, async ({ lab, page }) => {
    test.setTimeout(600_000);
    const roll = dice(seed);
    await lab.open("#/lessons");
    const links = await page.locator(".cards a").evaluateAll((all) => all.map((link) => link.href));
    expect(links.length).toBeGreaterThan(7);
    for (const link of links) {
      await page.goto(link);
      await expect(page.locator(".lesson-head p")).toContainText("1 of");
      for (let move = 0; move < 10; move++) {
        await fumble(page, roll);
        await page.waitForTimeout(100 * roll());
        if (roll() < 0.15) await page.goBack();
        else await page.keyboard.press("PageDown");
        await page.waitForTimeout(200 * roll());
      }
      await quiet(page);
      await expect(page.locator(".crash"), page.url()).toHaveCount(0);
      await lab.expectNumbers();
    }
  });
}

test("a worker that dies is replaced, and the user is told", async ({ lab, page }) => {
  await lab.open("#/labs/implied");
  for (const worker of page.workers())
    await worker.evaluate(() => (self.onmessage = () => reportError(new Error("lost"))));
  await lab.choose("Option", "Put");
  await expect(page.getByRole("alert").first()).toContainText("worker stopped");
  await lab.press("Try again");
  await expect(lab.cells("The call")).toBeVisible();
  lab.errors = lab.errors.filter((error) => !error.includes("lost"));
});

test("after a panic, a reload brings back the view and the upload", async ({ lab, page }) => {
  await lab.open("#/data");
  await lab.upload("nasdaq.csv");
  await expect(lab.current).toContainText("nasdaq.csv");
  await lab.go("Check");
  await page.evaluate(() => dispatchEvent(new Event("garchlab-panic")));
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Reload" }).click()]);
  await expect(lab.current).toContainText("nasdaq.csv");
  await expect(page.getByRole("list", { name: "Checklist" })).toBeVisible();
});
