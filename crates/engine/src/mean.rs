//! The mean equation: rₜ = μ + εₜ, or rₜ = εₜ.

use serde::{Deserialize, Serialize};

use crate::number::Real;
use crate::{Choice, Parameter, Role, stats};

/// What a return is expected to be, given the past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mean {
    /// rₜ = εₜ.
    Zero,
    /// rₜ = μ + εₜ.
    Constant,
}

impl Choice for Mean {
    const ALL: &'static [Self] = &[Self::Zero, Self::Constant];

    fn key(self) -> &'static str {
        match self {
            Self::Zero => "zero",
            Self::Constant => "constant",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Zero => "Zero",
            Self::Constant => "Constant",
        }
    }
}

impl Mean {
    pub(crate) fn parameters(self) -> Vec<Parameter> {
        match self {
            Self::Zero => vec![],
            Self::Constant => vec![Parameter::single(Role::Mu)],
        }
    }

    /// The expected return.
    pub(crate) fn level<T: Real>(self, values: &[T]) -> T {
        match self {
            Self::Zero => T::from(0.0),
            Self::Constant => values[0],
        }
    }

    /// The least-squares estimates: where the search starts, and what the backcast is taken around.
    pub(crate) fn least_squares(self, returns: &[f64]) -> Vec<f64> {
        match self {
            Self::Zero => vec![],
            Self::Constant => vec![stats::mean(returns)],
        }
    }

    /// The values that describe the same returns multiplied by `factor`.
    pub(crate) fn rescaled(self, values: &[f64], factor: f64) -> Vec<f64> {
        values.iter().map(|value| value * factor).collect()
    }
}
