// Trunk's last step. It names the release after its content, gives that name to the folder of its programs, adds boot.js
// and the content security policy to the page, and writes the service worker.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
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

renameSync(inSite("programs"), inSite(release));
writeFileSync(inSite(`${release}.js`), boot);

const page = readFileSync(inSite("index.html"), "utf8");
// `trunk serve` adds an inline script that reloads the page, and wants nothing cached.
const isServed = page.includes("__TRUNK_ADDRESS__");
const policy = isServed ? "" : `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
const early = `<link rel="modulepreload" href="${release}/garchlab-app.js" /><link rel="modulepreload" href="${release}/__wasm_split.js" />
<link rel="preload" href="${release}/garchlab-app_bg.wasm" as="fetch" crossorigin />`;
const finished = page
  .replace("</title>", `</title>${early}`)
  .replace("<title>", `${policy}<meta name="release" content="${release}" /><title>`)
  .replace("</body>", `<script src="${release}.js" data-release="${release}" data-offline="${isServed ? "" : "1"}"></script></body>`);
writeFileSync(inSite("index.html"), finished.replace(/\n\s*\n/g, "\n"));

const stored = files().filter((name) => name !== "index.html" && !/\.(md|txt)$/.test(name));
writeFileSync(inSite("sw.js"), `const RELEASE = "${release}";\nconst FILES = ${JSON.stringify(stored)};\n${serviceWorker}`);
