// Fails if a line of source is longer than the formatters' limit.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const LIMIT = 120;
const SOURCE = /\.(css|html|js|py|rs|toml|ts|yml)$|^(scripts|\.ci)\/[^.]+$/;
const TEST_DATA = /\/tests\/files\//;

const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
const files = execFileSync("git", listing, { encoding: "utf8" })
  .split("\0")
  .filter((file) => SOURCE.test(file) && !TEST_DATA.test(file) && existsSync(file));
if (files.length === 0) throw new Error("Git lists no source files here.");

for (const file of files) {
  for (const [index, line] of readFileSync(file, "utf8").split("\n").entries()) {
    const columns = [...line].length;
    if (columns <= LIMIT) continue;
    console.error(`${file}:${index + 1}: ${columns} columns, where the limit is ${LIMIT}`);
    process.exitCode = 1;
  }
}
