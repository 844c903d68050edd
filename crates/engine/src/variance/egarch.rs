//! ln σ²ₜ = ω + Σ [αᵢ (|zₜ₋ᵢ| − E|z|) + γᵢ zₜ₋ᵢ] + Σ βⱼ ln σ²ₜ₋ⱼ (Nelson, 1991).
//!
//! Nelson writes the bracket as θz + γ(|z| − E|z|), so his θ is this γ, and his γ this α.

use super::Reaction;
use crate::Shocks;
use crate::number::Real;
use crate::shocks::half_moments;

pub(super) fn reaction<T: Real>(alpha: T, gamma: T) -> Reaction<T> {
    Reaction {
        sides: [alpha + gamma, alpha - gamma],
        blind: alpha,
    }
}

pub(super) fn coefficients(rise: f64, fall: f64) -> [f64; 2] {
    [0.5 * (rise + fall), 0.5 * (rise - fall)]
}

/// E|z| of the model's own distribution.
pub(super) fn centre<T: Real>(family: Shocks, shape: &[T]) -> T {
    let [rises, falls] = half_moments(family, shape, T::from(1.0));
    rises + falls
}
