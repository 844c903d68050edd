// The release build's last step. It names the release after its content, gives that name to the folder of its programs,
// adds boot.js and the content security policy to the page, and writes the service worker.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { SPLIT_LOADER } from "./programs.js";

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** @param {string} site */
function filesIn(site) {
  return readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(site, name)).isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .sort();
}

/**
 * @param {string} page
 * @param {string} release
 */
function tiedToRelease(page, release) {
  const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
  const early = [
    `<link rel="modulepreload" href="${release}/garchlab-app.js" />`,
    `<link rel="modulepreload" href="${release}/${SPLIT_LOADER}" />`,
    `<link rel="preload" href="${release}/garchlab-app_bg.wasm" as="fetch" crossorigin />`,
  ].join("\n");
  return page
    .replace("</title>", `</title>${early}`)
    .replace("<title>", `${policy}<meta name="release" content="${release}" /><title>`)
    .replace('src="programs/', `src="${release}/`)
    .replace(/<script src="boot.js"[^>]*>/, `<script src="${release}.js" data-release="${release}" data-offline="1">`)
    .replace(/\n\s*\n/g, "\n");
}

/** @param {string} site The folder that holds the page, its static files and programs/. */
export function finishSite(site) {
  const hidden = filesIn(site).filter((name) => /(^|\/)[_.]/.test(name));
  if (hidden.length) throw new Error(`Some hosts drop names that begin with "_" or ".". Rename ${hidden.join(", ")}.`);

  const boot = readFileSync("assets/boot.js", "utf8");
  const serviceWorker = readFileSync("assets/sw.js", "utf8");
  const hash = createHash("sha256").update(boot + serviceWorker);
  for (const name of filesIn(site)) hash.update(readFileSync(join(site, name)));
  const release = `release-${hash.digest("hex").slice(0, 12)}`;

  renameSync(join(site, "programs"), join(site, release));
  writeFileSync(join(site, `${release}.js`), boot);
  const page = join(site, "index.html");
  writeFileSync(page, tiedToRelease(readFileSync(page, "utf8"), release));

  const stored = filesIn(site).filter((name) => name !== "index.html" && !/\.(md|txt)$/.test(name));
  const constants = `const RELEASE = "${release}";\nconst FILES = ${JSON.stringify(stored)};\n`;
  writeFileSync(join(site, "sw.js"), constants + serviceWorker);
}
