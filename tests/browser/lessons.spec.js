// The course, and presenting it.
import { readFileSync, readdirSync } from "node:fs";
import { expect, referenceFit, test } from "./lab.js";

const KEYS = readdirSync("assets/lessons")
  .map((name) => name.replace(".md", ""))
  .filter((key) => key !== "glossary");

/** Checks a view that a lesson has prepared: the figures named are drawn, and every number is there. */
async function expectSound(lab, page) {
  await lab.settled();
  await lab.finished();
  const names = new URLSearchParams(page.url().split("?")[1]).get("figure").split("*");
  await expect(page.locator(".stage > .focused"), page.url()).toHaveCount(names.length);
  await expect(
    page.locator(".banner .notice, .lesson merror, .lesson .unlinked, .stage > .error"),
    page.url(),
  ).toHaveCount(0);
  await expect(page.locator(".lesson [data-number]").filter({ hasText: /…|\{\{|not defined/ }), page.url()).toHaveCount(
    0,
  );
  await lab.expectInked(".focused canvas");
}

for (const key of KEYS) {
  test(`every step of “${key}” opens`, async ({ lab, page }) => {
    const steps = readFileSync(`assets/lessons/${key}.md`, "utf8").match(/^## .*/gm);
    await page.goto(`${lab.site}#/lessons?lesson=${key}`);
    for (const [index, heading] of steps.entries()) {
      await expect(page.locator(".lesson h2")).toHaveText(heading.slice(3));
      await expect(page).toHaveURL(new RegExp(`figure=.*at=${index + 1}`));
      await expectSound(lab, page);
      if (await page.getByRole("button", { name: "Find out" }).isVisible()) {
        await lab.press("Find out");
        await expectSound(lab, page);
      }
      if (index + 1 < steps.length) await lab.press("Next");
    }
    for (const quiz of await page.locator(".quiz").all()) await expect(quiz.locator(".right")).toHaveCount(1);
    await page.locator(".quiz .right summary").first().click();
    await expect(page.getByText("Right.").first()).toBeVisible();
    await lab.press("Finish");
    await expect(page.locator(".cards h2")).toHaveCount(KEYS.length);
  });
}

const MINE = `# Mine
## One
[View](#/fit?v=1&series=mark&figure=estimates)

The [persistence](glossary.md#persistence) of $x^2$ has α = {{fit.alpha1}}, and {{no.such}}.
### Predict
Which?
- This
- That
### Find out
[View](#/simulate?v=1&figure=volatility)

Half fades in {{sim.half-life}}.
## Two
The end.`;

async function withOwnCourse(lab, page) {
  const course = {
    version: 1,
    lessons: ["mine", "empty"],
    series: [{ key: "mark", name: "My mark", file: "dem2gbp.csv" }],
  };
  await page.route("**/course.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: `self.course = ${JSON.stringify(course)}` }),
  );
  await page.route("**/lessons/mine.md", (route) => route.fulfill({ body: MINE }));
  await page.route("**/lessons/empty.md", (route) => route.fulfill({ body: "Nothing" }));
  await lab.open("#/lessons?series=wti");
  await expect(page.getByRole("alert")).toContainText("lessons/empty.md: It has no title");
  await page.getByRole("link", { name: "Mine" }).click();
}

test("a lecturer's own lesson and series need no build, and its numbers follow the controls", async ({ lab, page }) => {
  await withOwnCourse(lab, page);
  await expect(lab.current).toContainText("My mark");
  await expect(page.locator(".prose")).toContainText(
    `α = ${referenceFit("benchmark-fcp-garch").params.alpha1.toFixed(3)}, and {{no.such}}`,
  );
  const [term, meaning] = [page.locator("dfn"), page.getByRole("tooltip")];
  await term.hover();
  await expect(meaning).toBeVisible();
  await page.mouse.move(0, 0);
  await term.focus();
  await expect(meaning).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(meaning).toBeHidden();
  await lab.press("Find out");
  await lab.type("β", "0.4");
  await expect(page.locator(".finding")).toHaveText("Half fades in 1 day.");
  await lab.press("Leave");
  await expect(lab.current).toContainText("Crude oil");
});

test("one key presents, and a clicker steps through the lesson", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await withOwnCourse(lab, page);
  await page.keyboard.press("p");
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
  await expect(page.locator("header")).toBeHidden();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".finding")).toContainText("Half fades");
  const size = (selector) =>
    page.locator(selector).evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  expect(Math.min(await size(".prose"), await size(".focused .plot"))).toBeGreaterThan(17);
  await expect(page.locator(".focused figcaption")).toBeInViewport({ ratio: 1 });
  // With a slider in focus the arrows are its own, and the Page keys still turn.
  await page.getByRole("slider", { name: "α" }).press("ArrowRight");
  expect(await lab.value("α")).toBe(0.105);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".lesson h2")).toHaveText("Two");
  await page.keyboard.press("PageUp");
  await expect(page.locator(".lesson h2")).toHaveText("One");
  await page.keyboard.press("c");
  await expect(page.locator(".rail")).toBeHidden();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Page Down");
  await lab.press("Close");
  await page.keyboard.press("p");
  await expect(page.locator("header")).toBeVisible();
});

test("the links of the teaching plan open", async ({ lab, page }) => {
  const links = readFileSync("docs/teaching.md", "utf8").match(/(?<=8080\/)#\/[^)\s]+/g);
  expect(links.length).toBeGreaterThan(5);
  for (const link of links) {
    await lab.open(link);
    await expect(page.locator(".banner .notice"), link).toHaveCount(0);
    if (link.includes("figure=")) await expect(page.locator(".focused").first(), link).toBeVisible();
  }
});
