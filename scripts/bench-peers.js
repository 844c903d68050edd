// Other packages' default fits to the S&P 500 returns, each with its standard errors.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

const FILE = resolve("assets/data/sp500_ohlc.csv");
/** Like ours, a fit is repeated for a second, and at least this often. */
const REPEATS = 3;

/** @type {(command: string, options: string[], lines: string[]) => string} */
const run = (command, options, lines) =>
  execFileSync(command, options, { input: `${lines.join("\n")}\n`, encoding: "utf8", stdio: "pipe" });

/** @type {(setUp: string, fit: string, loglik: string, errors: string) => string} */
const python = (setUp, fit, loglik, errors) =>
  run(
    process.env.PYTHON ?? "python3",
    ["-"],
    [
      "import numpy, pandas, timeit",
      setUp,
      `returns = 100 * numpy.diff(numpy.log(pandas.read_csv(${JSON.stringify(FILE)}).close))`,
      `fit = lambda: ${fit}`,
      `loglik, seconds = fit().${loglik}, []`,
      `while len(seconds) < ${REPEATS} or sum(seconds) < 1:`,
      `    seconds.append(timeit.timeit(lambda: fit().${errors}, number=1))`,
      'print("figures", loglik, min(seconds))',
    ],
  );

/** @type {(library: string, fit: string, loglik: string) => string} */
const r = (library, fit, loglik) =>
  run(
    "Rscript",
    ["-"],
    [
      `library(${library})`,
      `returns <- 100 * diff(log(read.csv(${JSON.stringify(FILE)})$close))`,
      `run <- function() ${fit}`,
      "fit <- run()",
      'once <- function() { start <- Sys.time(); run(); as.numeric(Sys.time() - start, units = "secs") }',
      `seconds <- c(); while (length(seconds) < ${REPEATS} || sum(seconds) < 1) seconds <- c(seconds, once())`,
      `cat("figures", format(${loglik}, digits = 10), min(seconds), "\\n")`,
    ],
  );

/**
 * Each package, from its own spelling of a model to its output.
 * scivol and tseries have no mean, and get the returns less theirs.
 * @type {Record<string, (model: string) => string>}
 */
const PACKAGES = {
  arch: (model) =>
    python("import arch", `arch.arch_model(returns, ${model}).fit(disp='off')`, "loglikelihood", "std_err"),
  scivol: (model) =>
    python("from scivol import *", `(${model}).fit(returns - returns.mean())`, "loglikelihood", "std_errors"),
  fGarch: (model) => r("fGarch", `garchFit(${model}, data = returns, trace = FALSE)`, "-fit@fit$llh"),
  tseries: (model) =>
    r("tseries", `garch(returns - mean(returns), ${model}, trace = FALSE)`, "as.numeric(logLik(fit))"),
  gretl: (model) =>
    run(
      "gretlcli",
      ["--batch", "--quiet", "-"],
      [
        "set verbose off",
        `open "${FILE}" --quiet`,
        "series returns = 100 * ldiff(close)",
        "smpl +1 ;",
        `garch ${model} ; returns const --quiet`,
        'printf "figures %.4f", $lnl',
        "loop 100",
        "set stopwatch",
        `garch ${model} ; returns const --quiet`,
        'printf " %g", $stopwatch',
        "endloop",
        'printf "\\n"',
      ],
    ),
};

/**
 * Each model as a link's query, and in the words of each package that has it.
 * @type {Record<string, [string, Record<string, string>]>}
 */
export const FITS = {
  "garch-normal": [
    "",
    { arch: "", scivol: "GARCH(1, 1) + Normal()", fGarch: "~ garch(1, 1)", tseries: "c(1, 1)", gretl: "1 1" },
  ],
  "garch-t": [
    "&dist=t",
    { arch: "dist='t'", scivol: "GARCH(1, 1) + StudentT()", fGarch: "~ garch(1, 1), cond.dist = 'std'" },
  ],
  "gjr-t": [
    "&model=gjr&dist=t",
    {
      arch: "o=1, dist='t'",
      scivol: "GJRGARCH(1, 1) + StudentT()",
      fGarch: "~ aparch(1, 1), delta = 2, include.delta = FALSE, cond.dist = 'std'",
    },
  ],
  "egarch-t": ["&model=egarch&dist=t", { arch: "vol='EGARCH', o=1, dist='t'", scivol: "EGARCH(1, 1) + StudentT()" }],
  "aparch-t": [
    "&model=aparch&dist=t",
    { arch: "vol='APARCH', o=1, dist='t'", fGarch: "~ aparch(1, 1), cond.dist = 'std'" },
  ],
  "arch5-normal": ["&model=arch&arch-lags=5", { arch: "vol='ARCH', p=5" }],
};

/**
 * The least time and the log-likelihood; nothing, with a message, if the package is absent or fails.
 * @type {(name: string, model: string) => { ms: number, loglik: number } | undefined}
 */
export function timePeerFit(name, model) {
  try {
    const output = PACKAGES[name]?.(model) ?? "";
    const [loglik = NaN, ...seconds] =
      output.split("figures ").at(-1)?.split("\n")[0]?.trim().split(" ").map(Number) ?? [];
    if (!(Math.min(...seconds) > 0) || seconds.length === 0) throw new Error(output);
    return { ms: 1000 * Math.min(...seconds), loglik };
  } catch (error) {
    console.error(`${name} gave no time: ${error}`);
    return undefined;
  }
}
