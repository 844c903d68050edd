//! Seeded simulation. The random draws are kept apart from the model, so that one set serves while a slider moves.

use std::f64::consts::TAU;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Model;
use crate::process::{Presample, Process};
use crate::shocks::{Law, with_law};
use crate::variance::{VarianceModel, with_variance_model};

/// A path ends once its variance is this many times the first: a million-fold rise in volatility.
const EXPLOSION: f64 = 1e12;

/// The randomness behind one shock, in a form that every distribution can use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Draw {
    /// −ln U for a uniform U.
    pub exponential: f64,
    /// cos 2πV for an independent uniform V.
    pub cosine: f64,
}

/// The random numbers of a path. A longer set with the same seed begins with the shorter one.
#[derive(Clone, Debug, PartialEq)]
pub struct Draws(Vec<Draw>);

impl Draws {
    /// Saved links depend on these numbers, so the generator (ChaCha8) and the way it is used must never change.
    pub fn new(seed: u64, length: usize) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        let mut uniform = move || ((generator.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64;
        Self((0..length).map(|_| Draw { exponential: -uniform().ln(), cosine: (TAU * uniform()).cos() }).collect())
    }
}

/// A simulated series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// rₜ.
    pub returns: Vec<f64>,
    /// σ²ₜ, the variance that each return was drawn with.
    pub variances: Vec<f64>,
    /// Whether the path ended early, because volatility passed a million times its first value.
    pub exploded: bool,
}

impl Model {
    fn opening(&self) -> Process<f64> {
        let variance = with_variance_model!(self.spec, |model| model.opening_variance(self.variance_values()));
        Process::new(self.spec, &self.values, &Presample { variance })
    }

    /// The expected variances of the `horizon` returns that would follow a path of this model.
    pub fn forecast_path(&self, path: &Path, horizon: usize) -> Vec<f64> {
        self.opening().forecast(&path.returns, horizon)
    }

    /// The path that `draws` give under this model.
    pub fn simulate(&self, draws: &Draws) -> Path {
        let mut process = self.opening();
        let shape = self.spec.split(&self.values).shocks;
        let ceiling = EXPLOSION * process.variance();
        let step = |&draw| {
            let variance = process.variance();
            let shock = with_law!(self.spec.shocks(), |law| law.shock(shape, draw));
            let value = process.mean() + variance.sqrt() * shock;
            process.observe(value, |_, _| ());
            (variance <= ceiling).then_some((value, variance))
        };
        let (returns, variances): (Vec<f64>, _) = draws.0.iter().map_while(step).unzip();
        Path { exploded: returns.len() < draws.0.len(), returns, variances }
    }
}
