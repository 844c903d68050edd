// A first visit over a slow line, to a host that serves gzip.
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { median } from "./bench-requests.js";
import { serveSite } from "./static-server.js";

const BYTES_A_SECOND = 10e6 / 8;
const LATENCY_MS = 20;

/** Runs in the page: the time of the frame after the first drawing on a canvas. */
function watchCanvases() {
  const { stroke } = CanvasRenderingContext2D.prototype;
  const drawn = new Promise((resolve) => {
    CanvasRenderingContext2D.prototype.stroke = function () {
      CanvasRenderingContext2D.prototype.stroke = stroke;
      requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
      Reflect.apply(stroke, this, arguments);
    };
  });
  Reflect.set(window, "drawn", drawn);
}

/**
 * What has arrived when the first figure is drawn, and when that is. The peer is the line itself, carrying those bytes.
 * @type {(browser: import("@playwright/test").Browser, link: string) => Promise<Record<string, number>>}
 */
export async function timeLoading(browser, link) {
  const folder = mkdtempSync(join(tmpdir(), "garchlab-"));
  cpSync("dist", folder, { recursive: true });
  let siteBytes = 0;
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())) {
    const packed = gzipSync(readFileSync(join(entry.parentPath, entry.name)));
    writeFileSync(join(entry.parentPath, `${entry.name}.gz`), packed);
    siteBytes += packed.length;
  }
  const [site, runs] = [await serveSite(folder), /** @type {{ ms: number, bytes: number }[]} */ ([])];
  const line = await slowLine(site.url);
  try {
    for (let run = 0; run < 5; run++) {
      const page = await browser.newPage({ serviceWorkers: "block" });
      await page.addInitScript(watchCanvases);
      const start = Date.now();
      await page.goto(line.url + link, { waitUntil: "commit" });
      const drawn = await page.evaluate(() => Reflect.get(window, "drawn"));
      runs.push({ ms: drawn - start, bytes: line.carried(start, drawn) });
      await page.close();
    }
  } finally {
    line.stop();
    site.stop();
    rmSync(folder, { recursive: true });
  }
  const [ms, bytes] = [median(runs.map((run) => run.ms)), median(runs.map((run) => run.bytes))];
  const ofLine = Math.round((100 * ms) / ((1000 * bytes) / BYTES_A_SECOND)) / 100;
  return { firstFigureKB: Math.round(bytes / 1000), firstFigureMs: ms, ofLine, siteKB: Math.round(siteBytes / 1000) };
}

/**
 * A relay to the server at `address`, whose connections share one slow line.
 * The browser's own throttling misses workers.
 * @type {(address: string) => Promise<{
 *   url: string, carried: (from: number, to: number) => number, stop: () => void
 * }>}
 */
async function slowLine(address) {
  const url = new URL(address);
  const [port, arrivals] = [Number(url.port), /** @type {{ at: number, bytes: number }[]} */ ([])];
  let freeAt = 0;
  const relay = createServer(async (browser) => {
    const server = connect(port, url.hostname);
    browser
      .on("error", () => {})
      .on("close", () => server.destroy())
      .setNoDelay()
      .pipe(server);
    try {
      for await (const chunk of server) {
        if (browser.destroyed) break;
        freeAt = Math.max(freeAt, Date.now()) + (1000 * chunk.length) / BYTES_A_SECOND;
        arrivals.push({ at: freeAt + LATENCY_MS, bytes: chunk.length });
        setTimeout(() => browser.write(chunk), freeAt + LATENCY_MS - Date.now());
        await sleep(Math.max(0, freeAt - Date.now() - 5));
      }
    } catch {
      // The page was closed in the middle of a download.
    }
    setTimeout(() => browser.end(), 2 * LATENCY_MS);
  });
  await new Promise((resolve) => relay.listen(0, url.hostname, () => resolve(undefined)));
  url.port = String(/** @type {import("node:net").AddressInfo} */ (relay.address()).port);
  const carried = (/** @type {number} */ from, /** @type {number} */ to) =>
    arrivals.filter(({ at }) => from <= at && at <= to).reduce((sum, { bytes }) => sum + bytes, 0);
  return { url: url.href, carried, stop: () => void relay.close() };
}
