//! The generalised error distribution, ν exp(−|z/a|^ν) / (2a Γ(1/ν)) with a² = Γ(1/ν)/Γ(3/ν) (Nelson, 1991).
//!
//! ν = 2 is the normal, and ν = 1 is Laplace's distribution.

use statrs::function::gamma::checked_gamma_ur;

use crate::gamma::ln_gamma;
use crate::number::Real;

#[derive(Clone, Copy)]
pub(super) struct Ged<T> {
    nu: T,
    /// ln a.
    log_scale: T,
    constant: T,
}

impl<T: Real> Ged<T> {
    pub fn new(nu: T) -> Self {
        let first = ln_gamma(nu.recip());
        let log_scale = (first - ln_gamma(nu.recip() * 3.0)) * 0.5;
        Self {
            nu,
            log_scale,
            constant: (nu * 0.5).ln() - log_scale - first,
        }
    }

    #[inline(always)]
    pub fn log_density(&self, z: T, rounding: f64) -> T {
        let size = z.size(rounding);
        if size.value() == 0.0 {
            self.constant
        } else {
            self.constant - (self.nu * (size.ln() - self.log_scale)).exp()
        }
    }

    /// ln E|z|ᵖ.
    pub fn log_moment(&self, power: T) -> T {
        power * self.log_scale + ln_gamma((power + 1.0) / self.nu) - ln_gamma(self.nu.recip())
    }
}

impl Ged<f64> {
    /// P(Z > z) for z ≥ 0.
    pub fn tail(&self, z: f64) -> f64 {
        let exponent = (self.nu * (z.ln() - self.log_scale)).exp();
        if exponent < 1e-12 {
            return 0.5 - z * self.constant.exp();
        }
        0.5 * checked_gamma_ur(self.nu.recip(), exponent).unwrap_or(0.0)
    }
}
