// The main path in an ordinary Firefox, which Playwright cannot drive.
// After a build: node tests/firefox.js PATH_TO_FIREFOX
// It leaves a picture of each page in test-results/.
import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { serveSite } from "../scripts/static-server.js";

const site = await serveSite();
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath: process.argv[2],
  defaultViewport: { width: 1280, height: 720 },
});
const [page, errors] = [await browser.newPage(), []];
page.on("pageerror", (error) => errors.push(error.message));
page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
mkdirSync("test-results", { recursive: true });

async function expectText(name, text) {
  for (let tries = 0; !(await page.evaluate(() => document.body.innerText).catch(String)).includes(text); tries++) {
    assert(tries < 300, `${name} never showed “${text}”. ${errors}`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  await page.screenshot({ path: `test-results/firefox-${name}.png` });
  console.log(`✓ ${name}`);
}

const go = (route) => page.click(`nav [href^='#/${route}']`);

try {
  await page.goto(`${site.url}#/simulate?alpha=0.1&beta=0.395`);
  await page.waitForSelector(".slider");
  await page.focus("[type=range][aria-label^='β']");
  await page.keyboard.press("ArrowRight");
  await expectText("simulate", "Half of a shock fades in 1 day");
  await go("data");
  await (await page.waitForSelector("input[type=file]")).uploadFile("assets/data/dem2gbp.csv");
  await expectText("data", "dem2gbp.csv");
  await go("fit");
  // Fiorentini, Calzolari and Panattoni (1996).
  await expectText("fit", "−1,106.61");
  await page.reload();
  await expectText("stored", "−1,106.61");
  await go("check");
  await expectText("check", "Standardised residuals");
  await go("forecast");
  await expectText("forecast", "Drag the origin");
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  site.stop();
  await page.goto(`${site.url}?offline#/labs/jumps`);
  // SciPy, in tests/reference/labs.json.
  await expectText("offline-lab", "−7,460.20");
  await page.goto(`${site.url}?lesson#/lessons?lesson=garch&at=3`);
  await expectText("lesson", "Find out");
  await page.keyboard.press("PageDown");
  await expectText("answer", "Next");
  assert.deepEqual(errors, []);
} finally {
  await browser.close();
  site.stop();
}
