//! The gamma function with derivatives. statrs has it for `f64` alone.

use std::f64::consts::TAU;

use crate::number::Real;

/// From here on, five terms of Stirling's series reach machine precision.
const LARGE: f64 = 15.0;

/// ln Γ(x) less (x − ½) ln x − x + ½ ln 2π, given 1/x.
fn stirling<T: Real>(inverse: T) -> T {
    let terms = [1.0 / 1188.0, -1.0 / 1680.0, 1.0 / 1260.0, -1.0 / 360.0, 1.0 / 12.0];
    let step = inverse.square();
    terms.iter().fold(T::from(0.0), |sum, &term| sum * step + term) * inverse
}

/// ln Γ(x) for x > 0.
pub(crate) fn ln_gamma<T: Real>(mut x: T) -> T {
    let mut product = T::from(1.0);
    while (0.0..LARGE).contains(&x.value()) {
        (product, x) = (product * x, x + 1.0);
    }
    (x - 0.5) * x.ln() - x + 0.5 * TAU.ln() + stirling(x.recip()) - product.ln()
}

/// ln [Γ(x + shift) / (Γ(x) xˢʰⁱᶠᵗ)], given 1/x. It tends to zero as x grows, and keeps its digits on the way.
pub(crate) fn ln_gamma_ratio<T: Real>(inverse: T, shift: T) -> T {
    if inverse.value() * (LARGE + shift.value().abs()) > 1.0 {
        let x = inverse.recip();
        return ln_gamma(x + shift) - ln_gamma(x) - shift * x.ln();
    }
    let step = shift * inverse;
    let leading = ((shift - 0.5) * inverse + 1.0) * shift * step.ln_1p_ratio() - shift;
    leading + stirling(inverse / (step + 1.0)) - stirling(inverse)
}

#[cfg(test)]
mod tests {
    use statrs::function::gamma;

    use crate::jet::Jet;
    use crate::number::Real;

    #[test]
    fn ln_gamma_and_its_slope_match_statrs() {
        for x in [0.1, 1.0, 1.025, 2.5, 14.9, 15.0, 250.5] {
            let got = super::ln_gamma(Jet::<1, 0>::variables(&[x], &[0])[0]);
            assert!(
                (got.value() - gamma::ln_gamma(x)).abs() < 1e-13 * got.value().abs().max(1.0),
                "value at {x}"
            );
            assert!((got.gradient[0] - gamma::digamma(x)).abs() < 1e-11, "slope at {x}");
        }
    }

    /// Γ(x + 2) / Γ(x) = x (x + 1).
    #[test]
    fn the_ratio_keeps_its_digits_for_any_size() {
        for x in [1.5, 16.0, 20.0, 1e4, 1e12_f64] {
            assert!(
                (super::ln_gamma_ratio(1.0 / x, 2.0) - x.recip().ln_1p()).abs() < 3e-14,
                "at {x}"
            );
        }
    }
}
