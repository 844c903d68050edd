//! Monte Carlo experiments, against large-sample theory.

use garchlab_engine::stats::Summary;
use garchlab_engine::{ErrorKind, Experiment, Mean, Replication, Shocks, Spec, Variance};

use crate::{assert_close, assert_within, garch, model};

const SAMPLES: u32 = 600;

fn run(experiment: &Experiment) -> Vec<Replication> {
    (0..SAMPLES).map(|index| experiment.replicate(index)).collect()
}

/// The share of the 95% intervals for the parameter at `index` that cover `truth`.
fn coverage(samples: &[Replication], kind: ErrorKind, index: usize, truth: f64) -> f64 {
    let rows = samples
        .iter()
        .map(|sample| sample.fit.as_ref().unwrap().estimates(kind)[index]);
    rows.filter(|row| (row.value - truth).abs() < 1.96 * row.standard_error.unwrap())
        .count() as f64
        / f64::from(SAMPLES)
}

/// With constant variance ω, the mean has the variance ω/n, and the variance has (κ − 1) ω²/n. Laplace's κ is 6.
#[test]
fn the_asymptotic_errors_are_those_of_the_closed_forms() {
    let mut experiment = Experiment::new(
        model(
            Spec::new(Mean::Constant, Variance::Constant, Shocks::Laplace),
            "mu=0.1 omega=2",
        ),
        400,
        1,
    );
    experiment.assumed = Shocks::Normal;
    for (got, variance) in experiment.asymptotic_errors().into_iter().zip([2.0_f64, 20.0]) {
        assert_close(got.unwrap(), (variance / 400.0).sqrt(), 0.04, "spread");
    }
}

/// A share of 600 has a standard error of 0.009 here, and a standard deviation one of 3%.
#[test]
fn the_right_model_has_the_spread_the_coverage_and_the_size_of_theory() {
    let experiment = Experiment::new(garch(0.1, &[0.15], &[0.75], None), 3000, 1);
    let samples = run(&experiment);
    let alphas: Vec<f64> = samples
        .iter()
        .map(|sample| sample.fit.as_ref().unwrap().estimates(ErrorKind::Robust)[1].value)
        .collect();
    let summary = Summary::of(&alphas).unwrap();
    assert_within(summary.mean, 0.15, 0.003, "mean");
    assert_close(summary.sd, experiment.asymptotic_errors()[1].unwrap(), 0.1, "spread");
    for kind in [ErrorKind::Hessian, ErrorKind::Robust] {
        assert_within(coverage(&samples, kind, 1, 0.15), 0.95, 0.03, "coverage");
    }
    let rejected = |p: fn(&Replication) -> Option<f64>| {
        samples.iter().filter(|sample| p(sample).unwrap() < 0.05).count() as f64 / f64::from(SAMPLES)
    };
    assert_within(rejected(|sample| sample.without_arch), 0.05, 0.03, "size");
    assert_eq!(rejected(|sample| sample.with_arch), 1.0);
    assert_eq!(
        (experiment.replicate(7), samples[7] == samples[8]),
        (samples[7].clone(), false)
    );
}

/// Under a normal likelihood the classical errors are too small by √((κ − 1)/2) (Bollerslev and Wooldridge, 1992).
/// With Laplace shocks their intervals so cover P(|z| < 1.96/√2.5) = 0.785.
#[test]
fn the_wrong_distribution_spoils_only_the_classical_intervals() {
    let truth = model(
        Spec::new(Mean::Zero, Variance::Garch, Shocks::Laplace),
        "omega=0.1 alpha=0.15 beta=0.75",
    );
    let mut experiment = Experiment::new(truth, 5000, 1);
    experiment.assumed = Shocks::Normal;
    let samples = run(&experiment);
    assert_within(
        coverage(&samples, ErrorKind::Hessian, 1, 0.15),
        0.785,
        0.05,
        "classical",
    );
    assert_within(coverage(&samples, ErrorKind::Robust, 1, 0.15), 0.95, 0.03, "robust");
}

#[test]
fn an_exploding_path_is_a_failure_and_not_an_estimate() {
    let experiment = Experiment::new(garch(0.1, &[0.5], &[0.9], None), 500, 1);
    assert_eq!(
        (experiment.replicate(0).fit, experiment.asymptotic_errors()),
        (None, vec![])
    );
}

#[test]
fn there_is_no_normal_curve_where_theory_gives_none() {
    let cases = [
        (0.0, None, Shocks::Normal),
        (0.1, Some(3.0), Shocks::Normal),
        (0.1, None, Shocks::StudentT),
    ];
    for (alpha, nu, assumed) in cases {
        let mut experiment = Experiment::new(garch(0.1, &[alpha], &[0.5], nu), 500, 1);
        experiment.assumed = assumed;
        assert!(experiment.irregularity().is_some() && experiment.asymptotic_errors().is_empty());
    }
}
