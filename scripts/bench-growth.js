// How a fit's time and memory grow with the number of returns.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { python } from "./bench-files.js";
import { timeRequest, visit } from "./bench-requests.js";

export const LENGTHS = { "5,000 returns": 5000, "50,000 returns": 50_000, "500,000 returns": 500_000 };

/**
 * GARCH(1,1) fitted to a path that arch simulates, by us and by arch.
 * @type {(page: import("@playwright/test").Page, site: string, length: number) => Promise<Record<string, number>>}
 */
export async function timeGrowth(page, site, length) {
  const folder = mkdtempSync(join(tmpdir(), "garchlab-"));
  const file = join(folder, `path-${length}.csv`);
  try {
    const arch =
      1000 *
      Number(
        python(file, [
          "from arch.univariate import ConstantMean, GARCH, Normal",
          "process = ConstantMean(volatility=GARCH(), distribution=Normal(seed=1))",
          `returns = process.simulate([0.05, 0.02, 0.1, 0.88], ${length}).data`,
          "returns.rename('return').to_csv(file, index=False)",
          "fit = lambda: ConstantMean(returns, volatility=GARCH()).fit(disp='off').std_err",
          "print(min(timeit.repeat(fit, number=1, repeat=max(3, 200_000 // len(returns)))))",
        ]),
      );
    await page.goto("about:blank");
    await visit(page, `${site}#/data`);
    await page.getByLabel("Upload a file").setInputFiles(file);
    await page.waitForSelector('.stage[aria-busy="false"] .preview[open]', { timeout: 120_000 });
    await visit(page, page.url().replace("#/data", "#/fit"));
    await page.waitForTimeout(1000);
    const { ms, megabytes } = await timeRequest(page, "fit", 1);
    return { garchlab: ms, arch, speed: arch / ms, "µs a return": (1000 * ms) / length, workerMB: megabytes };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
