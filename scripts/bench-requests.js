// Times a request to a worker by itself.

/** @typedef {import("@playwright/test").Page} Page */

/** The first byte of a message is its place in `Request`, in crates/worker. */
const KINDS = { fit: 2, read: 3 };

/** @type {(values: number[]) => number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** @type {(page: Page, address: string) => Promise<void>} */
export async function visit(page, address) {
  await page.goto(address);
  await page.waitForTimeout(100);
  await page.waitForSelector('.stage[aria-busy="false"]');
}

/** Runs in the page: keeps the latest request of each kind, and counts the replies to it. */
export function recordRequests() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (/** @type {Uint8Array} */ message) {
    if (!(message instanceof Uint8Array)) return post.call(this, message);
    const record = { worker: this, message, replies: 0, post };
    this.addEventListener("message", () => record.replies++);
    Reflect.set(window, `request ${message[0]}`, record);
    post.call(this, message);
  };
}

/**
 * Runs in the page: sends that request again, with the page no longer listening.
 * @param {{ kind: number, repeats: number }} replay
 * @returns {Promise<number[]>}
 */
async function replayRequest({ kind, repeats }) {
  // The copy's count of replies no longer rises.
  const { worker, message, replies, post } = { ...Reflect.get(window, `request ${kind}`) };
  Reflect.set(window, `request ${kind}`, { worker, message, replies, post });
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

/** Runs in a worker: times its next request in a loop, as a peer is timed in its process, and then answers it. */
function timeAnswer() {
  const { onmessage: answer, postMessage } = self;
  self.onmessage = (event) => {
    Object.assign(self, { onmessage: answer, postMessage: () => {} });
    const [until, times] = [performance.now() + 1000, /** @type {number[]} */ ([])];
    while (times.length < 3 || performance.now() < until) {
      // The browser's clock is too coarse for one quick run.
      const start = performance.now();
      let runs = 0;
      for (; performance.now() < start + 5; runs++) answer?.call(self, event);
      times.push((performance.now() - start) / runs);
    }
    Object.assign(self, { times, postMessage });
    answer?.call(self, event);
  };
}

/**
 * The page's latest request of this kind: its least time in the worker, its median as the page sees it, and that
 * worker's memory.
 * @type {(page: Page, kind: keyof typeof KINDS, repeats: number) =>
 *   Promise<{ ms: number, tripMs: number, megabytes: number }>}
 */
export async function timeRequest(page, kind, repeats) {
  const trips = await page.evaluate(replayRequest, { kind: KINDS[kind], repeats });
  await Promise.all(page.workers().map((worker) => worker.evaluate(timeAnswer)));
  await page.evaluate(replayRequest, { kind: KINDS[kind], repeats: 1 });
  for (const worker of page.workers()) {
    const times = await worker.evaluate(() => Reflect.get(self, "times"));
    if (!times) continue;
    const bytes = await worker.evaluate("wasm_bindgen().then((program) => program.memory.buffer.byteLength)");
    return { ms: Math.min(...times), tripMs: median(trips), megabytes: Number(bytes) / 1e6 };
  }
  throw new Error("No worker was timed.");
}
