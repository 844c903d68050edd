// The release's WebAssembly. The page becomes two files: what the first figure needs, and what src/later.rs reaches.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, targetDirectory } from "./tools.js";

const TARGET = "wasm32-unknown-unknown";
const PACKAGES = ["--package=garchlab-app", "--features=split"];
const WASM_OPT = [
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
  "--enable-simd",
  // Functions of one name are alike, so in that order they compress best.
  "--reorder-functions-by-name",
  "--strip-producers",
];
/** The name of the script that fetches the page's second file. wasm-split's own begins with "_", which hosts drop. */
export const SPLIT_LOADER = "split-loader.js";
const LEVELS = { "garchlab-worker_bg.wasm": "-O2", "garchlab-app_bg.wasm": "-Oz", "split_later.wasm": "-Oz" };

/**
 * Copies the scripts that start the programs, changed to suit any host.
 * @param {string} parts Where wasm-split and wasm-bindgen left them.
 * @param {string} folder
 */
export function copyScripts(parts, folder) {
  /** @type {(source: string, target: string, pattern: RegExp, replacement: string) => void} */
  const rewrite = (source, target, pattern, replacement) => {
    const text = readFileSync(join(parts, source), "utf8");
    if (text.search(pattern) < 0) throw new Error(`${source} does not hold ${pattern}. Has its generator changed?`);
    writeFileSync(join(folder, target), text.replace(pattern, replacement));
  };
  copyFileSync(join(parts, "garchlab-worker.js"), join(folder, "garchlab-worker.js"));
  // The WebAssembly keeps the old name, as a key among its imports.
  rewrite("garchlab-app.js", "garchlab-app.js", /from ["']\.\/__wasm_split\.js["']/g, `from "./${SPLIT_LOADER}"`);
  // Streaming fails on a host that does not know WebAssembly's media type.
  const unstreamed = "instantiate(await (await src).arrayBuffer(),";
  rewrite("__wasm_split.js", SPLIT_LOADER, /instantiateStreaming\(src,/g, unstreamed);
}

/**
 * Builds, splits and shrinks the page and its worker.
 * @param {string} folder Where the programs are left.
 */
export async function buildPrograms(folder) {
  await run("cargo", ["build", "--locked", "--profile=page", `--target=${TARGET}`, ...PACKAGES]);
  const built = join(targetDirectory(), TARGET, "page");
  const parts = join(built, "parts");
  rmSync(parts, { recursive: true, force: true });
  for (const path of [parts, folder]) mkdirSync(path, { recursive: true });

  await run("wasm-split-cli", ["--out-name=garchlab-app", join(built, "garchlab-app.wasm"), parts]);
  const bindgen = (/** @type {string[]} */ ...words) =>
    run("wasm-bindgen", ["--no-typescript", "--out-dir", parts, ...words]);
  await bindgen("--target=web", "--no-demangle", "--keep-lld-exports", join(parts, "garchlab-app.wasm"));
  await bindgen("--target=no-modules", join(built, "garchlab-worker.wasm"));

  copyScripts(parts, folder);
  await Promise.all(
    Object.entries(LEVELS).map(([name, level]) =>
      run("wasm-opt", [level, ...WASM_OPT, join(parts, name), "-o", join(folder, name)]),
    ),
  );
}
