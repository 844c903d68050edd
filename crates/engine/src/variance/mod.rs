//! Variance equations. Each lives in a file of its own and is listed here.

mod garch;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub(crate) use self::garch::Garch;
use crate::number::Real;
use crate::process::Presample;
use crate::{Choice, Parameter};

/// A family of variance equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Variance {
    /// σ²ₜ = ω: the benchmark with no clustering.
    Constant,
    /// σ²ₜ = ω + Σ αᵢ ε²ₜ₋ᵢ.
    Arch,
    /// σ²ₜ = ω + Σ αᵢ ε²ₜ₋ᵢ + Σ βⱼ σ²ₜ₋ⱼ.
    Garch,
}

impl Choice for Variance {
    const ALL: &'static [Self] = &[Self::Constant, Self::Arch, Self::Garch];

    fn key(self) -> &'static str {
        match self {
            Self::Constant => "constant",
            Self::Arch => "arch",
            Self::Garch => "garch",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Constant => "Constant",
            Self::Arch => "ARCH",
            Self::Garch => "GARCH",
        }
    }
}

impl Variance {
    /// How many past shocks the family can take.
    pub fn arch_lags(self) -> RangeInclusive<usize> {
        match self {
            Self::Constant => 0..=0,
            Self::Arch => 1..=12,
            Self::Garch => 1..=3,
        }
    }

    /// How many past variances the family can take.
    pub fn garch_lags(self) -> RangeInclusive<usize> {
        match self {
            Self::Constant | Self::Arch => 0..=0,
            Self::Garch => 1..=3,
        }
    }

    /// The families that this one falls into as it loses lags, itself first.
    pub(crate) fn nests(self) -> &'static [Self] {
        match self {
            Self::Constant | Self::Arch | Self::Garch => &[Self::Garch, Self::Arch, Self::Constant],
        }
    }
}

/// Evaluates `$body` with `$model` bound to the [`VarianceModel`] of a `Spec`. This is the list of models.
macro_rules! with_variance_model {
    ($spec:expr, |$model:ident| $body:expr) => {{
        let spec: $crate::Spec = $spec;
        match spec.variance() {
            $crate::Variance::Constant | $crate::Variance::Arch | $crate::Variance::Garch => {
                let $model = $crate::variance::Garch { arch_lags: spec.arch_lags(), garch_lags: spec.garch_lags() };
                $body
            }
        }
    }};
}
pub(crate) use with_variance_model;

/// What the engine needs to know about a variance equation. `values` are in the order of `parameters`.
pub(crate) trait VarianceModel {
    fn parameters(&self) -> Vec<Parameter>;

    /// The recursion, ready to give the first variance.
    fn start<T: Real>(&self, values: &[T], presample: &Presample<T>) -> impl Recursion<T> + use<Self, T>;

    /// The number that must be below 1 for the variance to have a long-run level.
    fn persistence<T: Real>(&self, values: &[T]) -> T;

    /// The unconditional variance, where persistence is below 1.
    fn long_run_variance(&self, values: &[f64]) -> f64;

    /// The factor by which a forecast's distance from the long-run level shrinks each period, in the end.
    fn decay(&self, values: &[f64]) -> f64;

    /// The kurtosis of εₜ given that of zₜ, if it is finite. Persistence is below 1.
    fn kurtosis(&self, values: &[f64], shock_kurtosis: f64) -> Option<f64>;

    /// The variance that a simulated path starts from.
    fn opening_variance(&self, values: &[f64]) -> f64;

    /// The values that describe the same returns multiplied by `factor`.
    fn rescaled(&self, values: &[f64], factor: f64) -> Vec<f64>;

    /// Starting values for returns of unit variance, in groups that may lead to different maxima. The estimator
    /// climbs from the likeliest of each group.
    fn starts(&self) -> Vec<Vec<Vec<f64>>>;
}

/// A variance equation in motion. Simulation, filtering, forecasts and derivatives all step through this.
pub(crate) trait Recursion<T> {
    /// σ²ₜ, given everything up to t − 1.
    fn variance(&self) -> &T;

    /// Takes in εₜ and moves on to t + 1.
    fn observe(&mut self, shock: &T);

    /// Moves on to t + 1 without seeing εₜ, so that `variance` becomes a forecast.
    fn skip(&mut self);
}
