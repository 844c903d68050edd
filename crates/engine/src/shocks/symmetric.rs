//! The symmetric distributions as one type.

use super::ged::Ged;
use super::normal;
use super::student::Student;
use crate::Shocks;
use crate::number::Real;

#[derive(Clone, Copy)]
pub(super) enum Symmetric<T> {
    Normal,
    Student(Student<T>),
    Ged(Ged<T>),
}

impl<T: Real> Symmetric<T> {
    /// `tails` is 1/ν for the t, and ν for the GED.
    pub fn new(family: Shocks, tails: T) -> Self {
        match family {
            Shocks::Normal | Shocks::SkewNormal => Self::Normal,
            Shocks::StudentT | Shocks::SkewT => Self::Student(Student::new(tails)),
            Shocks::Ged | Shocks::SkewGed => Self::Ged(Ged::new(tails)),
            Shocks::Laplace => Self::Ged(Ged::new(T::from(1.0))),
        }
    }

    #[inline(always)]
    pub fn log_density(&self, z: T, rounding: f64) -> T {
        match self {
            Self::Normal => normal::log_density(z),
            Self::Student(student) => student.log_density(z),
            Self::Ged(ged) => ged.log_density(z, rounding),
        }
    }

    /// E|z|ᵖ, if it is finite.
    pub fn moment(&self, power: T) -> Option<T> {
        let logarithm = match self {
            Self::Normal => Some(normal::log_moment(power)),
            Self::Student(student) => student.has_moment(power.value()).then(|| student.log_moment(power)),
            Self::Ged(ged) => Some(ged.log_moment(power)),
        };
        logarithm.map(Real::exp)
    }
}

impl Symmetric<f64> {
    /// P(Z > z) for z ≥ 0.
    pub fn tail(&self, z: f64) -> f64 {
        match self {
            Self::Normal => normal::tail(z),
            Self::Student(student) => student.tail(z),
            Self::Ged(ged) => ged.tail(z),
        }
    }

    /// The z whose tail is `probability`, which is at most ½. Newton's method on logarithms, kept inside a bracket.
    pub fn inverse_tail(&self, probability: f64) -> f64 {
        let mut z = -normal::quantile(probability.min(0.5));
        if matches!(self, Self::Normal) || z <= 0.0 {
            return z.abs();
        }
        let (mut low, mut high) = (0.0, f64::INFINITY);
        for _ in 0..200 {
            let tail = self.tail(z);
            *(if tail > probability { &mut low } else { &mut high }) = z;
            let step = (tail / probability).ln() * tail / (z * self.log_density(z, 0.0).exp());
            let next = z * step.clamp(-3.0, 3.0).exp();
            if step.abs() < 1e-9 || high - low < 1e-13 * z {
                return next.clamp(low, high);
            }
            z = if low < next && next < high {
                next
            } else {
                (0.5 * (low + high)).min(2.0 * z)
            };
        }
        z
    }
}
