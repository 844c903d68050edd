//! Fits against published benchmarks, arch and fGarch.

use garchlab_engine::{Choice, Ending, ErrorKind, Fit, Role, Shocks, Variance};
use serde_json::Value;

use crate::cases::{fit_case, is_bundled, list, number, numbers, reference, report_skipped, sample, values};
use crate::{assert_all_close, assert_close, assert_within};

/// The peers centre EGARCH's |z| on √(2/π) for every distribution. That moves ω, and with it the first variance.
fn is_recentred(fitted: &Fit) -> bool {
    fitted.model.spec().variance() == Variance::Egarch && fitted.model.spec().shocks() != Shocks::Normal
}

#[test]
fn reproduces_the_published_benchmark() {
    let case = &reference("fits")[0];
    assert_eq!(case["id"], "benchmark-fcp-garch");
    let fitted = fit_case(case, true, &[]);
    assert_eq!(fitted.ending, Ending::Converged);
    assert_within(fitted.log_likelihood, number(&case["loglik"]), 1e-8, "log-likelihood");
    for (source, coefficients, errors) in [(case, 1e-7, 1e-6), (&case["published"], 2e-5, 2e-5)] {
        for &kind in ErrorKind::ALL {
            for row in fitted.estimates(kind) {
                let (name, field) = (row.parameter.name(), format!("se_{}", kind.key()));
                assert_close(row.value, number(&source["params"][&name]), coefficients, &name);
                assert_close(
                    row.standard_error.unwrap(),
                    number(&source[&field][&name]),
                    errors,
                    &field,
                );
            }
        }
    }
    // By definition, with 4 parameters and 1,974 returns.
    assert_within(fitted.aic(), 2.0 * 1106.607881 + 8.0, 1e-5, "AIC");
    assert_within(fitted.bic(), 2.0 * 1106.607881 + 4.0 * 1974_f64.ln(), 1e-5, "BIC");
}

/// How many cases were held to each kind of stored number. `docs/accuracy.md` gives the counts.
#[derive(Debug, Default, PartialEq)]
struct Compared {
    log_likelihoods: usize,
    capped_log_likelihoods: usize,
    estimates: usize,
    standard_errors: usize,
    forecasts: usize,
}

fn compare_with_stored(case: &Value, compared: &mut Compared) {
    let id = case["id"].as_str().unwrap();
    let on_bound = case["on_bound"] == true;
    let fitted = fit_case(case, case["capped"] == true, &[]);
    assert_eq!(fitted.nobs, number(&case["nobs"]) as usize, "{id}");
    assert_eq!(
        fitted.ending,
        if on_bound { Ending::Boundary } else { Ending::Converged },
        "{id}"
    );
    let tolerance = if is_recentred(&fitted) {
        0.1
    } else if on_bound {
        1e-3
    } else {
        1e-4
    };
    assert_within(fitted.log_likelihood, number(&case["loglik"]), tolerance, id);
    compared.log_likelihoods += 1;
    if let Some(capped) = case["loglik_capped"].as_f64() {
        assert_within(fit_case(case, true, &[]).log_likelihood, capped, 1e-3, id);
        compared.capped_log_likelihoods += 1;
    }
    if on_bound || case["params"].is_null() {
        return;
    }

    let centre: f64 = fitted.model.distribution().half_moments(1.0).unwrap().iter().sum();
    let shift = fitted.model.value(Role::Size).unwrap_or(0.0) * (centre - std::f64::consts::FRAC_2_PI.sqrt());
    let mut has_errors = false;
    for &kind in ErrorKind::ALL {
        let stored_errors = case.get(format!("se_{}", kind.key()));
        for row in fitted.estimates(kind) {
            let name = row.parameter.name();
            let error = row.standard_error.unwrap();
            let is_shifted = row.parameter.role == Role::LogOmega && is_recentred(&fitted);
            let expected = number(&case["params"][&name]) + if is_shifted { shift } else { 0.0 };
            assert_within(row.value, expected, 0.02 * error, &format!("{id} {name}"));
            // The weight that IGARCH implies has no stored error.
            if let Some(stored) = stored_errors.filter(|_| !is_shifted && !row.implied) {
                assert_close(
                    error,
                    number(&stored[&name]),
                    0.01,
                    &format!("{id} {kind:?} error of {name}"),
                );
                has_errors = true;
            }
        }
    }
    compared.estimates += 1;
    compared.standard_errors += usize::from(has_errors);

    if let Some(stored) = case.get("forecast_variance") {
        let forecast = fitted.forecast_sample(&sample(case).unwrap(), 10).unwrap();
        assert_all_close(
            &forecast.variances,
            &numbers(stored, 10),
            1e-4,
            &format!("{id} forecast"),
        );
        compared.forecasts += 1;
    }
}

#[test]
fn reaches_every_stored_maximum() {
    let mut compared = Compared::default();
    for case in list(&reference("fits"), 52).iter().filter(|case| is_bundled(case)) {
        compare_with_stored(case, &mut compared);
    }
    let expected = Compared {
        log_likelihoods: 49,
        capped_log_likelihoods: 1,
        estimates: 45,
        standard_errors: 35,
        forecasts: 29,
    };
    assert_eq!(compared, expected);
}

#[test]
fn reaches_the_stored_maxima_on_series_that_are_not_bundled() {
    let cases = reference("fits");
    let cases: Vec<&Value> = list(&cases, 52).iter().filter(|case| !is_bundled(case)).collect();
    assert_eq!(cases.len(), 3);
    for case in cases {
        if sample(case).is_some() {
            let mut compared = Compared::default();
            compare_with_stored(case, &mut compared);
            assert_eq!(compared.standard_errors, 1);
        } else {
            let reason = format!("no folder in GARCHLAB_MORE_DATA holds {}", case["file"]);
            report_skipped(case["id"].as_str().unwrap(), &reason);
        }
    }
}

/// Where the start rules are the same, a peer's estimates have the peer's log-likelihood here too, and ours are no
/// worse.
#[test]
fn agrees_with_the_packages_as_scripts_peers_ran_them() {
    let mut compared = 0;
    for case in list(&reference("peers")["fits"], 61) {
        let (id, loglik) = (case["id"].as_str().unwrap(), number(&case["loglik"]));
        let fixed = case.get("fixed").map_or(vec![], |_| values(case, "fixed"));
        let fitted = fit_case(case, false, &fixed);
        let spec = fitted.model.spec();
        let first_order = !spec.variance().is_asymmetric() && spec.arch_lags() == 1 && spec.ar() + spec.ma() == 0;
        if is_recentred(&fitted) || !(case["init"] == "backcast" || first_order) {
            // Another start rule is worth up to 2.7 on these series.
            assert!(fitted.log_likelihood > loglik - 3.0, "{id}");
            continue;
        }
        let mut theirs = [fixed, values(case, "params")].concat();
        // arch meets IGARCH's sum only to its optimiser's tolerance.
        theirs.retain(|pair| spec.variance() != Variance::Igarch || pair.0.role != Role::Alpha);
        assert_within(fit_case(case, false, &theirs).log_likelihood, loglik, 1e-6, id);
        assert!(
            fitted.log_likelihood > loglik - 1e-6,
            "{id}: {} against {loglik}",
            fitted.log_likelihood
        );
        compared += 1;
    }
    assert_eq!(compared, 52);
}

/// arch's estimates for the S&P 500 imply 19% a year with normal shocks, as in the sample, and over 50% with t shocks.
#[test]
fn an_implausible_long_run_level_is_flagged() {
    let cases = reference("fits");
    for (id, flagged) in [("sp-garch11-normal-arch", false), ("sp-garch11-t-arch", true)] {
        let case = list(&cases, 52).iter().find(|case| case["id"] == id).unwrap();
        assert_eq!(
            fit_case(case, true, &[])
                .notes
                .contains(&garchlab_engine::Note::UncertainLongRun),
            flagged,
            "{id}"
        );
    }
}
