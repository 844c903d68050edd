//! Forward-mode dual numbers: a value with its exact gradient and Hessian.
//!
//! num-dual does this job in general, but stores both halves of the Hessian and cannot skip zero slopes. With it a
//! Hessian takes twice as long for GARCH(1,1), and eight times as long for ARCH(12).

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

use crate::number::Real;

/// A number that depends on `N` variables. `M` is N(N + 1)/2 to carry the Hessian, or 0 for the gradient alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet<const N: usize, const M: usize> {
    value: f64,
    pub gradient: [f64; N],
    /// The lower triangle, row by row.
    hessian: [f64; M],
}

/// Sets of at most `width` of the first `count` indices, such that every two share a set. One pass over each gives a
/// Hessian of any size from jets of that width.
pub(crate) fn passes(count: usize, width: usize) -> Vec<Vec<usize>> {
    let all: Vec<usize> = (0..count).collect();
    if count <= width {
        return vec![all];
    }
    let blocks: Vec<&[usize]> = all.chunks(width / 2).collect();
    (0..blocks.len())
        .flat_map(|i| {
            blocks[..i]
                .iter()
                .map(|other| [other, blocks[i]].concat())
                .collect::<Vec<_>>()
        })
        .collect()
}

/// Where the second derivative by variables `i` and `j` is kept.
pub(crate) const fn packed(i: usize, j: usize) -> usize {
    if i >= j {
        i * (i + 1) / 2 + j
    } else {
        j * (j + 1) / 2 + i
    }
}

#[allow(
    clippy::needless_range_loop,
    reason = "flat counted loops are what the compiler unrolls"
)]
impl<const N: usize, const M: usize> Jet<N, M> {
    /// The inverse of [`packed`], so that no loop needs a triangular shape.
    const PAIRS: [(usize, usize); M] = {
        let (mut pairs, mut i, mut j) = ([(0, 0); M], 0, 0);
        while packed(i, j) < M {
            pairs[packed(i, j)] = (i, j);
            (i, j) = if j < i { (i, j + 1) } else { (i + 1, 0) };
        }
        pairs
    };

    /// `work()`. A wide jet's arithmetic is long, so it is kept out of line and the download stays small.
    #[inline(always)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        #[inline(never)]
        fn call<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        if N + M > 15 { call(work) } else { work() }
    }

    /// The variable with this index.
    pub fn variable(value: f64, index: usize) -> Self {
        Self {
            gradient: from_fn(|i| f64::from(i == index)),
            ..Self::from(value)
        }
    }

    /// `values`, of which the at most `N` that are `chosen` are the variables, in that order.
    pub fn variables(values: &[f64], chosen: &[usize]) -> Vec<Self> {
        let mut numbers: Vec<Self> = values.iter().map(|&value| Self::from(value)).collect();
        chosen
            .iter()
            .enumerate()
            .for_each(|(index, &at)| numbers[at].gradient[index] = 1.0);
        numbers
    }

    /// Adds the derivatives of f(a, b), given f's `slopes` by a and b, and its `bends` by aa, ab and bb.
    #[inline(always)]
    pub fn add_function_of(&mut self, a: &Self, b: &Self, slopes: [f64; 2], bends: [f64; 3]) {
        let (ga, gb) = (&a.gradient, &b.gradient);
        let (mut with_a, mut with_b) = ([0.0; N], [0.0; N]);
        for i in 0..N {
            self.gradient[i] += slopes[0] * ga[i] + slopes[1] * gb[i];
            with_a[i] = bends[0] * ga[i] + bends[1] * gb[i];
            with_b[i] = bends[1] * ga[i] + bends[2] * gb[i];
        }
        for k in 0..M {
            let (i, j) = Self::PAIRS[k];
            self.hessian[k] +=
                slopes[0] * a.hessian[k] + slopes[1] * b.hessian[k] + ga[i] * with_a[j] + gb[i] * with_b[j];
        }
    }

    pub fn second_derivative(&self, i: usize, j: usize) -> f64 {
        self.hessian[packed(i, j)]
    }

    /// The chain rule, for a function whose variables are `inputs`.
    #[inline(never)]
    fn composed(outer: &Jet<3, 6>, inputs: &[Self; 3]) -> Self {
        let mut result = Self::from(outer.value);
        for (i, input) in inputs.iter().enumerate() {
            result.add_derivatives(outer.gradient[i], input);
            for (j, other) in inputs.iter().enumerate() {
                result.add_cross(
                    &input.gradient.map(|slope| 0.5 * outer.second_derivative(i, j) * slope),
                    &other.gradient,
                );
            }
        }
        result
    }

    /// Adds `factor` times the derivatives of `other`.
    #[inline(always)]
    fn add_derivatives(&mut self, factor: f64, other: &Self) {
        for i in 0..N {
            self.gradient[i] += factor * other.gradient[i];
        }
        for k in 0..M {
            self.hessian[k] += factor * other.hessian[k];
        }
    }

    #[inline(always)]
    fn scale_derivatives(&mut self, factor: f64) {
        for i in 0..N {
            self.gradient[i] *= factor;
        }
        for k in 0..M {
            self.hessian[k] *= factor;
        }
    }

    /// Adds `factor` g gᵀ to the Hessian.
    #[inline(always)]
    fn add_square(&mut self, factor: f64, g: &[f64; N]) {
        for k in 0..M {
            let (i, j) = Self::PAIRS[k];
            self.hessian[k] += factor * g[i] * g[j];
        }
    }

    /// Adds a bᵀ + b aᵀ to the Hessian.
    #[inline(always)]
    fn add_cross(&mut self, a: &[f64; N], b: &[f64; N]) {
        if M <= 28 {
            for k in 0..M {
                let (i, j) = Self::PAIRS[k];
                self.hessian[k] += a[i] * b[j] + a[j] * b[i];
            }
            return;
        }
        // The left factor is mostly a bare parameter or a residual, with one slope that is not zero.
        for i in (0..N).filter(|&i| a[i] != 0.0) {
            for j in 0..N {
                self.hessian[packed(i, j)] += a[i] * b[j];
            }
            self.hessian[packed(i, i)] += a[i] * b[i];
        }
    }
}

impl<const N: usize, const M: usize> Real for Jet<N, M> {
    type Narrow = Jet<3, 6>;

    #[inline(always)]
    fn value(&self) -> f64 {
        self.value
    }

    #[inline(always)]
    fn chain(self, value: f64, slope: f64, bend: f64) -> Self {
        Self::apart(
            #[inline(always)]
            || {
                let mut result = Self { value, ..self };
                result.scale_derivatives(slope);
                result.add_square(bend, &self.gradient);
                result
            },
        )
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        Self::apart(
            #[inline(always)]
            || {
                self.value += a.value * b.value;
                self.add_derivatives(a.value, b);
                self.add_derivatives(b.value, a);
                self.add_cross(&a.gradient, &b.gradient);
            },
        );
    }

    #[inline(always)]
    fn add_scaled(&mut self, a: &Self, factor: f64) {
        self.value += a.value * factor;
        Self::apart(
            #[inline(always)]
            || self.add_derivatives(factor, a),
        );
    }

    fn through<const K: usize>(
        inputs: [Self; 3],
        function: impl FnOnce([Jet<3, 6>; 3]) -> [Jet<3, 6>; K],
    ) -> [Self; K] {
        function(from_fn(|i| Jet::variable(inputs[i].value, i))).map(|outer| Self::composed(&outer, &inputs))
    }
}

impl<const N: usize, const M: usize> From<f64> for Jet<N, M> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self {
            value,
            gradient: [0.0; N],
            hessian: [0.0; M],
        }
    }
}

/// Implements an operator by a body that turns its left side into the result.
macro_rules! operator {
    ($trait:ident, $method:ident, |$left:ident, $right:ident: $type:ty| $body:expr) => {
        impl<const N: usize, const M: usize> $trait<$type> for Jet<N, M> {
            type Output = Self;

            #[inline(always)]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "derivatives mix operations")]
            fn $method(self, $right: $type) -> Self {
                Self::apart(
                    #[inline(always)]
                    || {
                        let mut $left = self;
                        $body;
                        $left
                    },
                )
            }
        }
    };
}

operator!(Add, add, |a, b: f64| a.value += b);
operator!(Sub, sub, |a, b: f64| a.value -= b);
operator!(Mul, mul, |a, b: f64| {
    a.value *= b;
    a.scale_derivatives(b);
});
operator!(Add, add, |a, b: Self| {
    a.value += b.value;
    a.add_derivatives(1.0, &b);
});
operator!(Sub, sub, |a, b: Self| {
    a.value -= b.value;
    a.add_derivatives(-1.0, &b);
});
operator!(Mul, mul, |a, b: Self| {
    let (value, gradient) = (a.value, a.gradient);
    a = a * b.value;
    a.add_derivatives(value, &b);
    a.add_cross(&gradient, &b.gradient);
});

impl<const N: usize, const M: usize> Div for Jet<N, M> {
    type Output = Self;

    #[inline(always)]
    #[allow(
        clippy::suspicious_arithmetic_impl,
        reason = "dividing is multiplying by the reciprocal"
    )]
    fn div(self, right: Self) -> Self {
        self * right.recip()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// f = ln(1 + xy) / y, differentiated by hand.
    fn matches_closed_form<const N: usize, const M: usize>() {
        let (x, y) = (0.7, 1.9);
        let variables = Jet::<N, M>::variables(&[x, y], &[0, 1]);
        let [f] = Real::through(
            [variables[0], variables[0] * variables[1], 0.0.into()],
            |[x, product, _]| [x * product.ln_1p_ratio()],
        );
        let (u, log) = (1.0 + x * y, (x * y).ln_1p());
        let pairs = [
            (f.gradient[0], 1.0 / u),
            (f.gradient[1], x / (u * y) - log / (y * y)),
            (f.second_derivative(0, 0), -y / (u * u)),
            (f.second_derivative(0, 1), -x / (u * u)),
            (
                f.second_derivative(1, 1),
                -x * x / (u * u * y) - 2.0 * x / (u * y * y) + 2.0 * log / (y * y * y),
            ),
        ];
        for (got, expected) in pairs {
            assert!((got - expected).abs() < 1e-14, "{got} against {expected}");
        }
    }

    #[test]
    fn narrow_and_wide_jets_differentiate_exactly() {
        matches_closed_form::<2, 3>();
        matches_closed_form::<10, 55>();
    }
}
