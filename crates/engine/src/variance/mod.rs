//! Variance equations. Each has a file that turns its parameters into [`Weights`], and one recursion runs them all.

mod aparch;
mod egarch;
mod garch;
mod recursion;
mod threshold;
mod weights;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub use self::garch::RiskMetrics;
pub(crate) use self::recursion::Recursion;
pub(crate) use self::weights::{Form, Reaction, Weights};
use crate::choice::choices;
use crate::number::Real;
use crate::{Parameter, Role, Spec};

choices! {
    /// A family of variance equations.
    #[derive(Serialize, Deserialize)]
    pub enum Variance {
        /// σ²ₜ = ω: the benchmark with no clustering.
        Constant = "constant", "Constant";
        /// σ²ₜ = ω + Σ αᵢ ε²ₜ₋ᵢ.
        Arch = "arch", "ARCH";
        /// σ²ₜ = ω + Σ αᵢ ε²ₜ₋ᵢ + Σ βⱼ σ²ₜ₋ⱼ.
        Garch = "garch", "GARCH";
        /// GARCH with Σα + Σβ = 1.
        Igarch = "igarch", "IGARCH";
        /// GARCH with an extra weight γ on a fall.
        Gjr = "gjr", "GJR";
        /// The same for σ, with |ε| for ε².
        Tarch = "tarch", "TARCH";
        /// An equation for ln σ², driven by the size and the sign of z.
        Egarch = "egarch", "EGARCH";
        /// An equation for σ^δ, driven by (|ε| − γε)^δ.
        Aparch = "aparch", "APARCH";
    }
}

impl Variance {
    /// How many past shocks the family can take.
    pub fn arch_lags(self) -> RangeInclusive<usize> {
        match self {
            Self::Constant => 0..=0,
            Self::Arch => 1..=12,
            _ => 1..=3,
        }
    }

    /// How many past variances the family can take.
    pub fn garch_lags(self) -> RangeInclusive<usize> {
        match self {
            Self::Constant | Self::Arch => 0..=0,
            _ => 1..=3,
        }
    }

    /// Whether a fall can move the variance otherwise than a rise.
    pub fn is_asymmetric(self) -> bool {
        self.roles().2.is_some()
    }

    /// The roles of its ω, α and γ.
    fn roles(self) -> (Role, Role, Option<Role>) {
        match self {
            Self::Constant | Self::Arch | Self::Garch => (Role::Omega, Role::Alpha, None),
            Self::Igarch => (Role::Drift, Role::Alpha, None),
            Self::Gjr | Self::Tarch => (Role::Omega, Role::Alpha, Some(Role::Threshold)),
            Self::Egarch => (Role::LogOmega, Role::Size, Some(Role::Sign)),
            Self::Aparch => (Role::Omega, Role::Alpha, Some(Role::Tilt)),
        }
    }

    /// The other families that this one holds as special cases.
    pub(crate) fn nested(self) -> &'static [Self] {
        match self {
            Self::Constant | Self::Arch | Self::Igarch => &[],
            Self::Garch => &[Self::Igarch],
            Self::Gjr => &[Self::Garch],
            Self::Tarch | Self::Egarch => &[Self::Constant],
            Self::Aparch => &[Self::Gjr, Self::Tarch],
        }
    }
}

impl Spec {
    /// ω, each α, each γ, each β and δ, as far as the family has them.
    pub(crate) fn variance_parameters(self) -> Vec<Parameter> {
        let (omega, alpha, gamma) = self.variance().roles();
        let shocks = [Some(alpha), gamma]
            .into_iter()
            .flatten()
            .flat_map(|role| Parameter::lags(role, self.arch_lags()));
        let delta = (self.variance() == Variance::Aparch).then(|| Parameter::single(Role::Delta));
        let betas = Parameter::lags(Role::Beta, self.garch_lags());
        [Parameter::single(omega)]
            .into_iter()
            .chain(shocks)
            .chain(betas)
            .chain(delta)
            .collect()
    }

    /// The variance equation of a model with these values.
    pub(crate) fn weights<T: Real>(self, values: &[T]) -> Weights<T> {
        let parts = self.split(values);
        let (alphas, rest) = parts.variance[1..].split_at(self.arch_lags());
        let (gammas, rest) = rest.split_at(if self.variance().is_asymmetric() {
            alphas.len()
        } else {
            0
        });
        let (betas, delta) = rest.split_at(self.garch_lags());
        let form = match self.variance() {
            Variance::Tarch => Form::Absolute,
            Variance::Egarch => Form::Log(egarch::centre(self.shocks(), parts.shocks)),
            Variance::Aparch => Form::Power(delta[0]),
            _ => Form::Square,
        };
        let reaction = |lag: usize| match self.variance() {
            Variance::Gjr | Variance::Tarch => threshold::reaction(alphas[lag], gammas[lag]),
            Variance::Egarch => egarch::reaction(alphas[lag], gammas[lag]),
            Variance::Aparch => aparch::reaction(alphas[lag], gammas[lag], delta[0]),
            _ => garch::reaction(alphas[lag]),
        };
        let reactions = (0..alphas.len()).map(reaction).collect();
        Weights {
            omega: parts.variance[0],
            reactions,
            betas: betas.to_vec(),
            form,
            sided: !gammas.is_empty(),
        }
    }

    /// The α and γ that give these weights on a rise and on a fall. A symmetric family takes their average.
    pub(crate) fn coefficients(self, [rise, fall]: [f64; 2], power: f64) -> [f64; 2] {
        match self.variance() {
            Variance::Gjr | Variance::Tarch => threshold::coefficients(rise, fall),
            Variance::Egarch => egarch::coefficients(rise, fall),
            Variance::Aparch => aparch::coefficients(rise, fall, power),
            _ => [0.5 * (rise + fall), 0.0],
        }
    }
}
