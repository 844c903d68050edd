// The long work that scripts/bench times on the pool of workers, and the same work done by arch.
import { execFileSync } from "node:child_process";

/**
 * The page to start from, the link that sets the work off, the text that ends the timing, and arch's statement.
 * @typedef {{ from: string, to: string, until: string, peer: string }} Work
 */

const EQUATIONS = {
  constant: "p=0, q=0, vol='Constant'",
  arch5: "vol='ARCH', p=5",
  garch: "",
  // arch has no IGARCH, so it fits GARCH again.
  igarch: "",
  gjr: "o=1",
  tarch: "o=1, power=1.0",
  egarch: "vol='EGARCH', o=1",
  aparch: "vol='APARCH', o=1",
};
const FAMILY = Object.keys(EQUATIONS).flatMap((key) => [key, `${key}-t`]);
const FAMILY_OPTIONS = Object.values(EQUATIONS).map((options) => `dict(${options})`);

/** @type {Record<string, Work>} */
export const WORK = {
  "surface, first pass": {
    from: "#/fit",
    to: "#/fit/likelihood",
    until: "Drawn from",
    peer: "[fit(returns) for _ in range(16)]",
  },
  "1,000 samples of 1,000": {
    from: "#/fit",
    to: "#/fit/sampling?samples=1000",
    until: "1,000 of 1,000",
    peer:
      "[fit(arch.arch_model(None).simulate([0, 0.02, 0.1, 0.88], 1000).data, mean='Zero').std_err " +
      "for _ in range(1000)]",
  },
  "the usual family of 16": {
    from: "#/compare?models=none",
    to: `#/compare?models=${FAMILY.join("*")}`,
    until: "16 of 16",
    peer: `[fit(returns, dist=dist, **options) for options in [${FAMILY_OPTIONS.join()}] for dist in ['normal', 't']]`,
  },
  "1,000 daily refits": {
    from: "#/compare?models=none",
    to: "#/compare/out-of-sample?models=garch&refit=1&origins=1000",
    until: "1,000 refits",
    peer: "[fit(returns[seen - 1000 : seen]).forecast() for seen in range(4030, 5030)]",
  },
};

/**
 * Runs in the page: follows a link, and times it to the frame that shows a text. The stall is the longest frame.
 * @param {Work} work
 * @returns {Promise<{ ms: number, stallMs: number }>}
 */
export async function timeOurWork({ to, until }) {
  const start = performance.now();
  let [last, stallMs] = [start, 0];
  location.hash = to;
  while (!document.querySelector(".progress")?.textContent?.includes(until)) {
    await new Promise(requestAnimationFrame);
    stallMs = Math.max(stallMs, performance.now() - last);
    last = performance.now();
  }
  return { ms: last - start, stallMs };
}

/** @type {(work: Work) => number} */
export function timeArchWork({ peer }) {
  const program = [
    "import arch, numpy, pandas, timeit",
    "returns = 100 * numpy.diff(numpy.log(pandas.read_csv('assets/data/sp500_ohlc.csv').close))",
    "def fit(returns, **options):",
    "    return arch.arch_model(returns, rescale=False, **options).fit(disp='off', show_warning=False)",
    `print(timeit.timeit(lambda: ${peer}, number=1))`,
  ];
  return 1000 * Number(execFileSync(process.env.PYTHON ?? "python3", ["-c", program.join("\n")], { encoding: "utf8" }));
}
