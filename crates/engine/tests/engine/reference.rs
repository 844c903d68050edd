//! Peers' numbers. `tests/reference/README.md` says where each comes from.

use garchlab_engine::{Choice, Ending, ErrorKind, Fit, Init, Mean, Options, Shocks, Spec, Variance, fit, stats};
use garchlab_import::{Input, Stamp};
use serde_json::Value;

use crate::{assert_close, assert_within, garch};

fn project_file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn reference(name: &str) -> Value {
    serde_json::from_slice(&project_file(&format!("tests/reference/{name}.json"))).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn returns(case: &Value) -> Vec<f64> {
    let mut options = garchlab_import::Options::default();
    options.column = case["column"].as_str().map(String::from);
    options.input = Some(if case["input"] == "prices" { Input::Prices } else { Input::Returns });
    [options.from, options.to] = ["from", "to"].map(|key| case[key].as_str().and_then(Stamp::from_iso));
    let bytes = project_file(&format!("assets/data/{}", case["file"].as_str().unwrap()));
    garchlab_import::read(&bytes, &options).unwrap().returns
}

fn fit_case(case: &Value, capped: bool) -> Fit {
    let key = |name: &str| case[name].as_str().unwrap();
    let (mean, variance) = (Mean::from_key(key("mean")).unwrap(), Variance::from_key(key("model")).unwrap());
    let spec = Spec::new(mean, variance, Shocks::from_key(key("dist")).unwrap());
    let spec = spec.with_lags(number(&case["p"]) as usize, number(&case["q"]) as usize).unwrap();
    let mut options = Options::default();
    (options.init, options.allow_nonstationary) = (Init::from_key(key("init")).unwrap(), !capped);
    fit(&returns(case), spec, options).unwrap()
}

#[test]
fn reproduces_the_published_benchmark() {
    let case = &reference("fits")[0];
    assert_eq!(case["id"], "benchmark-fcp-garch");
    let fitted = fit_case(case, true);
    assert_eq!(fitted.ending, Ending::Converged);
    assert_within(fitted.log_likelihood, number(&case["loglik"]), 1e-8, "log-likelihood");
    for (source, coefficients, errors) in [(case, 1e-7, 1e-6), (&case["published"], 2e-5, 2e-5)] {
        for &kind in ErrorKind::ALL {
            for row in fitted.estimates(kind) {
                let (name, field) = (row.parameter.name(), format!("se_{}", kind.key()));
                assert_close(row.value, number(&source["params"][&name]), coefficients, &name);
                assert_close(row.standard_error.unwrap(), number(&source[&field][&name]), errors, &field);
            }
        }
    }
    // By definition, with 4 parameters and 1,974 returns.
    assert_within(fitted.aic(), 2.0 * 1106.607881 + 8.0, 1e-5, "AIC");
    assert_within(fitted.bic(), 2.0 * 1106.607881 + 4.0 * 1974_f64.ln(), 1e-5, "BIC");
}

#[test]
fn matches_arch_and_fgarch() {
    for case in list(&reference("fits")) {
        let (id, on_bound) = (case["id"].as_str().unwrap(), case["on_bound"] == true);
        let fitted = fit_case(case, case["init"] == "backcast");
        assert_eq!(fitted.nobs, number(&case["nobs"]) as usize, "{id}");
        assert_eq!(fitted.ending, if on_bound { Ending::Boundary } else { Ending::Converged }, "{id}");
        assert_within(fitted.log_likelihood, number(&case["loglik"]), if on_bound { 1e-3 } else { 1e-4 }, id);
        if let Some(capped) = case["loglik_capped"].as_f64() {
            assert_within(fit_case(case, true).log_likelihood, capped, 1e-3, id);
        }
        if on_bound {
            continue;
        }
        for &kind in ErrorKind::ALL {
            for row in fitted.estimates(kind) {
                let (name, error) = (row.parameter.name(), row.standard_error.unwrap());
                assert_within(row.value, number(&case["params"][&name]), 0.02 * error, &format!("{id} {name}"));
                if let Some(expected) = case[format!("se_{}", kind.key())][&name].as_f64() {
                    assert_close(error, expected, 0.01, &format!("{id} {kind:?} error of {name}"));
                }
            }
        }
        let forecast = fitted.forecast(&returns(case), 10).unwrap();
        for (got, expected) in forecast.iter().zip(case["forecast_variance"].as_array().into_iter().flatten()) {
            assert_close(*got, number(expected), 1e-4, &format!("{id} forecast"));
        }
    }
}

/// arch's estimates for the S&P 500 imply 19% a year with normal shocks, as in the sample, and over 50% with t shocks.
#[test]
fn an_implausible_long_run_level_is_flagged() {
    let cases = reference("fits");
    for (id, flagged) in [("sp-garch11-normal-arch", false), ("sp-garch11-t-arch", true)] {
        let case = list(&cases).iter().find(|case| case["id"] == id).unwrap();
        assert_eq!(fit_case(case, true).notes.contains(&garchlab_engine::Note::UncertainLongRun), flagged, "{id}");
    }
}

#[test]
fn statistics_match_statsmodels() {
    let check = |got: Option<stats::Test>, statistic: &Value, p_value: &Value| {
        assert_close(got.unwrap().statistic, number(statistic), 1e-9, "statistic");
        assert_within(got.unwrap().p_value, number(p_value), 1e-5 * number(p_value) + 1e-300, "p-value");
    };
    for case in list(&reference("statistics")["series"]) {
        let returns = returns(case);
        let summary = stats::Summary::of(&returns).unwrap();
        let moments = [summary.mean, summary.sd, summary.skewness, summary.kurtosis];
        for (got, name) in moments.into_iter().zip(["mean", "sd", "skewness", "kurtosis"]) {
            assert_close(got, number(&case[name]), 1e-9, name);
        }
        for (values, expected) in
            [(&returns, &case["returns"]), (&stats::squared_deviations(&returns), &case["squared"])]
        {
            for (got, name) in [(stats::acf(values, 20), "acf"), (stats::pacf(values, 20), "pacf")] {
                for (lag, correlation) in list(&expected[name]).iter().enumerate() {
                    assert_within(got.as_ref().unwrap()[lag], number(correlation), 1e-9, name);
                }
            }
            for test in list(&expected["ljung_box"]) {
                check(
                    stats::ljung_box(values, number(&test["lags"]) as usize, 0),
                    &test["statistic"],
                    &test["p_value"],
                );
            }
        }
        for test in list(&case["arch_lm"]) {
            check(stats::arch_lm(&returns, number(&test["lags"]) as usize), &test["n_r2"], &test["n_r2_p_value"]);
        }
        check(stats::jarque_bera(&returns), &case["jarque_bera"]["statistic"], &case["jarque_bera"]["p_value"]);
    }
}

#[test]
fn distributions_match_fgarch() {
    let table = &reference("statistics")["distributions"];
    for case in list(&table["cases"]) {
        let distribution = garch(1.0, &[0.0], &[], case["nu"].as_f64()).distribution();
        for (x, density) in list(&table["x"]).iter().zip(list(&case["pdf"])) {
            assert_close(distribution.density(number(x)), number(density), 1e-9, "density");
        }
        for (probability, quantile) in list(&table["prob"]).iter().zip(list(&case["quantile"])) {
            let tolerance = 1e-9 * number(quantile).abs().max(1.0);
            assert_within(distribution.quantile(number(probability)).unwrap(), number(quantile), tolerance, "quantile");
        }
        assert_eq!(distribution.quantile(f64::NAN), None);
    }
}
