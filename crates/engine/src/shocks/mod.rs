//! Distributions of the standardised shock zₜ = εₜ / σₜ. All have mean 0 and variance 1.

mod ged;
mod law;
pub(crate) mod normal;
mod sampler;
mod student;
mod symmetric;

use serde::{Deserialize, Serialize};

pub(crate) use self::law::{Law, shape};
pub(crate) use self::sampler::{Matching, Sampler};
use crate::Role;
use crate::choice::choices;
use crate::number::Real;

choices! {
    /// A family of shock distributions.
    #[derive(Serialize, Deserialize)]
    pub enum Shocks {
        /// The standard normal.
        Normal = "normal", "Normal";
        /// Student's t, scaled to unit variance.
        StudentT = "t", "Student t";
        /// The generalised error distribution.
        Ged = "ged", "GED";
        /// The normal, skewed as by Fernández and Steel.
        SkewNormal = "skew-normal", "Skewed normal";
        /// Student's t, skewed likewise.
        SkewT = "skew-t", "Skewed t";
        /// The GED, skewed likewise.
        SkewGed = "skew-ged", "Skewed GED";
        /// The double exponential.
        Laplace = "laplace", "Laplace";
    }
}

impl Shocks {
    pub(crate) fn roles(self) -> &'static [Role] {
        match self {
            Self::Normal | Self::Laplace => &[],
            Self::StudentT => &[Role::Nu],
            Self::Ged => &[Role::GedShape],
            Self::SkewNormal => &[Role::Xi],
            Self::SkewT => &[Role::Nu, Role::Xi],
            Self::SkewGed => &[Role::GedShape, Role::Xi],
        }
    }

    pub(crate) fn is_skewed(self) -> bool {
        self.roles().contains(&Role::Xi)
    }

    /// The families that this one becomes at particular values of its parameters.
    pub(crate) fn nested(self) -> &'static [Self] {
        match self {
            Self::Normal | Self::Laplace => &[],
            Self::StudentT | Self::SkewNormal => &[Self::Normal],
            Self::Ged => &[Self::Normal, Self::Laplace],
            Self::SkewT => &[Self::StudentT, Self::SkewNormal],
            Self::SkewGed => &[Self::Ged, Self::SkewNormal],
        }
    }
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
        Self {
            family: Shocks::Normal,
            shape: vec![],
        }
    }

    pub(crate) fn law(&self) -> Law<f64> {
        Law::new(self.family, shape(self.family, &self.shape))
    }

    /// The density at `z`.
    pub fn density(&self, z: f64) -> f64 {
        if z.abs() > 1e150 {
            0.0
        } else {
            self.law().log_density(z, 0.0).exp()
        }
    }

    /// The probability of a shock below `z`.
    pub fn cdf(&self, z: f64) -> f64 {
        self.law().cdf(z)
    }

    /// The value below which lies `probability`; `None` unless that is strictly between 0 and 1.
    pub fn quantile(&self, probability: f64) -> Option<f64> {
        (probability > 0.0 && probability < 1.0).then(|| self.law().quantile(probability, 1.0 - probability))
    }

    /// E|z|ᵖ in two parts, over z > 0 and over z < 0; `None` if it is infinite or `power` is not positive.
    pub fn half_moments(&self, power: f64) -> Option<[f64; 2]> {
        (power > 0.0).then(|| self.law().half_moments(power))?
    }

    /// E z⁴, if it is finite.
    pub fn kurtosis(&self) -> Option<f64> {
        if self.family == Shocks::Normal {
            Some(3.0)
        } else {
            self.law().kurtosis()
        }
    }
}

/// [`Distribution::half_moments`] with derivatives, and with infinity where there is none.
pub(crate) fn half_moments<T: Real>(family: Shocks, values: &[T], power: T) -> [T; 2] {
    let [tails, xi] = shape(family, values);
    T::through([power, tails, xi], |[power, tails, xi]| {
        Law::new(family, [tails, xi])
            .half_moments(power)
            .unwrap_or([f64::INFINITY.into(); 2])
    })
}
