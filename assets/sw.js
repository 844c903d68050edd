// The service worker. scripts/release/finish.js puts RELEASE and FILES before this text.
// A release's programs and styles are stored whole or not at all. It takes over only when no tab uses the last one, or
// when the user asks. The course's files follow the host whenever it answers, and so does the site's removal.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Caches belong to the origin, which may hold several copies of the site.
const PREFIX = `garchlab ${scope} `;
const OWN = PREFIX + RELEASE;
const COURSE = `${PREFIX}course`;
/** The files that whoever hosts the site may edit or remove. */
const EDITABLE = /^(course\.js$|lessons\/|data\/)/;
/** The kinds of file that a release cannot run without. */
const ESSENTIAL = /\.(js|wasm|css)$/;
/** The statuses by which a host says that it has no such file. */
const GONE = [404, 410];
/** After this many milliseconds without an answer from the host, what is stored serves. */
const PATIENCE = 2000;

try {
  importScripts("course.js");
} catch {
  // The page reports a broken course.js.
}

/** The files that course.js names. */
function listedFiles() {
  const lessons = Array.isArray(self.course?.lessons) ? self.course.lessons : [];
  const series = Array.isArray(self.course?.series) ? self.course.series : [];
  return [...[...lessons, "glossary"].map((key) => `lessons/${key}.md`), ...series.map((own) => `data/${own?.file}`)];
}

const bundledSeries = () => FILES.filter((file) => file.startsWith("data/"));

/**
 * Asks the host for a file, and waits for all of it. The answer is a copy, because a browser refuses to open a page
 * that came by redirection, and would reuse a file without asking if it kept the host's lifetime.
 * @param {string} file
 */
async function download(file) {
  const response = await fetch(scope + file, { cache: "no-cache" });
  const body = await response.blob();
  const headers = new Headers(response.headers);
  for (const name of ["content-encoding", "content-length", "vary"]) headers.delete(name);
  headers.set("cache-control", "no-cache");
  return new Response(body.size ? body : null, { status: response.status, headers });
}

/**
 * Whether this is the file that was asked for. A sign-in page, or a host's page for missing files, comes as HTML.
 * @param {Response} response
 */
async function isFile(response) {
  if (!response.ok) return false;
  const isHtml = response.headers.get("content-type")?.includes("html");
  return !isHtml || !/<(!doctype|html|head|body|title|meta|form|script|h1|p)\b/i.test(await response.clone().text());
}

/**
 * Whether an answer that is not the file means that the host has none. Some hosts say so with 403 or with a page, but
 * so does one that wants a sign-in, and that one withholds this script too.
 * @param {Response} response
 */
async function isWithdrawn(response) {
  if (GONE.includes(response.status)) return true;
  return (response.ok || response.status === 403) && isFile(await download("sw.js"));
}

/**
 * What `work` gives, or `fallback` if it fails or is slow.
 * @template T
 * @param {Promise<T>} work
 * @param {T} fallback
 * @returns {Promise<T>}
 */
function patiently(work, fallback) {
  return Promise.race([work.catch(() => fallback), new Promise((resolve) => setTimeout(resolve, PATIENCE, fallback))]);
}

/** @param {string} file */
const storedCopy = (file) => caches.match(scope + file, { cacheName: COURSE, ignoreVary: true });

/**
 * Brings the stored copy of an editable file into line with the host, and gives what the page should get.
 * @param {string} file
 */
async function refresh(file) {
  const cache = await caches.open(COURSE);
  const response = await download(file);
  if (await isFile(response)) {
    // Full storage costs only the offline copy.
    await cache.put(scope + file, response.clone()).catch(() => {});
    return response;
  }
  if (await isWithdrawn(response)) {
    await cache.delete(scope + file, { ignoreVary: true });
    return new Response(null, { status: 404 });
  }
  return (await storedCopy(file)) ?? Response.error();
}

/** Refreshes the course for the next visit without a connection, and stores any series that is not yet held. */
async function refreshCourse() {
  const storeIfAbsent = async (/** @type {string} */ file) => (await storedCopy(file)) ?? refresh(file);
  await Promise.allSettled([...listedFiles().map(refresh), ...bundledSeries().map(storeIfAbsent)]);
}

/** This release's page. A host may serve it under the folder's name, under its own, or redirect one to the other. */
async function downloadPage() {
  for (const file of ["", "index.html"]) {
    const page = await download(file).catch(() => Response.error());
    if (page.ok && (await page.clone().text()).includes(RELEASE)) return page;
  }
  throw new Error("The site is half way through an upgrade.");
}

async function install() {
  const page = await downloadPage();
  const own = await caches.open(OWN);
  const store = async (/** @type {string} */ file) => {
    const response = await download(file);
    if (!(await isFile(response))) throw new Error(`The site lacks ${file}.`);
    await own.put(scope + file, response);
  };
  const fixed = FILES.filter((file) => !EDITABLE.test(file));
  await Promise.all(fixed.filter((file) => ESSENTIAL.test(file)).map(store));
  await own.put(scope, page);
  await Promise.allSettled([
    ...fixed.filter((file) => !ESSENTIAL.test(file)).map(store),
    ...["course.js", ...listedFiles(), ...bundledSeries()].map(refresh),
  ]);
}

/** @param {(string | undefined)[]} kept The names of the caches that stay. */
async function deleteCaches(kept) {
  const unused = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && !kept.includes(name));
  await Promise.all(unused.map((name) => caches.delete(name)));
}

/**
 * Deletes the lessons and series that course.js does not name any more.
 * @param {Cache} cache
 */
async function deleteUnlisted(cache) {
  const wanted = ["course.js", ...listedFiles(), ...bundledSeries()].map((file) => new URL(file, scope).href);
  const isUnlisted = (/** @type {Request} */ { url }) =>
    EDITABLE.test(url.slice(scope.length)) && !wanted.includes(url);
  await Promise.all((await cache.keys()).filter(isUnlisted).map((request) => cache.delete(request)));
}

async function activate() {
  // The release that was last in use stays, for a tab that is still open on it. Others may have come and never run.
  const course = await caches.open(COURSE);
  const lastInUse = await (await course.match("in-use"))?.text();
  await course.put("in-use", new Response(OWN));
  await deleteCaches([OWN, COURSE, lastInUse]);
  if (self.course) await deleteUnlisted(course);
  await worker.clients.claim();
}

let hasRetired = false;

/** Unregisters this worker and deletes its caches if the host has removed the site, and says whether it did. */
async function retireIfRemoved() {
  if (!GONE.includes((await download("sw.js")).status)) return false;
  hasRetired = true;
  await worker.registration.unregister();
  await deleteCaches([]);
  return true;
}

/**
 * An editable file, from the host if it answers in time.
 * @param {FetchEvent} event
 * @param {string} file
 */
async function latest(event, file) {
  const refreshed = refresh(file);
  event.waitUntil(refreshed.catch(() => {}));
  const stored = await storedCopy(file);
  return stored ? patiently(refreshed, stored) : refreshed;
}

/**
 * A file of this release, or of the one before it.
 * @param {Request} request
 * @param {string} file
 */
async function released(request, file) {
  const stored = await caches.match(scope + file, { cacheName: OWN, ignoreVary: true });
  return stored ?? (await caches.match(scope + file, { ignoreVary: true })) ?? fetch(request);
}

/**
 * course.js for the page that is being opened. It is asked for with the page, so that a visit waits for the host once.
 * @type {Promise<Response> | undefined}
 */
let comingCourse;

/** @param {FetchEvent} event */
async function openPage(event) {
  comingCourse = latest(event, "course.js");
  comingCourse.catch(() => {});
  const retirement = retireIfRemoved();
  event.waitUntil(retirement.then((isRemoved) => (isRemoved ? undefined : refreshCourse())).catch(() => {}));
  return (await patiently(retirement, false)) ? fetch(event.request) : released(event.request, "");
}

/**
 * The answer to a request within the site's folder, or nothing where the browser should ask the host itself.
 * @param {FetchEvent} event
 */
function answer(event) {
  const file = event.request.url.slice(scope.length).split(/[?#]/)[0];
  if (event.request.mode === "navigate") return ["", "index.html"].includes(file) ? openPage(event) : undefined;
  if (file === "course.js" && comingCourse) {
    const course = comingCourse;
    comingCourse = undefined;
    return course;
  }
  return EDITABLE.test(file) ? latest(event, file) : released(event.request, file);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => void worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  if (hasRetired || event.request.method !== "GET" || !event.request.url.startsWith(scope)) return;
  const response = answer(event);
  if (response) event.respondWith(response);
});
