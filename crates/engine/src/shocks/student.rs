//! Student's t with ν > 2 degrees of freedom, multiplied by √((ν − 2)/ν) to have unit variance (Bollerslev, 1987).
//!
//! Everything is written in 1/ν, so that it turns smoothly into the normal.

use std::f64::consts::TAU;

use statrs::function::beta::checked_beta_reg;

use super::normal;
use crate::gamma::ln_gamma_ratio;
use crate::number::Real;
use crate::simulate::Draw;

#[derive(Clone, Copy)]
pub(super) struct Student<T> {
    /// 1/ν.
    inverse: T,
    /// ν / (ν − 2).
    stretch: T,
    constant: T,
}

impl<T: Real> Student<T> {
    pub fn new(inverse: T) -> Self {
        let stretch = (inverse * -2.0 + 1.0).recip();
        let constant = ln_gamma_ratio(inverse * 2.0, T::from(0.5)) + (stretch * (1.0 / TAU)).ln() * 0.5;
        Self {
            inverse,
            stretch,
            constant,
        }
    }

    #[inline(always)]
    pub fn log_density(&self, z: T) -> T {
        let square = z.square() * self.stretch;
        self.constant - (self.inverse + 1.0) * square * (self.inverse * square).ln_1p_ratio() * 0.5
    }

    /// Whether E|z|ᵖ is finite.
    pub fn has_moment(&self, power: f64) -> bool {
        power * self.inverse.value() < 1.0
    }

    /// ln E|z|ᵖ.
    pub fn log_moment(&self, power: T) -> T {
        normal::log_moment(power) + ln_gamma_ratio(self.inverse * 2.0, power * -0.5) - power * self.stretch.ln() * 0.5
    }
}

impl Student<f64> {
    /// P(Z > z) for z ≥ 0.
    pub fn tail(&self, z: f64) -> f64 {
        let (nu, ratio) = (self.inverse.recip(), z * z * self.stretch * self.inverse);
        if nu > 2e4 {
            // The incomplete beta function loses its digits here, and this is within 1/ν² of it (Wallace, 1959).
            return normal::tail(((nu - 0.5) * ratio.ln_1p()).sqrt());
        }
        let centre = || checked_beta_reg(0.5, 0.5 * nu, ratio / (1.0 + ratio)).map(|inside| 1.0 - inside);
        0.5 * if z < 1.0 {
            centre()
        } else {
            checked_beta_reg(0.5 * nu, 0.5, 1.0 / (1.0 + ratio))
        }
        .unwrap_or(0.0)
    }
}

/// The polar method of Bailey (1994). As ν grows it tends to the normal shock of the same draw.
pub(super) fn shock(nu: f64, draw: Draw) -> f64 {
    draw.cosine * ((nu - 2.0) * (2.0 * draw.exponential / nu).exp_m1()).sqrt()
}
