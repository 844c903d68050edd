//! A model with values: what it implies in theory, and what it says about a series.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::presample::Setting;
use crate::theory::Theory;
use crate::variance::Form;
use crate::{Distribution, Error, Forecast, Init, NewsImpact, Parameter, Role, Sample, Spec, Variance};

/// Persistence this close to 1 is 1: 0.1 + 0.2 + 0.7 must not have a long-run variance of 10¹⁵.
pub(crate) const UNIT_ROOT_MARGIN: f64 = 1e-9;

/// A [`Spec`] with a value for each parameter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub(crate) spec: Spec,
    pub(crate) values: Vec<f64>,
}

/// The kurtosis of a model's shocks εₜ, or the reason it has none.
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

/// A series seen through a model. Each list has one entry per return, after the first [`Spec::skipped`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Filtered {
    /// εₜ, the return less its expected value.
    pub residuals: Vec<f64>,
    /// σ²ₜ, given the returns before t.
    pub variances: Vec<f64>,
}

impl Filtered {
    /// The mean of ε²ₜ.
    pub fn mean_square(&self) -> f64 {
        crate::stats::mean_square(&self.residuals, 0.0)
    }

    /// zₜ = εₜ / σₜ.
    pub fn standardised(&self) -> Vec<f64> {
        self.residuals
            .iter()
            .zip(&self.variances)
            .map(|(shock, variance)| shock / variance.sqrt())
            .collect()
    }
}

impl Model {
    /// The model with `values` in the order of [`Spec::parameters`].
    ///
    /// # Errors
    /// If a value is missing or outside its range, or the values together make no such model.
    pub fn new(spec: Spec, values: Vec<f64>) -> Result<Self, Error> {
        let parameters = spec.parameters();
        if parameters.len() != values.len() {
            return Err(Error::ParameterCount {
                expected: parameters.len(),
                found: values.len(),
            });
        }
        if let Some((parameter, &value)) = parameters
            .iter()
            .zip(&values)
            .find(|(p, value)| !p.role.allows(**value))
        {
            return Err(Error::OutOfRange {
                name: parameter.name(),
                value,
            });
        }
        let (weights, model) = (spec.weights(&values), Self { spec, values });
        if !weights.form.is_log() && weights.reactions.iter().any(|reaction| reaction.sides[1] < -1e-12) {
            return Err(Error::NegativeWeight);
        }
        if spec.variance() == Variance::Igarch && model.persistence() != 1.0 {
            return Err(Error::NotIntegrated);
        }
        Ok(model)
    }

    /// Which model this is.
    pub fn spec(&self) -> Spec {
        self.spec
    }

    /// Each parameter with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (Parameter, f64)> {
        self.spec.parameters().into_iter().zip(self.values.iter().copied())
    }

    /// The value of the first parameter with this role.
    pub fn value(&self, role: Role) -> Option<f64> {
        self.parameters()
            .find(|(parameter, _)| parameter.role == role)
            .map(|(_, value)| value)
    }

    /// Its values with some of them changed, which may make no model.
    pub(crate) fn changed(&self, changes: &[(Parameter, f64)]) -> Vec<f64> {
        let value = |(parameter, value)| {
            changes
                .iter()
                .find(|pair| pair.0 == parameter)
                .map_or(value, |pair| pair.1)
        };
        self.parameters().map(value).collect()
    }

    /// The same model with the ω at which `variance` is its [typical one](Model::typical_variance). A persistence above
    /// 0.999 counts as that.
    pub fn levelled(&self, variance: f64) -> Self {
        let mut model = self.clone();
        let omega = self.spec.weights(&self.values).form.level(variance) * (1.0 - self.persistence()).max(1e-3);
        let index = self.spec.split(&self.values).mean.len();
        if self.spec.parameters()[index].role.allows(omega) {
            model.values[index] = omega;
        }
        model
    }

    /// The distribution of zₜ.
    pub fn distribution(&self) -> Distribution {
        Distribution {
            family: self.spec.shocks(),
            shape: self.spec.split(&self.values).shocks.to_vec(),
        }
    }

    /// Whether any shock moves the variance.
    pub fn reacts(&self) -> bool {
        self.spec.weights(&self.values).reacts()
    }

    /// The share of σ², σ, σ^δ or ln σ², whichever the equation is for, that is expected to carry over: Σα + Σβ for
    /// GARCH. It must be below 1 for that to have a long-run level. For APARCH with ν ≤ δ it is infinite.
    pub fn persistence(&self) -> f64 {
        let theory = Theory::of(self);
        let sum = theory.weights.persistence_given(&theory.news);
        if (sum - 1.0).abs() < UNIT_ROOT_MARGIN { 1.0 } else { sum }
    }

    fn stationary(&self) -> Option<Rc<Theory>> {
        (self.persistence() < 1.0).then(|| Theory::of(self))
    }

    /// The unconditional variance of εₜ; `None` where it is infinite, and at any persistence of 1 or more, though
    /// for APARCH with δ > 2 it may then be finite.
    pub fn long_run_variance(&self) -> Option<f64> {
        self.stationary()?.moment(2.0)
    }

    /// The variance at which the equation's left side equals its long-run mean; `None` at a persistence of 1 or more.
    /// It exists even where rare storms make [`Model::long_run_variance`] infinite.
    pub fn typical_variance(&self) -> Option<f64> {
        self.stationary()
            .map(|theory| theory.weights.form.variance(theory.mean_level()))
            .filter(|v| v.is_normal())
    }

    /// Whether E σᵖ has a formula. If not, the long-run variance (p = 2) or the kurtosis (p = 4) is an approximation.
    pub fn has_exact_moment(&self, power: f64) -> bool {
        let form = self.spec.weights(&self.values).form;
        matches!(form, Form::Log(_)) || [1.0, 2.0].contains(&(power / form.power()))
    }

    /// The periods in which half of a shock to the equation's left side fades; `None` at a persistence of 1 or more.
    ///
    /// With several lags this is the rate that the decay settles to, which is slower than the persistence suggests.
    pub fn half_life(&self) -> Option<f64> {
        Some(0.5_f64.ln() / self.stationary()?.decay().ln())
    }

    /// The unconditional kurtosis of εₜ.
    pub fn kurtosis(&self) -> Kurtosis {
        let Some(variance) = self.long_run_variance() else {
            return Kurtosis::NoVariance;
        };
        let Some(of_shocks) = self.distribution().kurtosis() else {
            return Kurtosis::HeavyShocks;
        };
        let fourth = Theory::of(self).moment(4.0);
        fourth.map_or(Kurtosis::StrongFeedback, |fourth| {
            Kurtosis::Finite(of_shocks * fourth / (variance * variance))
        })
    }

    /// How a shock moves the next variance, where the variance has been steady at `variance`.
    pub fn news_impact(&self, variance: f64) -> NewsImpact {
        NewsImpact::new(&Theory::of(self), variance)
    }

    /// [`Model::filter_sample`] for returns alone.
    pub fn filter(&self, returns: &[f64], init: Init) -> Filtered {
        self.filter_sample(&Sample::new(returns), init)
    }

    /// The residual and the conditional variance of each return. A regressor that `sample` lacks counts as zero.
    pub fn filter_sample(&self, sample: &Sample, init: Init) -> Filtered {
        Setting::new(self.spec, sample, init).filter(&self.values)
    }

    /// Each return's part of the log-likelihood, ln f(zₜ) − ln σₜ.
    pub fn contributions(&self, filtered: &Filtered) -> Vec<f64> {
        let law = self.distribution().law();
        let term =
            |(shock, variance): (&f64, &f64)| law.log_density(shock / variance.sqrt(), 0.0) - 0.5 * variance.ln();
        filtered.residuals.iter().zip(&filtered.variances).map(term).collect()
    }

    /// The variances of [`Model::forecast_sample`], for returns alone.
    pub fn forecast(&self, returns: &[f64], init: Init, seen: usize, horizon: usize) -> Vec<f64> {
        self.forecast_sample(&Sample::new(returns), init, seen, horizon)
            .variances
    }

    /// The variances of the `horizon` shocks that follow the first `seen` returns.
    ///
    /// The first forecast uses the last return seen. `init` is applied to the whole sample, so the forecast continues
    /// the variances of [`Model::filter_sample`].
    pub fn forecast_sample(&self, sample: &Sample, init: Init, seen: usize, horizon: usize) -> Forecast {
        self.origin(sample, init, seen).forecast(horizon)
    }
}

impl Setting<'_> {
    pub fn filter(&self, values: &[f64]) -> Filtered {
        let mut process = self.start(values, 0.0);
        let step = |period| process.observe(self.sample, period, 0.0, |&shock, state| (shock, state.variance()));
        let (residuals, variances) = (self.first..self.sample.returns().len()).map(step).unzip();
        Filtered { residuals, variances }
    }
}
