//! Seeded simulation. The random draws are kept apart from the model, so that one set serves while a slider moves.

use std::f64::consts::TAU;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::mean::Expectation;
use crate::process::Process;
use crate::shocks::{Sampler, normal};
use crate::theory::Theory;
use crate::{Forecast, Model};

/// A path ends once its variance is this many times the first, or the first this many times it: a million-fold change
/// in volatility.
const EXPLOSION: f64 = 1e12;

/// The first of the generator's streams that regressors come from.
const REGRESSOR_STREAMS: u64 = 100;

/// Uniform numbers strictly between 0 and 1. Saved links depend on them, so the generator (ChaCha8) and the way it is
/// used must never change.
pub(crate) fn uniforms(seed: u64, stream: u64) -> impl FnMut() -> f64 {
    let mut generator = ChaCha8Rng::seed_from_u64(seed);
    generator.set_stream(stream);
    move || ((generator.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
}

/// The randomness behind one shock, in a form that every distribution can use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Draw {
    /// −ln U for a uniform U.
    pub exponential: f64,
    /// cos 2πV for an independent uniform V.
    pub cosine: f64,
}

impl Draw {
    pub fn new(uniform: &mut impl FnMut() -> f64) -> Self {
        Self {
            exponential: -uniform().ln(),
            cosine: (TAU * uniform()).cos(),
        }
    }
}

/// The random numbers of a path. A longer set with the same seed begins with the shorter one.
#[derive(Clone, Debug, PartialEq)]
pub struct Draws {
    seed: u64,
    draws: Vec<Draw>,
    /// A period whose z is given, and that z.
    planted: Option<(usize, f64)>,
}

impl Draws {
    /// The draws for `length` periods. A seed gives the same ones in every release.
    pub fn new(seed: u64, length: usize) -> Self {
        let mut uniform = uniforms(seed, 0);
        let draws = (0..length).map(|_| Draw::new(&mut uniform));
        Self {
            seed,
            draws: draws.collect(),
            planted: None,
        }
    }

    /// The same draws, but with this z in one period, counted from 0.
    pub fn with_shock(self, period: usize, z: f64) -> Self {
        Self {
            planted: Some((period, z)).filter(|_| z.is_finite()),
            ..self
        }
    }

    fn regressor(&self, index: usize) -> Vec<f64> {
        let mut uniform = uniforms(self.seed, REGRESSOR_STREAMS + index as u64);
        self.draws.iter().map(|_| normal::quantile(uniform())).collect()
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
    /// The mean that each return was drawn with.
    pub means: Vec<f64>,
    /// The model's regressors, which are independent standard normals.
    pub regressors: Vec<Vec<f64>>,
    /// Whether the path ended early, because volatility changed a million-fold, the mean ran away, or a number
    /// overflowed.
    pub exploded: bool,
}

impl Path {
    /// εₜ, each return less its mean.
    pub fn shocks(&self) -> impl ExactSizeIterator<Item = f64> {
        self.returns.iter().zip(&self.means).map(|(value, mean)| value - mean)
    }

    fn row(&self, period: usize) -> impl Iterator<Item = f64> {
        self.regressors
            .iter()
            .filter_map(move |values| values.get(period).copied())
    }
}

impl Model {
    /// The level starts at its long-run mean up to a persistence of 0.99, and at 100 ω past it, so that a path changes
    /// smoothly as a slider crosses 1. EGARCH starts at its mean wherever it has one. Failing those, σ starts at 1.
    fn opening(&self) -> Process<f64> {
        let theory = Theory::of(self);
        let least_room = if theory.weights.form.is_log() { 0.0 } else { 0.01 };
        let level = theory.weights.omega / (1.0 - self.persistence()).max(least_room);
        let variance = Some(theory.weights.form.variance(level))
            .filter(|v| (1e-200..1e200).contains(v))
            .unwrap_or(1.0);
        let mut mean = Expectation::new(self.spec, self.spec.split(&self.values).mean);
        mean.settle(variance);
        Process {
            mean,
            variance: theory.steady(variance),
        }
    }

    /// The variances of [`Model::forecast_after`].
    pub fn forecast_path(&self, path: &Path, horizon: usize) -> Vec<f64> {
        self.forecast_after(path, horizon).variances
    }

    /// The variances of the `horizon` shocks that would follow a path of this model.
    pub fn forecast_after(&self, path: &Path, horizon: usize) -> Forecast {
        let mut variance = self.opening().variance;
        path.shocks().for_each(|shock| variance.observe(&shock, 0.0));
        Theory::of(self).forecast(&variance.pending, horizon)
    }

    /// The left side of the variance equation in one period of a path of this model, counted from 0, as its three
    /// parts: ω, the ARCH terms and the GARCH terms. It is `None` where the lags reach back before the path.
    pub fn variance_terms(&self, path: &Path, period: usize) -> Option<[f64; 3]> {
        let weights = self.spec.weights(&self.values);
        let level = |lag: usize| Some(weights.form.level(*path.variances.get(period.checked_sub(lag)?)?));
        let memory = (1..)
            .zip(&weights.betas)
            .map(|(lag, beta)| Some(beta * level(lag)?))
            .sum::<Option<f64>>()?;
        let news = level(weights.order()).and(level(0))? - weights.omega - memory;
        let news = if weights.form.is_log() { news } else { news.max(0.0) };
        Some([weights.omega, if weights.reacts() { news } else { 0.0 }, memory + 0.0])
    }

    /// The path that `draws` give under this model.
    pub fn simulate(&self, draws: &Draws) -> Path {
        let (mut process, sampler) = (self.opening(), Sampler::new(&self.distribution()));
        let (first, centre) = (process.variance.variance(), process.expected());
        let regressors = (0..self.spec.regressors())
            .map(|index| draws.regressor(index))
            .collect();
        let [returns, variances, means] = [(); 3].map(|()| Vec::with_capacity(draws.draws.len()));
        let mut path = Path {
            returns,
            variances,
            means,
            regressors,
            exploded: false,
        };
        for (period, &draw) in draws.draws.iter().enumerate() {
            let (mean, variance) = (process.expected(), process.variance.variance());
            let calm = (mean - centre).abs() <= EXPLOSION * first.sqrt();
            let is_in_range = variance.is_finite() && (first / EXPLOSION..=first * EXPLOSION).contains(&variance);
            let planted = draws.planted.filter(|planted| planted.0 == period);
            let value = mean + variance.sqrt() * planted.map_or_else(|| sampler.shock(draw), |planted| planted.1);
            path.exploded = !(calm && is_in_range && value.is_finite());
            if path.exploded {
                path.regressors.iter_mut().for_each(|values| values.truncate(period));
                break;
            }
            process.mean.remember(value, &(value - mean), path.row(period));
            process.variance.observe(&(value - mean), 0.0);
            path.returns.push(value);
            path.variances.push(variance);
            path.means.push(mean);
        }
        path
    }
}
