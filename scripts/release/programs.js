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
const LEVELS = { "garchlab-worker_bg.wasm": "-O2", "garchlab-app_bg.wasm": "-Oz", "split_later.wasm": "-Oz" };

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

  for (const name of ["garchlab-app.js", "garchlab-worker.js"]) copyFileSync(join(parts, name), join(folder, name));
  // Streaming fails on a host that does not know WebAssembly's media type.
  const loader = readFileSync(join(parts, "__wasm_split.js"), "utf8");
  writeFileSync(
    join(folder, "__wasm_split.js"),
    loader.replace("instantiateStreaming(src,", "instantiate(await (await src).arrayBuffer(),"),
  );

  await Promise.all(
    Object.entries(LEVELS).map(([name, level]) =>
      run("wasm-opt", [level, ...WASM_OPT, join(parts, name), "-o", join(folder, name)]),
    ),
  );
}
