// Starts the app, and says so where it cannot run, has crashed or has a newer release.
// Its tag names the folder of the programs, and says whether to work offline.
(() => {
  const { release, offline } = /** @type {HTMLElement} */ (document.currentScript).dataset;

  /**
   * Adds a message with a button to the page.
   * @param {string} kind
   * @param {string} text
   * @param {string} label
   * @param {() => void} act
   */
  function offer(kind, text, label, act) {
    if (document.querySelector(`.${kind}`)) return;
    const box = Object.assign(document.createElement("section"), { className: `offer ${kind}`, role: "alert" });
    box.append(Object.assign(document.createElement("p"), { textContent: text }));
    box.append(
      Object.assign(document.createElement("button"), { className: "primary", textContent: label, onclick: act }),
    );
    if (kind === "update")
      box.append(
        Object.assign(document.createElement("button"), { textContent: "Later", onclick: () => box.remove() }),
      );
    document.body.append(box);
  }

  /** @param {string} text */
  function say(text) {
    const line = document.querySelector("#loading p");
    if (line) Object.assign(line, { textContent: text, className: "said" });
  }

  function crashed() {
    const text =
      "GARCH Lab has stopped because of a fault of its own. Reloading restores this view and your stored files.";
    offer("crash", text, "Reload", () => location.reload());
  }

  async function workOffline() {
    const registration = await navigator.serviceWorker.register("sw.js", { updateViaCache: "none" });
    const announce = () => {
      const waiting = registration.waiting;
      if (!waiting || !navigator.serviceWorker.controller) return;
      offer("update", "A new version of GARCH Lab is ready.", "Update", () => {
        // Only the tab that asks is reloaded. Another may have asked first.
        if (!registration.waiting) return location.reload();
        navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
        registration.waiting.postMessage("take over");
      });
    };
    const watch = () => registration.installing?.addEventListener("statechange", announce);
    registration.addEventListener("updatefound", watch);
    watch();
    announce();
  }

  async function compileWorker() {
    const response = await fetch(`${release}/garchlab-worker_bg.wasm`);
    const canStream = response.headers.get("content-type") === "application/wasm";
    return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
  }

  /** @type {Promise<WebAssembly.Module> | undefined} */
  let program;

  /** For src/session/lane.rs. All workers share one download, from this release's own folder. */
  function startWorker() {
    const worker = new Worker(`${release}/worker.js`);
    const fail = () => {
      program = undefined;
      worker.dispatchEvent(new Event("error"));
    };
    (program ??= compileWorker()).then((module) => worker.postMessage(module)).catch(fail);
    return worker;
  }

  /** Runs course.js as the host has it today. The app reports one that is missing or broken. */
  async function loadCourse() {
    // A script's tag may take an old copy from the browser's cache, so that copy is renewed first. The service worker
    // does this itself.
    if (!navigator.serviceWorker?.controller) {
      await fetch("course.js", { cache: "no-cache" })
        .then((response) => response.blob())
        .catch(() => {});
    }
    await new Promise((done) =>
      document.head.append(
        Object.assign(document.createElement("script"), { src: "course.js", onload: done, onerror: done }),
      ),
    );
  }

  /** Whether this browser compiles SIMD, the newest part of WebAssembly that the programs use. */
  function canCompile() {
    const header = [0, 97, 115, 109, 1, 0, 0, 0];
    const typeThatReturnsVector = [1, 5, 1, 96, 0, 1, 123];
    try {
      return Boolean(new WebAssembly.Module(new Uint8Array([...header, ...typeThatReturnsVector])));
    } catch {
      return false;
    }
  }

  async function start() {
    Object.assign(self, { startWorker });
    say("Loading…");
    const [{ default: init }] = await Promise.all([import(`./${release}/garchlab-app.js`), loadCourse()]);
    await init();
    // Without it, as over plain HTTP or in a private window, the site only needs its connection.
    if (offline && "serviceWorker" in navigator) setTimeout(() => workOffline().catch(() => {}), 1500);
  }

  addEventListener("garchlab-panic", crashed);
  addEventListener("error", (event) => event.error?.name === "RuntimeError" && crashed());
  if (location.protocol === "file:") {
    say(
      "Browsers will not run GARCH Lab from a disk. " +
        "In this folder, run “python3 -m http.server”, and open http://localhost:8000.",
    );
  } else if (typeof WebAssembly !== "object") {
    say(
      "GARCH Lab needs WebAssembly, which this browser lacks or has turned off. " +
        "Allow it for this site, or use a current browser.",
    );
  } else {
    // A program that was cut short fails to compile too, so the error does not tell the two causes apart.
    start().catch(() =>
      say(
        canCompile()
          ? "GARCH Lab could not be downloaded. Check the connection, and reload."
          : "This browser cannot run GARCH Lab's WebAssembly. Use a current one.",
      ),
    );
  }
})();
