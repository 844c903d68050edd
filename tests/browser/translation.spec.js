// The page under the browser's translation, which puts nodes of its own in the place of the app's text nodes.
import { ROUTES, expect, test as base } from "./lab.js";

const test = base.extend({
  // In a window of its own, as a tab in the background draws one frame a second.
  untranslated: async ({ browser }, use) => {
    const other = await browser.newPage();
    await use(other);
    await other.close();
  },
});

/** Runs in the page: translates it, and all that is added later, into the same words. */
function translate(way) {
  const replace = {
    // As Chrome does.
    font(node) {
      const [outer, inner] = [document.createElement("font"), document.createElement("font")];
      inner.textContent = node.data;
      outer.append(inner);
      node.parentNode.replaceChild(outer, node);
    },
    // Neighbouring texts become one sentence.
    sentence(node) {
      const before = node.previousSibling;
      const font = before?.nodeName === "FONT" ? before : document.createElement("font");
      font.textContent += node.data;
      node.before(font);
      node.remove();
    },
    text: (node) => node.replaceWith(new Text(node.data)),
  }[way];
  const done = new WeakSet();
  const pass = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes.filter((node) => !done.has(node) && node.data.trim())) {
      const parent = node.parentElement;
      if (parent.closest("font, script, [translate=no]")) continue;
      const old = new Set(parent.childNodes);
      replace(node);
      for (const child of parent.childNodes) if (!old.has(child)) done.add(child);
    }
  };
  pass();
  setInterval(pass, 300);
}

const words = (page) => page.evaluate(() => document.querySelector("main").textContent);

const SMALL = "samples=10&models=garch*gjr&origins=200";
const BEFORE = `v=1&${SMALL}&series=vix`;
const AFTER = `v=1&${SMALL}&series=us-market&dist=t&alpha=0.3&beta=0.5&seed=4&m=50&spot=110`;

test("every view keeps up to date while it is translated", async ({ lab, page, untranslated }) => {
  test.setTimeout(400_000);
  await lab.open(`#/simulate?${BEFORE}`);
  await page.evaluate(translate, "font");
  for (const route of ROUTES.map((route) => route.toLowerCase())) {
    await lab.open(`#/${route}?${BEFORE}`);
    await lab.finished();
    await expect(page.locator(".stage font").first()).toBeAttached();
    await lab.open(`#/${route}?${AFTER}`);
    await untranslated.goto(page.url());
    await lab.finished();
    await expect(untranslated.locator(".stage")).toHaveAttribute("aria-busy", "false");
    await expect(async () => expect(await words(page), route).toBe(await words(untranslated))).toPass({
      timeout: 30_000,
    });
  }
});

for (const way of ["font", "sentence", "text"]) {
  test(`estimates follow the series and the model under a translation by ${way}`, async ({
    lab,
    page,
    untranslated,
  }) => {
    await lab.open("#/fit");
    await page.evaluate(translate, way);
    for (const [menu, option] of [
      ["Series", "Crude oil (WTI)"],
      ["Variance", "EGARCH"],
      ["Series", "VIX"],
      ["Variance", "Constant"],
    ]) {
      await lab.select(menu, option);
      await page.waitForTimeout(400);
      await untranslated.goto(page.url());
      await expect(async () => expect(await words(page)).toBe(await words(untranslated))).toPass({ timeout: 20_000 });
    }
  });
}

test("formulas and symbols are marked as not to be translated", async ({ lab, page }) => {
  for (const link of ["#/fit", "#/simulate/steps", "#/labs/implied", "#/lessons?v=1&lesson=garch&at=1"]) {
    await lab.open(link);
    await expect(page.locator("math").first()).toBeAttached();
    await expect(page.locator(":is(math, var, .symbol):not([translate=no])"), link).toHaveCount(0);
  }
});
