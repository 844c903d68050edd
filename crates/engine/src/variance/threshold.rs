//! σ²ₜ = ω + Σ (αᵢ + γᵢ 1[εₜ₋ᵢ < 0]) ε²ₜ₋ᵢ + Σ βⱼ σ²ₜ₋ⱼ (Glosten, Jagannathan and Runkle, 1993).
//!
//! With σ for σ² and |ε| for ε² it is TARCH (Zakoian, 1994), a different model.

use super::Reaction;
use crate::number::Real;

pub(super) fn reaction<T: Real>(alpha: T, gamma: T) -> Reaction<T> {
    Reaction {
        sides: [alpha, alpha + gamma],
        blind: alpha + gamma * 0.5,
    }
}

pub(super) fn coefficients(rise: f64, fall: f64) -> [f64; 2] {
    [rise, fall - rise]
}
