//! Distributions of the standardised shock zₜ = εₜ / σₜ. All have mean 0 and variance 1.

mod normal;
mod student;

use serde::{Deserialize, Serialize};

pub(crate) use self::normal::Normal;
pub(crate) use self::student::Student;
use crate::number::Real;
use crate::simulate::Draw;
use crate::{Choice, Parameter};

/// A family of shock distributions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Shocks {
    /// The standard normal.
    Normal,
    /// Student's t, scaled to unit variance.
    StudentT,
}

impl Choice for Shocks {
    const ALL: &'static [Self] = &[Self::Normal, Self::StudentT];

    fn key(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::StudentT => "t",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Normal => "Normal",
            Self::StudentT => "Student t",
        }
    }
}

/// Evaluates `$body` with `$law` bound to the [`Law`] of a family. This is the list of distributions.
macro_rules! with_law {
    ($shocks:expr, |$law:ident| $body:expr) => {
        match $shocks {
            $crate::Shocks::Normal => {
                let $law = $crate::shocks::Normal;
                $body
            }
            $crate::Shocks::StudentT => {
                let $law = $crate::shocks::Student;
                $body
            }
        }
    };
}
pub(crate) use with_law;

impl Shocks {
    pub(crate) fn parameters(self) -> Vec<Parameter> {
        with_law!(self, |law| law.parameters())
    }
}

/// What the engine needs to know about a distribution. `shape` is in the order of `parameters`.
pub(crate) trait Law {
    fn parameters(&self) -> Vec<Parameter>;

    /// Shapes for the estimator to start from.
    fn starts(&self) -> Vec<Vec<f64>>;

    /// The log density of a shock εₜ given its variance σ²ₜ, with the constants worked out once.
    fn log_density<T: Real>(&self, shape: &[T]) -> impl Fn(T, T) -> T + use<Self, T>;

    /// The value below which lies `probability`, which is strictly between 0 and 1.
    fn quantile(&self, shape: &[f64], probability: f64) -> f64;

    /// E z⁴, if it is finite.
    fn kurtosis(&self, shape: &[f64]) -> Option<f64>;

    /// The shock that a draw stands for. It must vary smoothly with `shape`, so that a slider reshapes a path and
    /// does not reshuffle it.
    fn shock(&self, shape: &[f64], draw: Draw) -> f64;
}

/// A shock distribution with values for its parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    pub(crate) family: Shocks,
    pub(crate) shape: Vec<f64>,
}

impl Distribution {
    /// The standard normal.
    pub fn normal() -> Self {
        Self { family: Shocks::Normal, shape: vec![] }
    }

    /// The density at `z`.
    pub fn density(&self, z: f64) -> f64 {
        with_law!(self.family, |law| law.log_density(&self.shape)(z, 1.0).exp())
    }

    /// The value below which lies `probability`; `None` unless that is strictly between 0 and 1.
    pub fn quantile(&self, probability: f64) -> Option<f64> {
        let inside = probability > 0.0 && probability < 1.0;
        inside.then(|| with_law!(self.family, |law| law.quantile(&self.shape, probability)))
    }

    /// E z⁴, if it is finite.
    pub fn kurtosis(&self) -> Option<f64> {
        with_law!(self.family, |law| law.kurtosis(&self.shape))
    }
}
