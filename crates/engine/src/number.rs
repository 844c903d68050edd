//! The number type that every recursion and density is generic over.

use std::ops::{Add, Div, Mul, Sub};

/// `f64` for values, or a [`Jet`](crate::jet::Jet) that carries exact derivatives along with them.
pub(crate) trait Real:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + 'static
{
    /// The number without its derivatives.
    fn value(&self) -> f64;

    /// f(self), given f, f′ and f″ at this value. A new function needs only this.
    fn chain(self, value: f64, slope: f64, bend: f64) -> Self;

    /// `self += a * b`, with no copies. It is quickest where `a` is a bare parameter.
    fn add_product(&mut self, a: &Self, b: &Self);

    #[inline(always)]
    fn recip(self) -> Self {
        let inverse = 1.0 / self.value();
        self.chain(inverse, -inverse * inverse, 2.0 * inverse * inverse * inverse)
    }

    #[inline(always)]
    fn ln(self) -> Self {
        let inverse = 1.0 / self.value();
        self.chain(f64::ln(self.value()), inverse, -inverse * inverse)
    }

    /// ln(1 + self).
    #[inline(always)]
    fn ln_1p(self) -> Self {
        let inverse = 1.0 / (1.0 + self.value());
        self.chain(f64::ln_1p(self.value()), inverse, -inverse * inverse)
    }
}

impl Real for f64 {
    fn value(&self) -> f64 {
        *self
    }

    fn chain(self, value: f64, _: f64, _: f64) -> Self {
        value
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

/// ln Γ(x) for x > 0. statrs has it for `f64` alone, and the likelihood needs two derivatives.
///
/// Γ(x + 1) = x Γ(x) moves x past 15, where five terms of Stirling's series reach machine precision.
pub(crate) fn ln_gamma<T: Real>(mut x: T) -> T {
    let mut product = T::from(1.0);
    while (0.0..15.0).contains(&x.value()) {
        (product, x) = (product * x, x + 1.0);
    }
    let step = (x * x).recip();
    let terms = [1.0 / 1188.0, -1.0 / 1680.0, 1.0 / 1260.0, -1.0 / 360.0, 1.0 / 12.0];
    let series = terms.iter().fold(T::from(0.0), |sum, &term| sum * step + term) / x;
    (x - 0.5) * x.ln() - x + 0.5 * std::f64::consts::TAU.ln() + series - product.ln()
}

#[cfg(test)]
mod tests {
    use statrs::function::gamma;

    use super::Real;
    use crate::jet::Jet;

    #[test]
    fn ln_gamma_and_its_slope_match_statrs() {
        for x in [0.1, 1.0, 1.025, 2.5, 14.9, 15.0, 250.5] {
            let got = super::ln_gamma(Jet::<1, 0>::variables(&[x])[0]);
            assert!((got.value() - gamma::ln_gamma(x)).abs() < 1e-13 * got.value().abs().max(1.0), "value at {x}");
            assert!((got.gradient[0] - gamma::digamma(x)).abs() < 1e-11, "slope at {x}");
        }
    }
}
