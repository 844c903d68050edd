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
  const { worker, message, replies, post } = Reflect.get(window, `request ${kind}`);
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

/** Runs in a worker: times each request from its arrival to its last reply, as a peer is timed within its own process. */
function timeAnswers() {
  const [answer, times] = [self.onmessage, /** @type {number[]} */ ([])];
  Reflect.set(self, "times", times);
  self.onmessage = (event) => {
    const start = performance.now();
    answer?.call(self, event);
    times.push(performance.now() - start);
  };
}

/**
 * The page's latest request of this kind: its median time in the worker and as the page sees it, and that worker's memory.
 * @type {(page: Page, kind: keyof typeof KINDS, repeats: number) => Promise<{ ms: number, tripMs: number, megabytes: number }>}
 */
export async function timeRequest(page, kind, repeats) {
  await Promise.all(page.workers().map((worker) => worker.evaluate(timeAnswers)));
  const trips = await page.evaluate(replayRequest, { kind: KINDS[kind], repeats });
  for (const worker of page.workers()) {
    const times = await worker.evaluate(() => Reflect.get(self, "times"));
    if (times?.length !== repeats) continue;
    const bytes = await worker.evaluate("wasm_bindgen().then((program) => program.memory.buffer.byteLength)");
    return { ms: median(times), tripMs: median(trips), megabytes: Number(bytes) / 1e6 };
  }
  throw new Error("No worker answered every request.");
}
