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
    /// The same kind of number, with room for three variables.
    type Narrow: Real;

    /// The number without its derivatives.
    fn value(&self) -> f64;

    /// f(self), given f, f′ and f″ at this value. A new function needs only this.
    fn chain(self, value: f64, slope: f64, bend: f64) -> Self;

    /// `self += a * b`, with no copies. It is quickest where `a` is a bare parameter.
    fn add_product(&mut self, a: &Self, b: &Self);

    /// `self += a * factor`, with no copies.
    fn add_scaled(&mut self, a: &Self, factor: f64);

    /// `function(inputs)`. A long calculation on three numbers costs the same however many variables those depend on.
    fn through<const K: usize>(
        inputs: [Self; 3],
        function: impl FnOnce([Self::Narrow; 3]) -> [Self::Narrow; K],
    ) -> [Self; K];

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

    #[inline(always)]
    fn exp(self) -> Self {
        let value = f64::exp(self.value());
        self.chain(value, value, value)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        let root = f64::sqrt(self.value());
        self.chain(root, 0.5 / root, -0.25 / (root * self.value()))
    }

    #[inline(always)]
    fn square(self) -> Self {
        self.chain(self.value() * self.value(), 2.0 * self.value(), 2.0)
    }

    /// √(x² + rounding²), which is |x| with its corner rounded off.
    #[inline(always)]
    fn size(self, rounding: f64) -> Self {
        let x = self.value();
        if rounding == 0.0 {
            return self * if x < 0.0 { -1.0 } else { 1.0 };
        }
        let root = f64::sqrt(x * x + rounding * rounding);
        self.chain(root, x / root, rounding * rounding / (root * root * root))
    }

    /// A number that is not negative, to a positive power. At zero its slope may be infinite, and is taken as zero.
    #[inline(always)]
    fn raised(self, power: &Self) -> Self {
        if self.value() == 0.0 {
            Self::from(0.0)
        } else {
            (*power * self.ln()).exp()
        }
    }

    /// ln(1 + x) / x, which is 1 at zero.
    #[inline(always)]
    fn ln_1p_ratio(self) -> Self {
        let x = self.value();
        if x.abs() < 1e-3 {
            let value = 1.0 + x * (-1.0 / 2.0 + x * (1.0 / 3.0 + x * (-1.0 / 4.0 + x / 5.0)));
            let slope = -1.0 / 2.0 + x * (2.0 / 3.0 + x * (-3.0 / 4.0 + x * 4.0 / 5.0));
            return self.chain(value, slope, 2.0 / 3.0 + x * (-3.0 / 2.0 + x * 12.0 / 5.0));
        }
        let (over, inverse) = (1.0 / x, 1.0 / (1.0 + x));
        let value = x.ln_1p() * over;
        let slope = (inverse - value) * over;
        self.chain(value, slope, (-inverse * inverse - 2.0 * slope) * over)
    }
}

impl Real for f64 {
    type Narrow = Self;

    fn value(&self) -> f64 {
        *self
    }

    fn chain(self, value: f64, _: f64, _: f64) -> Self {
        value
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }

    fn add_scaled(&mut self, a: &Self, factor: f64) {
        *self += a * factor;
    }

    fn through<const K: usize>(inputs: [Self; 3], function: impl FnOnce([Self; 3]) -> [Self; K]) -> [Self; K] {
        function(inputs)
    }
}

pub(crate) fn sum<T: Real>(terms: &[T]) -> T {
    terms.iter().fold(T::from(0.0), |sum, &term| sum + term)
}
