use garchlab_engine::labs::jumps::Jumps;
use garchlab_engine::labs::laplace::{Clock, Laplace, fill_in};
use garchlab_engine::stats::Summary;

use super::{mean, returns};
use crate::cases::{list, number, numbers, reference};
use crate::{assert_close, assert_within};

fn climb(returns: &[f64]) -> (Jumps, f64) {
    let way = Jumps::fit(returns).unwrap();
    assert!(
        way.windows(2).all(|pair| pair[1].1 >= pair[0].1 - 1e-9),
        "EM lowered the likelihood"
    );
    way[way.len() - 1]
}

#[test]
fn em_and_the_laplace_fit_agree_with_scipy() {
    for case in list(&reference("labs")["jumps"], 4) {
        let returns = returns(case);
        let ((fit, height), laplace) = (climb(&returns), Laplace::by_likelihood(&returns).unwrap());
        assert_within(height, number(&case["loglik"]), 1e-5, "log-likelihood");
        for (got, expected) in [fit.mean, fit.volatility, fit.rate, fit.size]
            .into_iter()
            .zip(numbers(&case["params"], 4))
        {
            assert_within(got, expected, 1e-3, "parameter");
        }
        assert_within(laplace.centre, numbers(&case["laplace"], 2)[0], 1e-10, "centre");
        assert_within(
            laplace.log_likelihood(&returns),
            number(&case["laplace_loglik"]),
            1e-7,
            "Laplace",
        );
    }
}

#[test]
#[ignore = "slow"]
fn em_recovers_simulated_jumps() {
    let truth = Jumps {
        mean: 0.05,
        volatility: 0.8,
        rate: 0.2,
        size: 3.0,
    };
    let (returns, counts) = truth.simulate(1, 100_000);
    let (fit, summary) = (climb(&returns).0, Summary::of(&returns).unwrap());
    assert_within(fit.mean, 0.05, 0.01, "μ");
    assert_close(fit.volatility, 0.8, 0.015, "σ");
    assert_close(fit.rate, 0.2, 0.06, "λ");
    assert_close(fit.size, 3.0, 0.04, "γ");
    assert_close(summary.sd.powi(2), truth.variance(), 0.03, "variance");
    assert_close(summary.kurtosis, truth.kurtosis(), 0.06, "kurtosis");
    assert_close(
        mean(&truth.expected_jumps(&returns)),
        f64::from(counts.iter().sum::<u32>()) / 1e5,
        0.02,
        "jumps",
    );
    let below = returns.iter().filter(|&&value| value < truth.quantile(0.02)).count();
    assert_within(below as f64 / 1e5, 0.02, 0.0015, "quantile");
}

#[test]
fn em_stays_finite_and_rising_on_awkward_returns() {
    let normal = Jumps {
        mean: 0.0,
        volatility: 1.0,
        rate: 0.0,
        size: 1.0,
    }
    .simulate(1, 1000)
    .0;
    let changed = |change: fn(usize, f64) -> f64| (0..).zip(&normal).map(|(t, &r)| change(t, r)).collect::<Vec<_>>();
    let awkward: [fn(usize, f64) -> f64; 5] = [
        |_, r| r,
        |_, r| r.signum(),
        |_, r| 1e-9 * r,
        |t, r| if t % 3 == 0 { r } else { 0.0 },
        |t, r| if t == 9 { 1e6 } else { r },
    ];
    for change in awkward {
        assert!(climb(&changed(change)).0.variance().is_normal());
    }
    assert_eq!(Jumps::fit(&[1.0; 100]), None);
}

/// Closed forms: b = 1/√2 and a kurtosis of 6; for a geometric sum, 3 (2 − p).
#[test]
fn a_random_clock_makes_laplace_changes() {
    let (gaps, changes) = Clock::Exponential.simulate(1, 400_000);
    for fit in [
        Laplace::by_moments(&changes).unwrap(),
        Laplace::by_likelihood(&changes).unwrap(),
    ] {
        assert_within(fit.centre, 0.0, 0.005, "μ");
        assert_close(fit.scale, 0.5_f64.sqrt(), 0.005, "b");
        assert_within(
            changes.iter().filter(|&&x| x < fit.quantile(0.1)).count() as f64 / 4e5,
            0.1,
            0.002,
            "quantile",
        );
    }
    for (clock, kurtosis) in [
        (Clock::Exponential, 6.0),
        (Clock::Geometric(0.5), 4.5),
        (Clock::Geometric(1.0), 3.0),
    ] {
        assert_close(
            Summary::of(&clock.simulate(2, 400_000).1).unwrap().kurtosis,
            kurtosis,
            0.03,
            "kurtosis",
        );
    }
    let end = *fill_in(1, &gaps[..9], &changes[..9], 0.01).last().unwrap();
    assert_within(end.1, changes[..9].iter().sum(), 1e-12, "the path's end");
}
