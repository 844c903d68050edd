// Running the tools of the release build.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Runs a tool to its end, and stops the build if it fails.
 * @param {string} command
 * @param {string[]} words
 */
export async function run(command, words) {
  const [status] = await once(spawn(command, words, { stdio: "inherit" }), "exit").catch(() => {
    console.error(`${command} could not be run. scripts/setup installs it, and scripts/build finds it.`);
    return [1];
  });
  if (status !== 0) process.exit(1);
}

/** @returns {string} The folder in which Cargo builds. */
export function targetDirectory() {
  const metadata = execFileSync("cargo", ["metadata", "--no-deps", "--format-version=1"], { encoding: "utf8" });
  return JSON.parse(metadata).target_directory;
}
