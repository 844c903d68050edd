//! The engine against outside numbers, closed forms and simulation.
#![allow(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

mod awkward;
mod laws;
mod reference;

use garchlab_engine::{Mean, Model, Shocks, Spec, Variance};

/// A zero-mean model with t shocks if `nu` is given.
fn garch(omega: f64, alphas: &[f64], betas: &[f64], nu: Option<f64>) -> Model {
    let variance = if betas.is_empty() { Variance::Arch } else { Variance::Garch };
    let spec = Spec::new(Mean::Zero, variance, nu.map_or(Shocks::Normal, |_| Shocks::StudentT));
    let values = [&[omega], alphas, betas, nu.as_slice()].concat();
    Model::new(spec.with_lags(alphas.len(), betas.len()).unwrap(), values).unwrap()
}

#[track_caller]
fn assert_within(got: f64, expected: f64, tolerance: f64, what: &str) {
    assert!((got - expected).abs() <= tolerance, "{what}: got {got}, expected {expected} ± {tolerance}");
}

#[track_caller]
fn assert_close(got: f64, expected: f64, relative: f64, what: &str) {
    assert_within(got, expected, relative * expected.abs(), what);
}
