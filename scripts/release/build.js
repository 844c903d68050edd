// The release build. Trunk gathers the static files; the programs are built apart, because Trunk cannot split one.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { finishSite } from "./finish.js";
import { buildPrograms } from "./programs.js";
import { run, targetDirectory } from "./tools.js";

const DEVELOPMENT_BUILD = /<!-- The development build\..*<!-- End of the development build\. -->/s;

const scratch = join(targetDirectory(), "release-site");
const [page, site] = [join(scratch, "index.html"), join(scratch, "site")];
rmSync(scratch, { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });

// Trunk builds the crate that lies beside its page, so it is given a copy of the page in another folder.
const source = readFileSync("index.html", "utf8");
if (!DEVELOPMENT_BUILD.test(source)) throw new Error("index.html has lost the comments around its development build.");
const root = relative(scratch, ".");
writeFileSync(page, source.replace(DEVELOPMENT_BUILD, "").replace(/<link data-trunk [^>]*href="/g, `$&${root}/`));
await run("trunk", ["build", "--release", "--filehash=true", "--dist", site, page]);

await buildPrograms(join(site, "programs"));
finishSite(site);
rmSync("dist", { recursive: true, force: true });
cpSync(site, "dist", { recursive: true });
