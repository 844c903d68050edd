"""The labs' estimators, by statsmodels and SciPy."""

from typing import Any

import cases
import numpy as np
from scipy import optimize, special, stats
from statsmodels.tsa.statespace.sarimax import SARIMAX

SP500 = {"file": "sp500_ohlc.csv", "column": "close", "input": "prices"}
OIL = {"file": "wti.csv", "column": "price", "input": "prices"}
NOISE_MEAN = special.digamma(0.5) + np.log(2)
NOISE_VARIANCE = np.pi**2 / 2


def returns(case: cases.Case) -> Any:
    return np.asarray(cases.load(case)[0])


def log_squares(case: cases.Case) -> Any:
    values = returns(case)
    return np.where(values == 0, np.nan, np.log((values - values.mean()) ** 2))


def highest(height: Any, start: list[float]) -> Any:
    options = {"xatol": 1e-8, "fatol": 1e-9, "maxfev": 5000}
    return optimize.minimize(lambda point: -height(point), start, method="Nelder-Mead", options=options).x


def kalman(case: cases.Case, phis: list[float]) -> cases.Case:
    """The filter and smoother at given values, and the highest likelihood of that order."""
    logs = log_squares(case) - NOISE_MEAN

    def model(mean: float) -> Any:
        made = SARIMAX(logs - mean, order=(len(phis), 0, 0), measurement_error=True)
        made.ssm.tolerance = 0
        return made

    def height(point: Any) -> float:
        is_stationary = max(abs(np.roots([1, *-point[2:]]))) < 1
        return float(model(point[0]).loglike([*point[2:], NOISE_VARIANCE, point[1] ** 2])) if is_stationary else -1e100

    mean, noise, periods = -0.3, 0.2, [0, 1, 500, len(logs) - 1]
    given = model(mean).smooth([*phis, NOISE_VARIANCE, noise**2], cov_type="none")
    best = highest(height, [mean, noise, *phis])
    return case | {
        "mean": mean,
        "phis": phis,
        "noise": noise,
        "loglik": given.llf,
        "periods": periods,
        "filtered": list(mean + given.filtered_state[0, periods]),
        "smoothed": list(mean + given.smoothed_state[0, periods]),
        "variances": list(given.smoothed_state_cov[0, 0, periods]),
        "best": list(best),
        "best_loglik": height(best),
    }


def jumps(case: cases.Case) -> cases.Case:
    """The Poisson mixture, maximised directly; and the Laplace law."""
    values, counts = returns(case), np.arange(60)[:, None]

    def height(point: Any) -> float:
        volatility, rate, size = np.exp(point[1:])
        densities = stats.norm.logpdf(values, point[0], volatility * np.sqrt(1 + counts * size**2))
        return float(special.logsumexp(stats.poisson.logpmf(counts, rate) + densities, axis=0).sum())

    best = highest(height, [0.01, float(np.log(0.6 * values.std())), -1, 0.7])
    laplace = stats.laplace.fit(values)
    return case | {
        "params": [best[0], *np.exp(best[1:])],
        "loglik": height(best),
        "laplace": list(laplace),
        "laplace_loglik": stats.laplace.logpdf(values, *laplace).sum(),
    }


def whittle(case: cases.Case) -> cases.Case:
    logs = log_squares(case)
    count = len(logs)
    orders = np.arange(1, (count + 1) // 2)
    power = abs(np.fft.fft(np.nan_to_num(logs - np.nanmean(logs)))[orders]) ** 2

    def height(point: Any) -> float:
        spectrum = np.exp(point[1]) * (2 * np.sin(np.pi * orders / count)) ** (-2 * point[0]) + np.exp(point[2])
        return float(-(np.log(spectrum) + power / count / spectrum).sum())

    best = highest(height, [0.4, -1, 1.5])
    return case | {"d": best[0], "signal": np.exp(best[1]), "noise": np.exp(best[2])}


def figures() -> dict[str, Any]:
    return {
        "kalman": [kalman(SP500, [0.97]), kalman(OIL, [0.6, 0.35]), kalman(cases.MARK, [0.9, -0.2, 0.25])],
        "jumps": [jumps(case) for case in (SP500, OIL, cases.MARK, cases.MARKET)],
        "whittle": [whittle(case) for case in (SP500, OIL, cases.MARK)],
    }
