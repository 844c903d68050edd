//! σₜ^δ = ω + Σ αᵢ (|εₜ₋ᵢ| − γᵢ εₜ₋ᵢ)^δ + Σ βⱼ σₜ₋ⱼ^δ (Ding, Granger and Engle, 1993).
//!
//! δ = 2 is GJR and δ = 1 is TARCH, with other meanings for α and γ.

use super::Reaction;
use crate::number::Real;

pub(super) fn reaction<T: Real>(alpha: T, gamma: T, delta: T) -> Reaction<T> {
    Reaction {
        sides: [-1.0, 1.0].map(|sign| alpha * (gamma * sign + 1.0).raised(&delta)),
        blind: alpha,
    }
}

pub(super) fn coefficients(rise: f64, fall: f64, delta: f64) -> [f64; 2] {
    let [rise, fall] = [rise, fall].map(|weight| weight.max(0.0).powf(delta.recip()));
    [
        (0.5 * (rise + fall)).powf(delta),
        if rise + fall > 0.0 {
            (fall - rise) / (rise + fall)
        } else {
            0.0
        },
    ]
}
