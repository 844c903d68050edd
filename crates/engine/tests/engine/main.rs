//! The engine against outside numbers, closed forms and simulation.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod awkward;
mod backtests;
mod cases;
mod checks;
mod compounding;
mod distributions;
mod experiments;
mod family;
mod fixed;
mod labs;
mod landscape;
mod laws;
mod reference;
mod risks;
mod statistics;
mod theory;
mod warnings;

use garchlab_engine::{Mean, Model, Parameter, Path, Sample, Shocks, Spec, Variance};

/// A zero-mean model with t shocks if `nu` is given.
fn garch(omega: f64, alphas: &[f64], betas: &[f64], nu: Option<f64>) -> Model {
    let variance = if betas.is_empty() {
        Variance::Arch
    } else {
        Variance::Garch
    };
    let spec = Spec::new(Mean::Zero, variance, nu.map_or(Shocks::Normal, |_| Shocks::StudentT));
    let values = [&[omega], alphas, betas, nu.as_slice()].concat();
    Model::new(spec.with_lags(alphas.len(), betas.len()).unwrap(), values).unwrap()
}

/// The model with these values, given by name as in "omega=0.1 alpha1=0.2".
fn model(spec: Spec, values: &str) -> Model {
    let given = assignments(spec, values);
    Model::new(
        spec,
        spec.parameters()
            .iter()
            .map(|p| given.iter().find(|pair| pair.0 == *p).unwrap().1)
            .collect(),
    )
    .unwrap()
}

/// Those of the values that `spec` has a parameter for.
fn assignments(spec: Spec, values: &str) -> Vec<(Parameter, f64)> {
    let pairs = values.split_whitespace().map(|text| text.split_once('=').unwrap());
    pairs
        .filter_map(|(name, value)| Some((spec.parameter(name).ok()?, value.parse().unwrap())))
        .collect()
}

fn sample_of(path: &Path) -> Sample {
    path.regressors
        .iter()
        .fold(Sample::new(&path.returns[..]), |sample, x| {
            sample.with_regressor(&x[..]).unwrap()
        })
}

#[track_caller]
fn assert_within(got: f64, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (got - expected).abs() <= tolerance,
        "{what}: got {got}, expected {expected} ± {tolerance}"
    );
}

#[track_caller]
fn assert_close(got: f64, expected: f64, relative: f64, what: &str) {
    assert_within(got, expected, relative * expected.abs(), what);
}

#[track_caller]
fn assert_all_close(got: &[f64], expected: &[f64], relative: f64, what: &str) {
    assert_eq!(got.len(), expected.len(), "{what}: the number of values");
    for (got, expected) in got.iter().zip(expected) {
        assert_close(*got, *expected, relative, what);
    }
}
