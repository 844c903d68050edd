//! Turns draws into shocks. A shock varies smoothly with the distribution's parameters, so that a slider reshapes a
//! path and does not reshuffle it.

use super::{Distribution, Law, Shocks, normal, student};
use crate::simulate::Draw;

/// No normal shock from a [`Draw`] is larger than this.
const REACH: f64 = 8.75;
const KNOTS_PER_UNIT: f64 = 16.0;

pub(crate) enum Sampler {
    Normal,
    Student(f64),
    /// The quantile that has the same probability as the draw's normal shock.
    Matched(Matching),
}

impl Sampler {
    pub fn new(distribution: &Distribution) -> Self {
        match distribution.family {
            Shocks::Normal => Self::Normal,
            Shocks::StudentT => Self::Student(distribution.shape[0]),
            _ => Self::Matched(Matching::new(&distribution.law())),
        }
    }

    pub fn shock(&self, draw: Draw) -> f64 {
        match self {
            Self::Normal => normal::shock(draw),
            Self::Student(nu) => student::shock(*nu, draw),
            Self::Matched(matching) => matching.at(normal::shock(draw)),
        }
    }
}

/// A distribution's quantiles as a function of the normal's. Each costs a root search, so they are found at knots and
/// joined by Hermite cubics.
pub(crate) struct Matching(Vec<[f64; 2]>);

impl Matching {
    pub fn new(law: &Law<f64>) -> Self {
        let knot = |index: u32| {
            let score = f64::from(index) / KNOTS_PER_UNIT - REACH;
            let z = law.quantile(normal::tail(-score), normal::tail(score));
            [
                z,
                (normal::log_density(score) - law.log_density(z, 0.0)).exp() / KNOTS_PER_UNIT,
            ]
        };
        Self((0..=(2.0 * REACH * KNOTS_PER_UNIT) as u32).map(knot).collect())
    }

    pub fn at(&self, score: f64) -> f64 {
        let position = (score + REACH) * KNOTS_PER_UNIT;
        let index = (position as usize).min(self.0.len() - 2);
        let ([from, leaving], [to, arriving], t) = (self.0[index], self.0[index + 1], position - index as f64);
        let rise = to - from;
        from + t * (rise + (1.0 - t) * ((1.0 - t) * (leaving - rise) - t * (arriving - rise)))
    }
}
