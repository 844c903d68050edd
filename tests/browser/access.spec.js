// WCAG 2.2 AA as far as axe can tell, and touch.
import { AxeBuilder } from "@axe-core/playwright";
import { ROUTES, expect, test } from "./lab.js";

const LINKS = [
  ...ROUTES.map((route) => `#/${route.toLowerCase()}?v=1`),
  "#/lessons?v=1",
  "#/fit?by-hand=1&embed=1",
  "#/labs/range?range=real&bars=series&present=1",
];

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
    .analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.any[0]?.message ?? ""}`)),
      page.url(),
    )
    .toEqual([]);
}

for (const [theme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 390],
]) {
  test(`axe finds nothing in the ${theme} theme at ${width} px`, async ({ lab, page }) => {
    test.slow();
    await page.setViewportSize({ width, height: 800 });
    await page.addInitScript(
      (theme) => location.href === "about:blank" || localStorage.setItem("garchlab.theme.v1", theme),
      theme,
    );
    for (const link of LINKS) {
      await lab.open(`${link}&samples=20&models=garch`);
      await lab.finished();
      await expectAccessible(page);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), link).toBe(width);
    }
    await lab.open("#/lessons");
    await page.locator(".cards a").first().click();
    while (!(await page.getByRole("button", { name: "Finish" }).isVisible())) {
      await lab.settled();
      if (await page.locator(".predict").count()) await expectAccessible(page);
      await page.keyboard.press("PageDown");
      await lab.settled();
    }
    await expectAccessible(page);
    await lab.press("Share");
    await expectAccessible(page);
  });
}

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test("a tap shows a term's meaning, a read-out and a figure's buttons", async ({ lab, page }) => {
    await page.goto(`${lab.site}#/lessons?lesson=arch&at=4`);
    await page.locator("dfn").first().tap();
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
    await lab.open("#/data");
    await lab.chart("Prices").locator(".plot").tap();
    await expect(page.locator(".readout").first()).toBeVisible();
    await lab.chart("Prices").getByRole("button", { name: "Enlarge" }).tap();
    await expect(page.locator("figure:visible")).toHaveCount(1);
  });
});
