//! The mean and variance equations run together, and what they assume about the time before the sample.

use serde::{Deserialize, Serialize};

use crate::number::Real;
use crate::variance::{Recursion, VarianceModel, with_variance_model};
use crate::{Choice, Spec};

/// How the variance before the first return is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Init {
    /// The mean squared residual at the current parameters, as in the benchmark of Fiorentini, Calzolari and
    /// Panattoni (1996).
    #[default]
    Sample,
    /// The first 75 squared least-squares residuals, averaged with weights 0.94ⁱ, as in Python's arch.
    Backcast,
}

impl Choice for Init {
    const ALL: &'static [Self] = &[Self::Sample, Self::Backcast];

    fn key(self) -> &'static str {
        match self {
            Self::Sample => "sample",
            Self::Backcast => "backcast",
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Sample => "Sample",
            Self::Backcast => "Backcast",
        }
    }
}

/// What a recursion may assume about the periods before its first.
pub(crate) struct Presample<T> {
    pub variance: T,
}

impl<T: Real> Presample<T> {
    pub fn of(spec: Spec, values: &[T], returns: &[f64], init: Init) -> Self {
        let mean = spec.mean();
        let variance = match init {
            Init::Sample => {
                // Splitting the mean square about the sample mean keeps dual numbers out of the loop.
                let centre = crate::stats::mean(returns);
                let offset = mean.level(spec.split(values).mean) - centre;
                offset * offset + crate::stats::mean_square(returns, centre)
            }
            Init::Backcast => {
                let level = mean.level(&mean.least_squares(returns));
                let weighted = (0..75).map(|i| 0.94_f64.powi(i)).zip(returns);
                let (sum, total) = weighted.fold((0.0, 0.0), |(sum, total), (weight, value)| {
                    (sum + weight * (value - level) * (value - level), total + weight)
                });
                T::from(sum / total)
            }
        };
        Self { variance }
    }
}

/// A model part-way through a series.
pub(crate) struct Process<T> {
    level: T,
    recursion: Box<dyn Recursion<T>>,
}

impl<T: Real> Process<T> {
    pub fn new(spec: Spec, values: &[T], presample: &Presample<T>) -> Self {
        let parts = spec.split(values);
        let recursion: Box<dyn Recursion<T>> =
            with_variance_model!(spec, |model| Box::new(model.start(parts.variance, presample)));
        Self { level: spec.mean().level(parts.mean), recursion }
    }

    /// The process as it stands before the first of `returns`.
    pub fn before(spec: Spec, values: &[T], returns: &[f64], init: Init) -> Self {
        Self::new(spec, values, &Presample::of(spec, values, returns, init))
    }

    /// The expected value of the next return.
    pub fn mean(&self) -> T {
        self.level
    }

    /// The variance of the next return.
    pub fn variance(&self) -> T {
        *self.recursion.variance()
    }

    /// Takes in the next return, and gives what `look` makes of its shock εₜ and the variance σ²ₜ expected of it.
    #[inline(always)]
    pub fn observe<R>(&mut self, value: f64, look: impl FnOnce(T, T) -> R) -> R {
        let shock = T::from(value) - self.mean();
        let seen = look(shock, self.variance());
        self.recursion.observe(&shock);
        seen
    }

    /// The expected variances of the `horizon` returns that follow `seen`.
    pub fn forecast(mut self, seen: &[f64], horizon: usize) -> Vec<T> {
        for &value in seen {
            self.observe(value, |_, _| ());
        }
        let step = |_| {
            let variance = self.variance();
            self.recursion.skip();
            variance
        };
        (0..horizon).map(step).collect()
    }
}
