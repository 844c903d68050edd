// Whether the page's memory stays flat through a lecture's worth of use.

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Runs in the page: moves a slider 2,000 times, and then makes 200 fits, each on another page.
 * @param {number} share How much of that to do.
 */
async function lecture(share) {
  const frame = () => new Promise(requestAnimationFrame);
  const visit = async (/** @type {string} */ link) => {
    location.hash = link;
    do await frame().then(frame);
    while (document.querySelector(".stage[aria-busy=true], .progress.running"));
  };
  await visit("#/simulate");
  const slider = /** @type {HTMLInputElement} */ (document.querySelector("[type=range][aria-label^='β']"));
  for (let move = 0; move < 2000 * share; move++) {
    slider.valueAsNumber = 100 + (move % 70);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await frame();
  }
  const pages = ["fit", "check", "data", "forecast", "labs/historical"];
  for (let fit = 0; fit < 200 * share; fit++) await visit(`#/${pages[fit % 5]}?dist=${fit % 2 ? "t" : "normal"}`);
  await visit("#/simulate");
}

/** @type {(page: Page) => Promise<Record<string, number>>} */
async function held(page) {
  const tools = await page.context().newCDPSession(page);
  await tools.send("HeapProfiler.collectGarbage");
  await page.waitForTimeout(500);
  await tools.send("HeapProfiler.collectGarbage");
  const [{ usedSize }, { nodes }] = [
    await tools.send("Runtime.getHeapUsage"),
    await tools.send("Memory.getDOMCounters"),
  ];
  const wasm = await page.evaluate(async () => {
    const app = await import(
      new URL(
        `${document.querySelector("[data-release]")?.getAttribute("data-release")}/garchlab-app.js`,
        location.href,
      ).href
    );
    return (await app.default()).memory.buffer.byteLength;
  });
  return { "WebAssembly, KB": wasm / 1000, "script heap, KB": usedSize / 1000, "document nodes": nodes };
}

/**
 * What the page holds after a warm-up, and after the whole lecture. Its peer is its own earlier self.
 * @type {(page: Page) => Promise<Record<string, Record<string, number>>>}
 */
export async function memoryGrowth(page) {
  await page.evaluate(lecture, 0.1);
  const before = await held(page);
  await page.evaluate(lecture, 1);
  const rows = Object.entries(await held(page)).map(([name, after]) => {
    const first = before[name] ?? NaN;
    return [
      name,
      { before: Math.round(first), after: Math.round(after), ratio: Math.round((100 * after) / first) / 100 },
    ];
  });
  return Object.fromEntries(rows);
}
