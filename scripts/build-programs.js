// Builds the WebAssembly, as a hook of Trunk's, which cannot split a program. The page becomes two files: what the first
// figure needs, and what src/later.rs reaches.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const CARGO = "build --locked --profile page --target wasm32-unknown-unknown -p garchlab-app -p garchlab-worker";
/** Functions of one name are alike, so in that order they compress best. */
const WASM_OPT = "--enable-bulk-memory --enable-nontrapping-float-to-int --enable-simd --reorder-functions-by-name --strip-producers";

/** @type {(command: string, words: string, ...paths: string[]) => void} */
function run(command, words, ...paths) {
  const { status, error } = spawnSync(command, [...words.split(" "), ...paths], { stdio: "inherit" });
  if (error) console.error(`${command} could not be run. scripts/setup installs it, and scripts/build finds it.`);
  if (status !== 0) process.exit(1);
}

run("cargo", CARGO);
const { target_directory } = JSON.parse(execFileSync("cargo", ["metadata", "--no-deps", "--format-version=1"], { encoding: "utf8" }));
const built = join(target_directory, "wasm32-unknown-unknown", "page");
const [parts, folder] = [join(built, "parts"), join(process.env.TRUNK_STAGING_DIR ?? "dist", "programs")];
rmSync(parts, { recursive: true, force: true });
for (const path of [parts, folder]) mkdirSync(path, { recursive: true });

run("wasm-split-cli", "--out-name garchlab-app", join(built, "garchlab-app.wasm"), parts);
run("wasm-bindgen", "--target web --no-typescript --no-demangle --keep-lld-exports --out-dir", parts, join(parts, "garchlab-app.wasm"));
run("wasm-bindgen", "--target no-modules --no-typescript --out-dir", parts, join(built, "garchlab-worker.wasm"));

for (const name of ["garchlab-app.js", "garchlab-worker.js"]) copyFileSync(join(parts, name), join(folder, name));
// Streaming fails on a host that does not know WebAssembly's media type.
const loader = readFileSync(join(parts, "__wasm_split.js"), "utf8");
writeFileSync(join(folder, "__wasm_split.js"), loader.replace("instantiateStreaming(src,", "instantiate(await (await src).arrayBuffer(),"));

const levels = { "garchlab-worker_bg.wasm": "-O2", "garchlab-app_bg.wasm": "-Oz", "split_later.wasm": "-Oz" };
await Promise.all(
  Object.entries(levels).map(([name, level]) =>
    promisify(execFile)("wasm-opt", [level, ...WASM_OPT.split(" "), join(parts, name), "-o", join(folder, name)]),
  ),
);
