"""Rolling forecasts by arch, and the predictors, tests and risk figures by pandas, statsmodels and SciPy."""

from typing import Any

import arch
import numpy as np
import pandas as pd
import statsmodels.api as sm
from cases import NASDAQ, Case, load
from scipy import stats

ORIGINS, WINDOW, TAIL = 120, 1000, 0.01
RACES: dict[str, Case] = {
    "garch": {"scheme": "rolling", "refit": 1, "horizon": 1, "arch": {}},
    "gjr-t": {"scheme": "expanding", "refit": 20, "horizon": 5, "arch": {"o": 1, "dist": "t"}},
}
FIT = {"disp": "off", "tol": 1e-12, "options": {"maxiter": 2000}}


def origins(returns: Any, horizon: int) -> range:
    """How many returns each forecast has seen."""
    return range(len(returns) - horizon + 1 - ORIGINS, len(returns) - horizon + 1)


def rolled(returns: Any, race: Case) -> list[float]:
    forecasts: list[float] = []
    for seen in origins(returns, race["horizon"])[:: race["refit"]]:
        start = seen - WINDOW if race["scheme"] == "rolling" else 0
        params = arch.arch_model(returns[start:seen], **race["arch"]).fit(**FIT).params
        later = arch.arch_model(returns[start : seen + race["refit"] - 1], **race["arch"]).fix(params)
        ahead = later.forecast(horizon=race["horizon"], start=seen - start - 1)
        forecasts += list((ahead.mean**2 + ahead.variance).sum(axis=1))
    return forecasts


def predictors(returns: Any, race: Case) -> dict[str, list[float]]:
    squares, horizon = pd.Series(returns**2), race["horizon"]
    weights = 0.9 ** np.arange(20)[::-1]
    each = {
        "historical": (squares.rolling(WINDOW) if race["scheme"] == "rolling" else squares.expanding()).mean(),
        "moving": squares.rolling(20).mean(),
        "exponential": squares.ewm(alpha=0.1, adjust=False).mean(),
        "weighted": squares.rolling(20).apply(lambda latest: np.average(latest, weights=weights)),
        "riskmetrics": squares.ewm(alpha=0.06, adjust=False).mean(),
    }
    found = {name: [horizon * values[seen - 1] for seen in origins(returns, horizon)] for name, values in each.items()}
    found["regression"] = []
    for index, seen in enumerate(origins(returns, horizon)):
        model = sm.tsa.AutoReg(squares.to_numpy()[seen - WINDOW if race["scheme"] == "rolling" else 0 : seen], 5)
        if index % race["refit"] == 0:
            params = model.fit().params
        found["regression"].append(
            model.predict(params, start=len(model.data.endog), end=len(model.data.endog) + horizon - 1).sum()
        )
    return found


def contest(returns: Any, key: str, race: Case) -> Case:
    forecasts, horizon = {key: rolled(returns, race)} | predictors(returns, race), race["horizon"]
    y = np.array([np.sum(returns[seen : seen + horizon] ** 2) for seen in origins(returns, horizon)])
    f, g = np.array(forecasts["moving"]), np.array(forecasts["riskmetrics"])
    losses = {
        "mse": (y - f) ** 2,
        "mae": abs(y - f),
        "mape": 100 * abs(1 - f[y > 0] / y[y > 0]),
        "qlike": np.log(f) + y / f,
    }
    lags = horizon - 1 + int(4 * (ORIGINS / 100) ** (2 / 9))
    test = sm.OLS(losses["qlike"] - np.log(g) - y / g, np.ones(ORIGINS)).fit(cov_type="HAC", cov_kwds={"maxlags": lags})
    return {name: race[name] for name in ["scheme", "refit", "horizon"]} | {
        "key": key,
        "forecasts": forecasts,
        "moving_losses": {name: values.mean() for name, values in losses.items()},
        "moving_against_riskmetrics": [test.tvalues[0], test.pvalues[0]],
    }


def record(returns: Any, limits: Any) -> Case:
    """The breaches after the first window, and the likelihood-ratio statistics of Kupiec and Christoffersen."""
    hits = (returns < limits).to_numpy()[WINDOW:].astype(int)
    coverage = 2 * (stats.bernoulli.logpmf(hits, hits.mean()).sum() - stats.bernoulli.logpmf(hits, TAIL).sum())
    independence = stats.chi2_contingency(pd.crosstab(hits[:-1], hits[1:]), correction=False, lambda_="log-likelihood")
    return {"breaches": int(hits.sum()), "kupiec": coverage, "christoffersen": independence.statistic}


def risk(returns: Any) -> Case:
    result = arch.arch_model(returns, mean="AR", lags=1, dist="t").fit(**FIT)
    nu, ahead = result.params["nu"], result.forecast(horizon=10)
    law, mean, sd = stats.t(nu, scale=np.sqrt(1 - 2 / nu)), ahead.mean.iloc[0, 0], np.sqrt(ahead.variance.iloc[0, 0])
    kept, z, sigma = returns[1:], result.std_resid[1:], result.conditional_volatility[1:]
    normal, means = stats.norm(kept.mean(), kept.std()), kept - result.resid[1:]

    def of_law(law: Any) -> list[float]:
        return [-law.ppf(TAIL), -law.expect(ub=law.ppf(TAIL), conditional=True)]

    def of_values(values: Any) -> list[float]:
        return [-values.quantile(TAIL), -values[values <= values.quantile(TAIL)].mean()]

    def past(values: Any) -> Any:
        return values.rolling(WINDOW).quantile(TAIL).shift(1)

    return {
        "params": list(result.params),
        "means": list(ahead.mean.iloc[0]),
        "variances": list(ahead.variance.iloc[0]),
        "one_period": {
            "fitted": of_law(stats.t(nu, loc=mean, scale=sd * np.sqrt(1 - 2 / nu))),
            "filtered": of_values(mean + sd * z[-WINDOW:]),
            "normal": of_law(normal),
            "historical": of_values(kept[-WINDOW:]),
        },
        "ten_periods": {
            "normal": of_law(stats.norm(10 * kept.mean(), np.sqrt(10) * kept.std())),
            "historical": of_values(kept[-WINDOW:].rolling(10).sum().dropna()),
            "fitted": of_values(simulated(result, None)),
            "filtered": of_values(simulated(result, z[-WINDOW:].to_numpy())),
        },
        "records": {
            "fitted": record(kept, means + sigma * law.ppf(TAIL)),
            "filtered": record(kept, means + sigma * past(z)),
            "normal": record(kept, normal.ppf(TAIL)),
            "historical": record(kept, past(kept)),
        },
    }


def simulated(result: Any, residuals: Any) -> Any:
    """The sums of 400,000 of arch's ten-day paths, with shocks from the fitted t or else from the residuals."""
    generator, nu = np.random.default_rng(1), result.params["nu"]

    def draw(size: Any) -> Any:
        return (
            generator.standard_t(nu, size) * np.sqrt(1 - 2 / nu)
            if residuals is None
            else generator.choice(residuals, size)
        )

    return pd.Series(
        result.forecast(horizon=10, method="simulation", simulations=400_000, rng=draw)
        .simulations.values[0]
        .sum(axis=1)
    )


def figures() -> Case:
    returns = load(NASDAQ)[0]
    races = [contest(returns.to_numpy(), key, race) for key, race in RACES.items()]
    return {"source": f"arch {arch.__version__}", **NASDAQ, "origins": ORIGINS, "races": races, "risk": risk(returns)}
