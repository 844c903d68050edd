use garchlab_engine::labs::long_memory::{self, Spectrum, centred, periodogram};
use garchlab_engine::labs::stochastic::{NOISE_VARIANCE, Stochastic, log_squares};
use garchlab_engine::stats::Summary;

use super::{mean, returns};
use crate::cases::{list, number, numbers, reference};
use crate::{assert_close, assert_within};

#[test]
fn the_kalman_filter_and_smoother_match_statsmodels() {
    for (order, case) in (1..).zip(list(&reference("labs")["kalman"], 3)) {
        let (logs, given) = (log_squares(&returns(case)), numbers(&case["phis"], order));
        let phis = [0, 1, 2].map(|lag| given.get(lag).copied().unwrap_or(0.0));
        let model = Stochastic {
            mean: number(&case["mean"]),
            phis,
            noise: number(&case["noise"]),
        };
        assert_within(
            model.log_likelihood(&logs).unwrap(),
            number(&case["loglik"]),
            1e-6,
            "log-likelihood",
        );
        let inferred = model.infer(&logs).unwrap();
        for (i, period) in numbers(&case["periods"], 4).into_iter().enumerate() {
            let at = inferred[period as usize];
            for (field, got) in [
                ("filtered", at.filtered),
                ("smoothed", at.smoothed),
                ("variances", at.variance),
            ] {
                assert_within(got, number(&case[field][i]), 1e-8, field);
            }
        }
        let best = Stochastic::fit(&logs, given.len())
            .unwrap()
            .log_likelihood(&logs)
            .unwrap();
        assert!(best > number(&case["best_loglik"]) - 1e-4, "{}: {best}", case["file"]);
    }
}

#[test]
fn stochastic_volatility_is_recovered_and_its_band_covers() {
    let truth = Stochastic {
        mean: 0.5,
        phis: [0.95, 0.0, 0.0],
        noise: 0.3,
    };
    let mut path = truth.simulate(1, 50_000).unwrap();
    path.returns.iter_mut().step_by(10).for_each(|value| *value = 0.0);
    let logs = log_squares(&path.returns);
    let fit = Stochastic::fit(&logs, 1).unwrap();
    assert_within(fit.mean, 0.5, 0.09, "μ");
    assert_within(fit.phis[0], 0.95, 0.01, "φ");
    assert_within(fit.noise, 0.3, 0.03, "σ");
    let inferred = fit.infer(&logs).unwrap();
    let covered = inferred
        .iter()
        .zip(&path.variances)
        .filter(|(h, v)| (h.smoothed - v.ln()).powi(2) < 3.8415 * h.variance);
    assert_within(covered.count() as f64 / 5e4, 0.95, 0.015, "coverage");
    assert_eq!(
        Stochastic {
            phis: [0.7, 0.4, 0.0],
            ..truth
        }
        .simulate(1, 10),
        None
    );
}

#[test]
fn whittle_s_estimate_matches_scipy() {
    for case in list(&reference("labs")["whittle"], 3) {
        let fit = Spectrum::fit(&periodogram(&centred(&log_squares(&returns(case)))), true).unwrap();
        for (field, got) in [("d", fit.d), ("signal", fit.signal), ("noise", fit.noise)] {
            assert_close(got, number(&case[field]), 1e-3, field);
        }
    }
}

/// Hosking (1981): at d = 0.4 the variance is Γ(0.2)/Γ(0.6)² = 2.0701, and ρ₁ = d/(1 − d).
#[test]
fn long_memory_is_simulated_exactly() {
    let theory = long_memory::autocovariances(0.4, 1.0, 49);
    assert_within(theory[0], 2.0701, 1e-4, "variance");
    assert_within(theory[1] / theory[0], 2.0 / 3.0, 1e-12, "ρ₁");
    let paths: Vec<_> = (0..20_000)
        .map(|seed| long_memory::simulate(seed, 50, 0.4, 1.0).unwrap().variances)
        .collect();
    for lag in [0, 1, 10, 49] {
        let products: Vec<f64> = paths.iter().map(|path| path[0].ln() * path[lag].ln()).collect();
        assert_within(mean(&products), theory[lag], 0.06, "autocovariance");
    }
}

#[test]
fn whittle_recovers_d_only_if_it_allows_for_the_noise() {
    let powers = |seed| {
        periodogram(&centred(&log_squares(
            &long_memory::simulate(seed, 20_000, 0.4, 0.7).unwrap().returns,
        )))
    };
    let fits: Vec<_> = (0..60)
        .map(|seed| Spectrum::fit(&powers(seed), true).unwrap())
        .collect();
    let summary = Summary::of(&fits.iter().map(|fit| fit.d).collect::<Vec<_>>()).unwrap();
    assert_within(summary.mean, 0.4, 0.015, "d");
    assert_close(
        mean(&fits.iter().map(|fit| fit.noise).collect::<Vec<_>>()),
        NOISE_VARIANCE,
        0.02,
        "noise",
    );
    assert_close(
        fits[0].standard_error(&powers(0)).unwrap(),
        summary.sd,
        0.3,
        "standard error",
    );
    assert!(Spectrum::fit(&powers(0), false).unwrap().d < 0.15);
}
