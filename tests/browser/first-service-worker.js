// The service worker of release 690e520, which returning visitors have installed. Its code must stay as it is.
/* global RELEASE, FILES, importScripts */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Caches belong to the origin, which may hold several copies of the site.
const PREFIX = `garchlab ${scope} `;
const [OWN, COURSE] = [PREFIX + RELEASE, `${PREFIX}course`];
/** The files that whoever hosts the site may edit. */
const EDITABLE = /^(course\.js$|lessons\/|data\/)/;
/** After this many milliseconds without an answer, the stored copy of such a file serves. */
const PATIENCE = 2000;

try {
  importScripts("course.js");
} catch {
  // The page reports a broken course.js.
}

async function install() {
  const fresh = (/** @type {string} */ file) => new Request(file, { cache: "no-cache" });
  const [own, edited] = await Promise.all([caches.open(OWN), caches.open(COURSE)]);
  const index = await fetch(fresh("./"));
  if (!(await index.clone().text()).includes(RELEASE)) throw new Error("The site is half way through an upgrade.");
  await own.addAll(FILES.filter((file) => !EDITABLE.test(file)).map(fresh));
  await own.put("./", index);
  await edited.addAll(FILES.filter((file) => file.startsWith("data/")).map(fresh));
  // A lesson may have been removed, and one that is listed may be missing.
  const added = [
    ...(self.course?.lessons ?? []).map((key) => `lessons/${key}.md`),
    ...(self.course?.series ?? []).map(({ file }) => `data/${file}`),
  ];
  await Promise.allSettled(["course.js", "lessons/glossary.md", ...added].map((file) => edited.add(fresh(file))));
}

async function activate() {
  // The release that was last in use stays, for a tab that is still open on it. Others may have come and never run.
  const record = await caches.open(COURSE);
  const kept = [OWN, COURSE, await (await record.match("in-use"))?.text()];
  await record.put("in-use", new Response(OWN));
  const unused = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && !kept.includes(name));
  await Promise.all(unused.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} address */
async function latest(address) {
  const cache = await caches.open(COURSE);
  const stored = await cache.match(address);
  const fetched = fetch(address, { cache: "no-cache" }).then(async (response) => {
    // A hall's sign-in page comes by redirection, or as HTML.
    const isSound = response.ok && !response.redirected && !response.headers.get("content-type")?.includes("html");
    if (isSound) await cache.put(address, response.clone()).catch(() => {});
    return isSound ? response : (stored ?? response);
  });
  if (!stored) return fetched;
  return Promise.race([fetched.catch(() => stored), new Promise((resolve) => setTimeout(resolve, PATIENCE, stored))]);
}

/** @param {Request} request */
async function answer(request) {
  const path = request.url.slice(scope.length).split(/[?#]/)[0];
  if (EDITABLE.test(path)) return latest(scope + path);
  const file = path === "index.html" ? scope : scope + path;
  const how = { ignoreVary: true };
  const stored = (await caches.match(file, { ...how, cacheName: OWN })) ?? (await caches.match(file, how));
  return stored ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => void worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(answer(event.request));
});
