//! The Laplace law, with density exp(−|r − μ| / b) / 2b and variance 2b², and two ways in which it arises.

use std::f64::consts::SQRT_2;

use super::stream::{Purpose, Stream};
use crate::stats;

/// The parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Laplace {
    /// μ.
    pub centre: f64,
    /// b.
    pub scale: f64,
}

impl Laplace {
    /// The one with the mean and variance of the `returns`.
    pub fn by_moments(returns: &[f64]) -> Option<Self> {
        let centre = stats::Summary::of(returns)?.mean;
        Some(Self {
            centre,
            scale: stats::mean_square(returns, centre).sqrt() / SQRT_2,
        })
    }

    /// The likeliest one: the median, and the mean distance from it.
    pub fn by_likelihood(returns: &[f64]) -> Option<Self> {
        let centre = stats::quantile(&stats::sorted(returns), 0.5)?;
        let scale = returns.iter().map(|value| (value - centre).abs()).sum::<f64>() / returns.len() as f64;
        scale.is_normal().then_some(Self { centre, scale })
    }

    /// With its constants.
    pub fn log_likelihood(self, returns: &[f64]) -> f64 {
        let distance: f64 = returns.iter().map(|value| (value - self.centre).abs()).sum();
        -(returns.len() as f64) * (2.0 * self.scale).ln() - distance / self.scale
    }

    /// The density of a return.
    pub fn density(self, value: f64) -> f64 {
        self.log_likelihood(&[value]).exp()
    }

    /// The return below which lies this `probability`.
    pub fn quantile(self, probability: f64) -> f64 {
        self.centre + (self.scale * (2.0 * probability.min(1.0 - probability)).ln()).copysign(probability - 0.5)
    }
}

/// How much of a Brownian motion's time passes between two sightings of it. The average is 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Clock {
    /// An exponential time, which makes the changes Laplace with b = 1/√2.
    Exponential,
    /// Steps of this length p, after each of which it stops with probability p. The changes are geometric sums of
    /// normals with kurtosis 3 (2 − p), and become Laplace as p shrinks.
    Geometric(f64),
}

impl Clock {
    /// The time and the change between each pair of sightings.
    pub fn simulate(self, seed: u64, length: usize) -> (Vec<f64>, Vec<f64>) {
        let mut times = Stream::new(seed, Purpose::Times);
        let gap = |_| match self {
            Self::Exponential => times.exponential(),
            Self::Geometric(chance) => chance * (1.0 + (times.exponential() / -(-chance).ln_1p()).floor()),
        };
        let path = super::Simulated::new(seed, (0..length).map(gap).collect());
        (path.variances, path.returns)
    }
}

/// Times and levels of a Brownian motion that makes these `changes` over these `gaps`, about `step` apart.
pub fn fill_in(seed: u64, gaps: &[f64], changes: &[f64], step: f64) -> Vec<(f64, f64)> {
    let (mut shocks, mut path) = (Stream::new(seed, Purpose::Detail), vec![(0.0, 0.0)]);
    for (gap, change) in gaps.iter().zip(changes) {
        let (steps, (mut time, mut level)) = ((gap / step).round().clamp(1.0, 1e4), path[path.len() - 1]);
        let end = level + change;
        for left in (1..=steps as u32).rev().map(f64::from) {
            level += (end - level) / left + (gap / steps * (1.0 - 1.0 / left)).sqrt() * shocks.normal();
            time += gap / steps;
            path.push((time, level));
        }
    }
    path
}
