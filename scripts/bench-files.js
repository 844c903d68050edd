// The files that scripts/bench reads, and the peer that reads them too.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * A file of minute bars: its size and columns, and how pandas writes it and is told to read it.
 * @typedef {{ rows: number, columns: string, name: string, write: string, read: string }} Read
 */

const BARS = "Open High Low Close Volume";
const CSV = { name: "bars.csv", write: "to_csv(file)", read: "read_csv(file, parse_dates=['Date'])" };
const EUROPEAN = "sep=';', decimal=',', date_format='%d.%m.%Y %H:%M'";

/** @type {Record<string, Read>} */
export const READS = {
  "CSV, 100,000 × 6": { ...CSV, rows: 100_000, columns: BARS },
  "European CSV, 100,000 × 6": {
    ...CSV,
    rows: 100_000,
    columns: BARS,
    write: `to_csv(file, ${EUROPEAN})`,
    read: `read_csv(file, parse_dates=['Date'], ${EUROPEAN})`,
  },
  "xlsx, 100,000 × 6": {
    rows: 100_000,
    columns: BARS,
    name: "bars.xlsx",
    write: "to_excel(file)",
    read: "read_excel(file)",
  },
  "CSV, 100,000 × 2": { ...CSV, rows: 100_000, columns: "Close" },
  "CSV, 1,000,000 × 2": { ...CSV, rows: 1_000_000, columns: "Close" },
};

/** @type {(file: string, program: string[]) => string} */
export function python(file, program) {
  const lines = ["import numpy, pandas, resource, sys, timeit", "file = sys.argv[1]", ...program];
  return execFileSync(process.env.PYTHON ?? "python3", ["-c", lines.join("\n"), file], { encoding: "utf8" });
}

/** @type {(read: Read, use: (file: string) => Promise<void>) => Promise<void>} */
export async function withFile({ rows, columns, name, write }, use) {
  const folder = mkdtempSync(join(tmpdir(), "garchlab-"));
  const file = join(folder, `${rows}-${columns.length}-${write.length}-${name}`);
  try {
    python(file, [
      `prices = 100 * numpy.exp(numpy.random.default_rng(1).normal(0, 0.001, ${rows}).cumsum())`,
      `dates = pandas.date_range('2020-01-01', periods=${rows}, freq='min', name='Date')`,
      `pandas.DataFrame({name: prices.round(4) for name in '${columns}'.split()}, index=dates).${write}`,
    ]);
    await use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * The least of three runs, and how far they raise the process's peak memory.
 * @type {(read: Read, file: string) => { ms: number, megabytes: number }}
 */
export function timePandas({ read }, file) {
  const output = python(file, [
    "peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == 'darwin' else 1024)",
    "before = peak()",
    `seconds = timeit.repeat(lambda: numpy.log(pandas.${read}.Close).diff(), number=1, repeat=3)`,
    "print(min(seconds), peak() - before)",
  ]);
  const [seconds = NaN, bytes = NaN] = output.split(" ").map(Number);
  return { ms: 1000 * seconds, megabytes: bytes / 1e6 };
}
