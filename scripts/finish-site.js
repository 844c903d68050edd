// Trunk's last step. It names the release after its content, gives it a folder for its workers, swaps Trunk's inline
// loader for boot.js so that the content security policy can forbid inline scripts, and writes the service worker.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";

const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
  "object-src 'none'; base-uri 'none'; form-action 'none'";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const inSite = (/** @type {string[]} */ ...names) => join(site, ...names);
const files = () =>
  readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(inSite(name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .sort();

const [boot, serviceWorker] = ["boot", "sw"].map((name) => readFileSync(`assets/${name}.js`, "utf8"));
const hash = files().reduce((hash, name) => hash.update(readFileSync(inSite(name))), createHash("sha256").update(boot + serviceWorker));
const release = `release-${hash.digest("hex").slice(0, 12)}`;

mkdirSync(inSite(release));
for (const name of files().filter((name) => /^(worker\.js|garchlab-(worker|reader))/.test(name))) renameSync(inSite(name), inSite(release, name));
writeFileSync(inSite(`${release}.js`), boot);

const page = readFileSync(inSite("index.html"), "utf8");
const loader = page.match(/<script type="module"[^>]*>\s*import init[^<]*?(garchlab-app-\w+)\.js[^<]*<\/script>/);
if (!loader) throw new Error("Trunk's loader is not in index.html. Check what this version of Trunk writes.");
// `trunk serve` adds an inline script that reloads the page, and wants nothing cached.
const isServed = page.includes("__TRUNK_ADDRESS__");
const policy = isServed ? "" : `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
const finished = page
  .replace(loader[0], "")
  .replace("<title>", `${policy}<meta name="release" content="${release}" /><title>`)
  .replace("</body>", `<script src="${release}.js" data-app="${loader[1]}" data-offline="${isServed ? "" : "1"}"></script></body>`);
writeFileSync(inSite("index.html"), finished.replace(/\n\s*\n/g, "\n"));

const stored = files().filter((name) => name !== "index.html" && !/\.(md|txt)$/.test(name));
writeFileSync(inSite("sw.js"), `const RELEASE = "${release}";\nconst FILES = ${JSON.stringify(stored)};\n${serviceWorker}`);
