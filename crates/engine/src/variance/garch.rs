//! σ²ₜ = ω + Σ αᵢ ε²ₜ₋ᵢ + Σ βⱼ σ²ₜ₋ⱼ (Bollerslev, 1986).
//!
//! With no β it is ARCH (Engle, 1982), and with no α either, constant variance. With Σα + Σβ = 1 it is IGARCH (Engle
//! and Bollerslev, 1986), and with ω = 0 as well, RiskMetrics.

use super::Reaction;
use crate::choice::choices;
use crate::number::Real;
use crate::{Parameter, Role};

choices! {
    /// σ²ₜ = (1 − λ) ε²ₜ₋₁ + λ σ²ₜ₋₁ (J.P. Morgan, 1996): IGARCH(1,1) with ω held at zero. λ is its β.
    pub enum RiskMetrics {
        /// With the decay for daily returns, 0.94.
        Fixed = "fixed", "λ = 0.94";
        /// With the decay estimated.
        Estimated = "estimated", "λ estimated";
    }
}

impl RiskMetrics {
    /// The parameters of IGARCH(1,1) to hold, and their values.
    pub fn fixed(self) -> Vec<(Parameter, f64)> {
        let decay = Parameter::lags(Role::Beta, usize::from(self == Self::Fixed)).map(|beta| (beta, 0.94));
        [(Parameter::single(Role::Drift), 0.0)]
            .into_iter()
            .chain(decay)
            .collect()
    }
}

pub(super) fn reaction<T: Real>(alpha: T) -> Reaction<T> {
    Reaction {
        sides: [alpha; 2],
        blind: alpha,
    }
}
