// Times a request to a worker by itself, from the message that asks to the last that answers.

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

/**
 * The median time of the page's latest request of this kind, and the memory of the worker that answers it.
 * @type {(page: Page, kind: keyof typeof KINDS, repeats: number) => Promise<{ ms: number, megabytes: number }>}
 */
export async function timeRequest(page, kind, repeats) {
  const mark = `self.addEventListener("message", () => (self.isTimed = true), { once: true })`;
  await Promise.all(page.workers().map((worker) => worker.evaluate(mark)));
  const times = await page.evaluate(replayRequest, { kind: KINDS[kind], repeats });
  const held = "self.isTimed ? wasm_bindgen().then((program) => program.memory.buffer.byteLength) : 0";
  const bytes = await Promise.all(page.workers().map((worker) => worker.evaluate(held)));
  return { ms: median(times), megabytes: Math.max(...bytes.map(Number)) / 1e6 };
}
