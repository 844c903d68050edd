//! The estimators that search, against simulated truth: an estimate is near it, or has a warning.

use garchlab_engine::labs::Warning;
use garchlab_engine::labs::jumps::Jumps;
use garchlab_engine::labs::long_memory::{self, Spectrum, centred, periodogram};
use garchlab_engine::labs::stochastic::{NOISE_VARIANCE, Stochastic, log_squares};

use super::mean;
use crate::assert_within;

fn root_mean_square(errors: impl Iterator<Item = f64>) -> f64 {
    mean(&errors.map(|error| error * error).collect::<Vec<_>>()).sqrt()
}

fn jumps(rate: f64, size: f64) -> Jumps {
    Jumps {
        mean: 0.0,
        volatility: 1.0,
        rate,
        size,
    }
}

#[test]
fn holding_the_noise_recovers_weak_long_memory() {
    let logs: Vec<_> = (0..40)
        .map(|seed| log_squares(&long_memory::simulate(seed, 5000, 0.2, 0.7).unwrap().returns))
        .collect();
    let fits: Vec<_> = logs.iter().map(|logs| Spectrum::estimate(logs).unwrap()).collect();
    for fit in &fits {
        assert_eq!(
            fit.unrestricted.is_some(),
            fit.warnings.contains(&Warning::Held("Var ln z²"))
        );
        assert_within(fit.value.noise, NOISE_VARIANCE, 1.0, "noise");
    }
    let held = root_mean_square(fits.iter().map(|fit| fit.value.d - 0.2));
    let free = root_mean_square(fits.iter().map(|fit| fit.unrestricted.unwrap_or(fit.value).d - 0.2));
    assert!(held < 0.08 && free > 1.5 * held, "{held} against {free}");
    let z = fits
        .iter()
        .zip(&logs)
        .map(|(fit, logs)| (fit.value.d - 0.2) / fit.value.standard_error(&periodogram(&centred(logs))).unwrap());
    assert_within(root_mean_square(z), 1.0, 0.35, "errors over their standard errors");
}

#[test]
fn further_lags_are_held_unless_they_are_identified() {
    let estimate = |phis: [f64; 3], noise: f64, seed: u64, lags: usize| {
        let truth = Stochastic { mean: 0.0, phis, noise };
        Stochastic::estimate(&log_squares(&truth.simulate(seed, 5000).unwrap().returns), lags).unwrap()
    };
    for seed in 1..=4 {
        let fit = estimate([0.97, 0.0, 0.0], 0.22, seed, 3);
        assert_eq!(fit.warnings, [Warning::Held("φ₂ and φ₃")]);
        assert_within(fit.value.phis[0], 0.97, 0.02, "φ₁");
        assert_within(fit.value.noise, 0.22, 0.06, "τ");

        let fit = estimate([1.8, -0.85, 0.0], 0.15, seed, 2);
        assert_eq!((fit.warnings, fit.unrestricted), (vec![], None));
        assert_within(fit.value.phis[0], 1.8, 0.08, "φ₁");
        assert_within(fit.value.phis[1], -0.85, 0.08, "φ₂");
    }
}

/// The nominal size is 1%. At that size, 4 or more of 60 has a chance of 0.3%.
#[test]
fn white_noise_is_seldom_taken_for_an_effect() {
    let mut found = [0; 3];
    for seed in 0..60 {
        let returns = jumps(0.0, 1.0).simulate(seed, 300).0;
        let logs = log_squares(&returns);
        let all = [
            Jumps::estimate(&returns).unwrap().warnings,
            Stochastic::estimate(&logs, 1).unwrap().warnings,
            Spectrum::estimate(&logs).unwrap().warnings,
        ];
        for (count, warnings) in found.iter_mut().zip(all) {
            *count += usize::from(!matches!(warnings.first(), Some(Warning::NotIdentified(_))));
        }
    }
    assert!(found.iter().all(|&count| count < 4), "{found:?}");
}

#[test]
fn em_says_why_it_is_not_to_be_trusted() {
    let warnings = |returns: &[f64]| Jumps::estimate(returns).unwrap().warnings;
    assert_eq!(warnings(&jumps(0.1, 4.0).simulate(1, 2000).0), []);

    // Many small jumps are nearly normal, and EM crawls along the ridge where λγ² is constant.
    let ridge: Vec<_> = (1..=4)
        .flat_map(|seed| warnings(&jumps(2.0, 1.0).simulate(seed, 2000).0))
        .collect();
    assert!(ridge.len() == 4 && ridge.contains(&Warning::NotConverged), "{ridge:?}");

    let few: Vec<_> = (1..=10)
        .flat_map(|seed| warnings(&jumps(0.1, 4.0).simulate(seed, 200).0))
        .collect();
    assert!(few.contains(&Warning::WeaklyIdentified("λ and γ")), "{few:?}");

    let mut tied = jumps(0.0, 1.0).simulate(1, 600).0;
    tied.iter_mut().step_by(2).for_each(|value| *value = 0.0);
    assert_eq!(warnings(&tied), [Warning::OnBound("λ or γ")]);
}
