// The measurements behind scripts/bench. docs/performance.md describes the method.
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { DRAGS, FRAMES, moveEachFrame } from "./bench-drags.js";
import { READS, timePandas, withFile } from "./bench-files.js";
import { LENGTHS, timeGrowth } from "./bench-growth.js";
import { timeLoading } from "./bench-loading.js";
import { memoryGrowth } from "./bench-memory.js";
import { FITS, timePeerFit } from "./bench-peers.js";
import { median, recordRequests, timeRequest, visit } from "./bench-requests.js";
import { WORK, timeArchWork, timeOurWork } from "./bench-work.js";
import { serveSite } from "./static-server.js";

/** @typedef {import("@playwright/test").Page} Page */

/** @type {(value: number) => number} */
const rounded = (value) => Math.round(value * 100) / 100;

/** @type {(page: Page, site: string, query: string) => Promise<{ ms: number, tripMs: number, loglik: number }>} */
async function timeOurFit(page, site, query) {
  await page.goto("about:blank");
  await visit(page, `${site}#/fit?init=backcast${query}`);
  await page.waitForTimeout(1000);
  const { ms, tripMs } = await timeRequest(page, "fit", 9);
  const text = await page.getByRole("row", { name: "Log-likelihood" }).getByRole("cell").innerText();
  return { ms, tripMs, loglik: Number(text.replace("−", "-").replaceAll(",", "")) };
}

/** @type {(page: Page, site: string, file: string) => Promise<{ ms: number, toPageMs: number, megabytes: number }>} */
async function timeOurRead(page, site, file) {
  await page.goto("about:blank");
  await visit(page, `${site}#/data`);
  const start = performance.now();
  await page.getByLabel("Upload a file").setInputFiles(file);
  await page.waitForSelector('.stage[aria-busy="false"] .preview[open]', { timeout: 120_000 });
  const toPageMs = performance.now() - start;
  // The fit that follows an upload would compete for the processor.
  await visit(page, page.url().replace("#/data", "#/fit"));
  return { ...(await timeRequest(page, "read", 1)), toPageMs };
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
/**
 * @typedef {"fits" | "logliks" | "trips" | "growth" | "loading" | "reads" | "work" | "drags" | "memory"} Section
 */
/** @type {Record<Section, Record<string, Record<string, number>>>} */
const results = {
  fits: {},
  logliks: {},
  trips: {},
  growth: {},
  loading: {},
  reads: {},
  work: {},
  drags: {},
  memory: {},
};
const named = Object.keys(results).filter((part) => process.argv.includes(part));
/** @type {<T>(part: string, cases: Record<string, T>) => [string, T][]} */
const chosen = (part, cases) => (named.length === 0 || named.includes(part) ? Object.entries(cases) : []);
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(recordRequests);
  for (const [name, [query, models]] of chosen("fits", FITS)) {
    const [times, logliks, trips] = [
      (results.fits[name] ??= {}),
      (results.logliks[name] ??= {}),
      /** @type {number[]} */ ([]),
    ];
    // A shared machine has slow spells, so the programs take turns and each keeps its best.
    for (let turn = 0; turn < 3; turn++) {
      const ours = await timeOurFit(page, site.url, query);
      trips.push(ours.tripMs);
      await page.goto("about:blank");
      for (const program of ["garchlab", ...Object.keys(models)]) {
        const model = models[program];
        const fit = model === undefined ? ours : timePeerFit(program, model);
        if (!fit) continue;
        times[program] = Math.min(times[program] ?? Infinity, rounded(fit.ms));
        logliks[program] = rounded(fit.loglik);
      }
    }
    results.trips[name] = { withMessagesMs: rounded(median(trips)) };
  }
  for (const [name, length] of chosen("growth", LENGTHS)) {
    const figures = Object.entries(await timeGrowth(page, site.url, length));
    results.growth[name] = Object.fromEntries(figures.map(([key, value]) => [key, rounded(value)]));
  }
  for (const [name, link] of chosen("loading", { Simulate: "#/simulate", Fit: "#/fit" }))
    results.loading[name] = await timeLoading(browser, link);
  for (const [name, read] of chosen("reads", READS)) {
    await withFile(read, async (file) => {
      const [{ ms, toPageMs, megabytes }, peer] = [await timeOurRead(page, site.url, file), timePandas(read, file)];
      const figures = { garchlab: ms, pandas: peer.ms, toPageMs, readerMB: megabytes, pandasMB: peer.megabytes };
      const whole = Object.entries(figures).map(([key, value]) => [key, Math.round(value)]);
      results.reads[name] = { ...Object.fromEntries(whole), ofPandas: rounded(ms / peer.ms) };
    });
  }
  await page.close();
  for (const [name, work] of chosen("work", WORK)) {
    const runs = [];
    for (let run = 0; run < 3; run++) {
      const page = await browser.newPage({ serviceWorkers: "block" });
      await visit(page, site.url + work.from);
      await page.waitForTimeout(1000);
      runs.push(await page.evaluate(timeOurWork, work));
      await page.close();
    }
    const [ms, stallMs, peer] = [
      median(runs.map((run) => run.ms)),
      median(runs.map((run) => run.stallMs)),
      timeArchWork(work),
    ];
    results.work[name] = {
      garchlab: Math.round(ms),
      arch: Math.round(peer),
      speed: rounded(peer / ms),
      stallMs: Math.round(stallMs),
    };
  }
  for (const deviceScaleFactor of [1, 2]) {
    const page = await browser.newPage({
      serviceWorkers: "block",
      viewport: { width: 1280, height: 720 },
      deviceScaleFactor,
    });
    let still = 0;
    for (const [name, [link, label = ""]] of chosen("drags", DRAGS)) {
      await visit(page, site.url + link);
      await page.waitForSelector(".progress.running", { state: "detached" });
      const { fps, scriptMs } = await page.evaluate(moveEachFrame, { label, frames: FRAMES });
      still ||= fps;
      const figures = { fps: rounded(fps), ofStill: rounded(fps / still), scriptMs: rounded(median(scriptMs)) };
      results.drags[`${name}, pixel ratio ${deviceScaleFactor}`] = figures;
    }
    await page.close();
  }
  if (chosen("memory", { once: true }).length > 0) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await visit(page, site.url);
    results.memory = await memoryGrowth(page);
  }
} finally {
  await browser.close();
  site.stop();
}

if (process.argv.includes("--json")) {
  console.log(JSON.stringify(results));
} else {
  const withSpeed = Object.entries(results.fits).map(([name, times]) => [
    name,
    { ...times, "speed against arch": rounded(Number(times.arch) / Number(times.garchlab)) },
  ]);
  console.table(Object.fromEntries(withSpeed));
  for (const [part, table] of Object.entries(results)
    .slice(1)
    .filter(([, table]) => Object.keys(table).length > 0)) {
    console.log(part);
    console.table(table);
  }
}
