// The measurements behind scripts/bench. docs/performance.md describes the method.
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { READS, timePandas, withFile } from "./bench-files.js";
import { memoryGrowth } from "./bench-memory.js";
import { FITS, timePeerFit } from "./bench-peers.js";
import { WORK, timeArchWork, timeOurWork } from "./bench-work.js";
import { serveSite } from "./static-server.js";

/** @typedef {import("@playwright/test").Page} Page */

const REPEATS = 9;
const FRAMES = 240;

/** Each drag as a link and its slider or map. The first is the still page that the others are compared with. */
const DRAGS = {
  "still page": ["#/simulate", ""],
  "β, 5,000 points": ["#/simulate?length=5000", "β memory of variance"],
  "ν, 5,000 points": ["#/simulate?length=5000&shocks=t", "ν degrees of freedom"],
  "forecast origin, 5,030 points": ["#/forecast", "Origin: returns seen"],
  "δ of APARCH with skewed t, 5,000 points": ["#/simulate?length=5000&sim-model=aparch&shocks=skew-t", "δ power"],
  "simulated forecast's origin, 5,030 points": ["#/forecast?model=egarch&dist=t", "Origin: returns seen"],
  "the point on the (α, β) plane": ["#/simulate?pin=1&shock=300_-5", "The (α, β) plane"],
  "β, step by step": ["#/simulate/steps", "β memory of variance"],
  "β, dependence": ["#/simulate/theory", "β memory of variance"],
  "β, two variances": ["#/simulate/theory?claim=variance", "β memory of variance"],
  "β, fat tails": ["#/simulate/theory?claim=tails", "β memory of variance"],
  "β, the squares": ["#/simulate/theory?claim=squares", "β memory of variance"],
  "β, by hand": ["#/fit?by-hand=1", "β memory of variance"],
  "the optimiser's start": ["#/fit/likelihood", "Log-likelihood"],
  "the level of risk": ["#/forecast/risk", "Level, %"],
  "m, in a lab": ["#/labs/historical", "m window"],
  "β, 100,000 points": ["#/simulate?length=100000", "β memory of variance"],
};

/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** @type {(value: number) => number} */
const rounded = (value) => Math.round(value * 100) / 100;

/** @type {(page: Page, address: string) => Promise<void>} */
async function visit(page, address) {
  await page.goto(address);
  await page.waitForTimeout(100);
  await page.waitForSelector('.stage[aria-busy="false"]');
}

/** Runs in the page: keeps the latest request to each kind of worker, and counts the replies to it. */
function recordRequests() {
  const post = Worker.prototype.postMessage;
  const scripts = new WeakMap();
  window.Worker = new Proxy(Worker, {
    construct(target, [script]) {
      const worker = new target(script);
      scripts.set(worker, String(script).split("/").at(-1));
      return worker;
    },
  });
  Worker.prototype.postMessage = function (/** @type {unknown} */ message) {
    const record = { worker: this, message, replies: 0, post };
    this.addEventListener("message", () => record.replies++);
    Reflect.set(window, scripts.get(this), record);
    post.call(this, message);
  };
}

/**
 * Runs in the page: sends that request again, with the page no longer listening, and times it to its last reply.
 * @param {{ script: string, repeats: number }} replay
 * @returns {Promise<number[]>}
 */
async function replayRequest({ script, repeats }) {
  const { worker, message, replies, post } = Reflect.get(window, script);
  const times = [];
  for (let i = 0; i < repeats; i++) {
    const start = performance.now();
    await new Promise((resolve) => {
      let left = replies;
      worker.onmessage = () => --left || resolve(undefined);
      post.call(worker, message);
    });
    times.push(performance.now() - start);
  }
  return times;
}

/** @type {(page: Page, site: string, query: string) => Promise<{ ms: number, loglik: number }>} */
async function timeOurFit(page, site, query) {
  await page.goto("about:blank");
  await visit(page, `${site}#/fit?init=backcast${query}`);
  await page.waitForTimeout(1000);
  const times = await page.evaluate(replayRequest, { script: "worker.js", repeats: REPEATS });
  const text = await page.getByRole("row", { name: "Log-likelihood" }).getByRole("cell").innerText();
  return { ms: median(times), loglik: Number(text.replace("−", "-").replaceAll(",", "")) };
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
  const times = await page.evaluate(replayRequest, { script: "worker.js?reader", repeats: 3 });
  const reader = page.workers().find((worker) => worker.url().endsWith("?reader"));
  const bytes = await reader?.evaluate("wasm_bindgen().then((program) => program.memory.buffer.byteLength)");
  return { ms: median(times), toPageMs, megabytes: Number(bytes) / 1e6 };
}

/**
 * Runs in the page: moves a slider, or the point on a map, one step each frame, back and forth below its starting point.
 * @param {{ label: string, frames: number }} drag
 * @returns {Promise<{ fps: number, scriptMs: number[] }>}
 */
async function moveEachFrame({ label, frames }) {
  const slider = document.querySelector(`[type=range][aria-label="${label}"]`);
  const from = slider instanceof HTMLInputElement ? slider.valueAsNumber : 0;
  const map = label ? document.querySelector(`.map[aria-label^="${label}"]`) : null;
  const scriptMs = [];
  const start = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    const before = performance.now();
    if (slider instanceof HTMLInputElement) {
      slider.valueAsNumber = from - 1 - Math.abs((frame % 60) - 30);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
    map?.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 20 < 10 ? "ArrowDown" : "ArrowUp", bubbles: true }));
    // The page redraws in microtasks, which these outlast.
    for (let i = 0; i < 50; i++) await Promise.resolve();
    scriptMs.push(performance.now() - before);
    await new Promise(requestAnimationFrame);
  }
  return { fps: (1000 * frames) / (performance.now() - start), scriptMs };
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
/** @type {Record<"fits" | "logliks" | "reads" | "work" | "drags" | "memory", Record<string, Record<string, number>>>} */
const results = { fits: {}, logliks: {}, reads: {}, work: {}, drags: {}, memory: {} };
const named = Object.keys(results).filter((part) => process.argv.includes(part));
/** @type {<T>(part: string, cases: Record<string, T>) => [string, T][]} */
const chosen = (part, cases) => (named.length === 0 || named.includes(part) ? Object.entries(cases) : []);
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.addInitScript(recordRequests);
  for (const [name, [query, models]] of chosen("fits", FITS)) {
    const ours = await timeOurFit(page, site.url, query);
    const peers = Object.entries(models).map(([peer, model]) => ({ peer, fit: timePeerFit(peer, model) }));
    const all = [{ peer: "garchlab", fit: ours }, ...peers].flatMap(({ peer, fit }) => (fit ? [{ peer, ...fit }] : []));
    results.fits[name] = Object.fromEntries(all.map(({ peer, ms }) => [peer, rounded(ms)]));
    results.logliks[name] = Object.fromEntries(all.map(({ peer, loglik }) => [peer, rounded(loglik)]));
  }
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
    const [ms, stallMs, peer] = [median(runs.map((run) => run.ms)), median(runs.map((run) => run.stallMs)), timeArchWork(work)];
    results.work[name] = { garchlab: Math.round(ms), arch: Math.round(peer), speed: rounded(peer / ms), stallMs: Math.round(stallMs) };
  }
  for (const deviceScaleFactor of [1, 2]) {
    const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1280, height: 720 }, deviceScaleFactor });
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
  const withSpeed = Object.entries(results.fits).map(([name, times]) => [name, { ...times, "speed against arch": rounded(Number(times.arch) / Number(times.garchlab)) }]);
  console.table(Object.fromEntries(withSpeed));
  console.table(results.logliks);
  console.table(results.reads);
  console.table(results.work);
  console.table(results.drags);
  console.table(results.memory);
}
