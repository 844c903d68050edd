//! A shock distribution with its constants worked out: a symmetric one, skewed as by Fernández and Steel (1998).
//!
//! Skewing stretches the right half by ξ and the left by 1/ξ. The result is shifted and scaled back to mean 0 and
//! variance 1 (Lambert and Laurent, 2001).

use std::sync::LazyLock;

use super::symmetric::Symmetric;
use crate::number::Real;
use crate::{Role, Shocks};

#[derive(Clone, Copy)]
pub(crate) struct Law<T> {
    symmetric: Symmetric<T>,
    skew: Option<Skew<T>>,
}

#[derive(Clone, Copy)]
struct Skew<T> {
    xi: T,
    over_xi: T,
    /// The mean and standard deviation of the stretched variable.
    mean: T,
    sd: T,
    constant: T,
}

/// The points of the double-exponential rule that reach from a cut into a tail, each as its distance and width.
static OUTWARDS: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| {
    (-84..=115)
        .map(at)
        .map(|(t, width)| (t.exp(), width * t.exp()))
        .collect()
});

/// A point of the rule before the last exponential, and its width.
fn at(index: i32) -> (f64, f64) {
    const STEP: f64 = 1.0 / 20.0;
    (
        (f64::from(index) * STEP).sinh(),
        (f64::from(index) * STEP).cosh() * STEP,
    )
}

/// The two numbers that a [`Law`] is made from: 1/ν for the t or ν for the GED, and ξ.
pub(crate) fn shape<T: Real>(family: Shocks, values: &[T]) -> [T; 2] {
    let mut shape = [T::from(0.0), T::from(1.0)];
    for (role, &value) in family.roles().iter().zip(values) {
        shape[usize::from(*role == Role::Xi)] = if *role == Role::Nu { value.recip() } else { value };
    }
    shape
}

impl<T: Real> Law<T> {
    pub fn new(family: Shocks, [tails, xi]: [T; 2]) -> Self {
        let symmetric = Symmetric::new(family, tails);
        let skew = family.is_skewed().then(|| {
            let (size, over_xi) = (symmetric.moment(T::from(1.0)).unwrap_or(T::from(f64::NAN)), xi.recip());
            let mean = size * (xi - over_xi);
            let sd = (xi.square() + over_xi.square() - 1.0 - mean.square()).sqrt();
            Skew {
                xi,
                over_xi,
                mean,
                sd,
                constant: (sd * 2.0 / (xi + over_xi)).ln(),
            }
        });
        Self { symmetric, skew }
    }

    /// ln f(z), with any corner at the mode rounded off by `rounding`.
    #[inline(always)]
    pub fn log_density(&self, z: T, rounding: f64) -> T {
        let Some(skew) = &self.skew else {
            return self.symmetric.log_density(z, rounding);
        };
        let stretched = skew.sd * z + skew.mean;
        let original = stretched * if stretched.value() < 0.0 { skew.xi } else { skew.over_xi };
        skew.constant + self.symmetric.log_density(original, rounding)
    }

    /// Where the density is highest.
    pub fn mode(&self) -> T {
        self.skew.map_or(T::from(0.0), |skew| skew.mean / skew.sd * -1.0)
    }

    /// E|z|ᵖ in two parts, over z > 0 and over z < 0; `None` if it is infinite.
    pub fn half_moments(&self, power: T) -> Option<[T; 2]> {
        let whole = self.symmetric.moment(power)?;
        if self.skew.is_none() {
            return Some([whole * 0.5; 2]);
        }
        let mut halves = [T::from(0.0); 2];
        for (z, weight) in self.nodes() {
            halves[usize::from(z.value() < 0.0)].add_product(&weight, &z.size(0.0).raised(&power));
        }
        Some(halves)
    }

    /// Points and weights such that Σ weight × g(z) is E g(z), for any g that is smooth away from zero.
    ///
    /// The line is cut at zero and at the mode, and each piece gets the double-exponential rule of Takahasi and Mori
    /// (1974), which copes with tails that fade slowly and with corners at the cuts.
    pub fn nodes(&self) -> Vec<(T, T)> {
        let (mode, zero) = (self.mode(), T::from(0.0));
        let (left, right) = if mode.value() < 0.0 { (mode, zero) } else { (zero, mode) };
        let node = |z: T, width: T| (z, width * self.log_density(z, 0.0).exp());
        let mut nodes = Vec::with_capacity(512);
        for (edge, sign) in [(left, -1.0), (right, 1.0)] {
            let outwards = OUTWARDS
                .iter()
                .map(|&(distance, width)| node(edge + sign * distance, T::from(width)));
            nodes.extend(outwards.take_while(|node| node.1.value() > 1e-280));
        }
        if self.skew.is_some() {
            nodes.extend((-21..=21).map(|index| at(4 * index)).map(|(t, width)| {
                let share = 1.0 / (1.0 + t.exp());
                node(mode * share, (right - left) * (4.0 * width * share * (1.0 - share)))
            }));
        }
        nodes
    }
}

impl Law<f64> {
    fn stretching(&self) -> (f64, f64, f64) {
        self.skew.map_or((1.0, 0.0, 1.0), |skew| (skew.xi, skew.mean, skew.sd))
    }

    pub fn cdf(&self, z: f64) -> f64 {
        let (xi, mean, sd) = self.stretching();
        let (stretched, left) = (sd * z + mean, 1.0 / (1.0 + xi * xi));
        if stretched < 0.0 {
            2.0 * left * self.symmetric.tail(-stretched * xi)
        } else {
            1.0 - 2.0 * (1.0 - left) * self.symmetric.tail(stretched / xi)
        }
    }

    /// The z with these probabilities below and above it. Both are given, so that neither tail loses digits.
    pub fn quantile(&self, below: f64, above: f64) -> f64 {
        let (xi, mean, sd) = self.stretching();
        let left = 1.0 / (1.0 + xi * xi);
        let stretched = if below < left {
            -self.symmetric.inverse_tail(0.5 * below / left) / xi
        } else {
            self.symmetric.inverse_tail(0.5 * above / (1.0 - left)) * xi
        };
        (stretched - mean) / sd
    }

    /// E[z; z < `limit`], by the rule of [`Law::nodes`] on whichever side of the limit is without the mode.
    pub fn lower_moment(&self, limit: f64) -> f64 {
        let sign = if limit <= self.mode() { -1.0 } else { 1.0 };
        let term = |&(distance, width): &(f64, f64)| {
            let z = limit + sign * distance;
            z * width * self.log_density(z, 0.0).exp()
        };
        // The two sides add up to the mean, which is zero.
        -sign * OUTWARDS.iter().map(term).filter(|term| term.is_finite()).sum::<f64>()
    }

    /// E z⁴, if it is finite.
    pub fn kurtosis(&self) -> Option<f64> {
        let (xi, mean, sd) = self.stretching();
        let raw =
            |k: i32| Some(self.symmetric.moment(k.into())? * (xi.powi(k + 1) - (-xi).powi(-k - 1)) / (xi + 1.0 / xi));
        Some((raw(4)? - 4.0 * mean * raw(3)? + 6.0 * mean * mean * raw(2)? - 3.0 * mean.powi(4)) / sd.powi(4))
    }
}
