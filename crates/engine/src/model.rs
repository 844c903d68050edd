//! A model with values: what it implies in theory, and what it says about a series.

use serde::{Deserialize, Serialize};

use crate::process::Process;
use crate::variance::{VarianceModel, with_variance_model};
use crate::{Distribution, Error, Init, Parameter, Spec};

/// Persistence this close to 1 is 1: 0.1 + 0.2 + 0.7 must not have a long-run variance of 10¹⁵.
const UNIT_ROOT_MARGIN: f64 = 1e-9;

/// A [`Spec`] with a value for each parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub(crate) spec: Spec,
    pub(crate) values: Vec<f64>,
}

/// The kurtosis of a model's returns, or the reason it has none.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kurtosis {
    /// E ε⁴ / (E ε²)², which is 3 for a normal distribution.
    Finite(f64),
    /// The variance itself has no long-run level.
    NoVariance,
    /// The shocks zₜ have no fourth moment.
    HeavyShocks,
    /// The variance feeds on itself too strongly for E σ⁴ to be finite.
    StrongFeedback,
}

/// A series seen through a model. Each list has one entry per return.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Filtered {
    /// εₜ, the return less its expected value.
    pub residuals: Vec<f64>,
    /// σ²ₜ, given the returns before t.
    pub variances: Vec<f64>,
}

impl Filtered {
    /// zₜ = εₜ / σₜ.
    pub fn standardised(&self) -> Vec<f64> {
        self.residuals.iter().zip(&self.variances).map(|(shock, variance)| shock / variance.sqrt()).collect()
    }
}

impl Model {
    /// The model with `values` in the order of [`Spec::parameters`].
    ///
    /// # Errors
    /// If a value is missing or outside its range.
    pub fn new(spec: Spec, values: Vec<f64>) -> Result<Self, Error> {
        let parameters = spec.parameters();
        if parameters.len() != values.len() {
            return Err(Error::ParameterCount { expected: parameters.len(), found: values.len() });
        }
        match parameters.iter().zip(&values).find(|(parameter, value)| !parameter.role.allows(**value)) {
            Some((parameter, &value)) => Err(Error::OutOfRange { name: parameter.name(), value }),
            None => Ok(Self { spec, values }),
        }
    }

    /// Which model this is.
    pub fn spec(&self) -> Spec {
        self.spec
    }

    /// Each parameter with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (Parameter, f64)> {
        self.spec.parameters().into_iter().zip(self.values.iter().copied())
    }

    /// The distribution of zₜ.
    pub fn distribution(&self) -> Distribution {
        Distribution { family: self.spec.shocks(), shape: self.spec.split(&self.values).shocks.to_vec() }
    }

    pub(crate) fn variance_values(&self) -> &[f64] {
        self.spec.split(&self.values).variance
    }

    /// The number that must be below 1 for the variance to have a long-run level: Σα + Σβ for GARCH.
    pub fn persistence(&self) -> f64 {
        let sum = with_variance_model!(self.spec, |model| model.persistence(self.variance_values()));
        if (sum - 1.0).abs() < UNIT_ROOT_MARGIN { 1.0 } else { sum }
    }

    /// The unconditional variance; `None` at a persistence of 1 or more.
    pub fn long_run_variance(&self) -> Option<f64> {
        let stationary = self.persistence() < 1.0;
        stationary.then(|| with_variance_model!(self.spec, |model| model.long_run_variance(self.variance_values())))
    }

    /// The periods in which half of a shock to the variance fades; `None` at a persistence of 1 or more.
    ///
    /// With several lags this is the rate that the decay settles to, which is slower than the persistence suggests.
    pub fn half_life(&self) -> Option<f64> {
        self.long_run_variance()?;
        let decay = with_variance_model!(self.spec, |model| model.decay(self.variance_values()));
        Some(0.5_f64.ln() / decay.ln())
    }

    /// The unconditional kurtosis of the returns.
    pub fn kurtosis(&self) -> Kurtosis {
        if self.long_run_variance().is_none() {
            return Kurtosis::NoVariance;
        }
        let Some(of_shocks) = self.distribution().kurtosis() else { return Kurtosis::HeavyShocks };
        with_variance_model!(self.spec, |model| model.kurtosis(self.variance_values(), of_shocks))
            .map_or(Kurtosis::StrongFeedback, Kurtosis::Finite)
    }

    /// The residual and the conditional variance of each return.
    pub fn filter(&self, returns: &[f64], init: Init) -> Filtered {
        let mut process = Process::before(self.spec, &self.values, returns, init);
        let (residuals, variances) =
            returns.iter().map(|&value| process.observe(value, |shock, variance| (shock, variance))).unzip();
        Filtered { residuals, variances }
    }

    /// The expected variances of the `horizon` returns that follow the first `seen` of `returns`.
    ///
    /// The first forecast uses the last return seen. `init` is applied to all of `returns`, so the forecast continues
    /// the variances of [`Model::filter`].
    pub fn forecast(&self, returns: &[f64], init: Init, seen: usize, horizon: usize) -> Vec<f64> {
        Process::before(self.spec, &self.values, returns, init).forecast(&returns[..seen.min(returns.len())], horizon)
    }
}
