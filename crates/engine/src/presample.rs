//! What a model assumes about the time before the sample.

use serde::{Deserialize, Serialize};

use crate::choice::choices;
use crate::mean::Expectation;
use crate::number::Real;
use crate::process::Process;
use crate::stats::{self, Regression};
use crate::variance::{Form, Recursion};
use crate::{Mean, Sample, Spec};

choices! {
    /// How the variance before the first return is set.
    #[derive(Default, Serialize, Deserialize)]
    pub enum Init {
        /// The mean squared residual at the current parameters, as in the benchmark of Fiorentini, Calzolari and
        /// Panattoni (1996).
        #[default]
        Sample = "sample", "Sample";
        /// The first 75 squared least-squares residuals, averaged with weights 0.94ⁱ, as in Python's arch.
        Backcast = "backcast", "Backcast";
    }
}

/// The mean squared residual and, given a form, the mean news from rises and from falls.
type Averages<T> = (T, Option<[T; 2]>);

/// A model's name and its sample, with all that can be worked out before its values are known.
pub(crate) struct Setting<'a> {
    pub spec: Spec,
    pub sample: &'a Sample,
    pub init: Init,
    /// The first return in the likelihood.
    pub first: usize,
    /// μ, each φ and each b by least squares; `None` if the data do not tell them apart.
    pub least_squares: Option<Vec<f64>>,
    /// What those leave of the returns.
    pub residuals: Vec<f64>,
    /// The mean and the variance of the returns in the likelihood.
    moments: (f64, f64),
    /// The backcasts of |ε| and of ε².
    backcast: [f64; 2],
}

impl<'a> Setting<'a> {
    pub fn new(spec: Spec, sample: &'a Sample, init: Init) -> Self {
        let first = spec.skipped().min(sample.returns().len());
        let returns = &sample.returns()[first..];
        let lagged = |values: &'a [f64], lag: usize| &values[first.saturating_sub(lag)..][..returns.len()];
        let mut columns: Vec<&[f64]> = (1..=spec.ar()).map(|lag| lagged(sample.returns(), lag)).collect();
        columns.extend(
            sample
                .regressors()
                .iter()
                .take(spec.regressors())
                .map(|values| lagged(values, 1)),
        );
        let regression = Regression::of(returns, &columns, spec.mean() == Mean::Constant);
        let (least_squares, residuals) = regression.map_or_else(
            || (None, returns.to_vec()),
            |found| (Some(found.coefficients), found.residuals),
        );
        let backcast = [1, 2].map(|power| {
            let weighted = (0..75).map(|i| 0.94_f64.powi(i)).zip(&residuals);
            let (sum, total) = weighted.fold((0.0, 0.0), |(sum, total), (weight, residual)| {
                (sum + weight * residual.abs().powi(power), total + weight)
            });
            sum / total
        });
        let mean = stats::mean(returns);
        let moments = (mean, stats::mean_square(returns, mean));
        Self {
            spec,
            sample,
            init,
            first,
            least_squares,
            residuals,
            moments,
            backcast,
        }
    }

    /// The returns in the likelihood.
    pub fn returns(&self) -> &'a [f64] {
        &self.sample.returns()[self.first..]
    }

    /// The process as it stands before the first return in the likelihood. `rounding` is as in [`Form::news`].
    pub fn start<T: Real>(&self, values: &[T], rounding: f64) -> Process<T> {
        self.start_by(values, &|mean, form| self.averages(mean, form, rounding))
    }

    /// The same for a mean without memory. From μ and the power, `news` gives the mean news from rises and from falls.
    pub fn start_given<T: Real>(&self, values: &[T], news: impl Fn(T, T) -> [T; 2]) -> Process<T> {
        self.start_by(values, &|mean, form| {
            (
                self.mean_square(mean.intercept),
                form.map(|form| news(mean.intercept, form.power())),
            )
        })
    }

    fn mean_square<T: Real>(&self, centre: T) -> T {
        (centre - self.moments.0).square() + self.moments.1
    }

    fn start_by<T: Real>(
        &self,
        values: &[T],
        averages: &dyn Fn(Expectation<T>, Option<Form<T>>) -> Averages<T>,
    ) -> Process<T> {
        let mut mean = Expectation::new(self.spec, self.spec.split(values).mean);
        for period in 0..self.first {
            mean.remember(self.sample.returns()[period], &T::from(0.0), self.sample.row(period));
        }
        let weights = self.spec.weights(values);
        let form = weights.form;
        let (level, news) = match (self.init, form) {
            (Init::Backcast, Form::Absolute) => (T::from(self.backcast[0]), None),
            (Init::Backcast, _) => (form.level(T::from(self.backcast[1])), None),
            (Init::Sample, _) => {
                // The residuals of a premium depend on the variances, which are not known yet.
                let plain = mean.clone().at_constant_risk(self.moments.1);
                let sided = (weights.sided && !form.is_log()).then_some(form);
                let (variance, news) = averages(plain, sided);
                (form.level(variance), news)
            }
        };
        let variance = Recursion::new(weights, level, |reaction| match (form, &news) {
            (Form::Log(centre), _) => reaction.blind * centre,
            (_, Some(news)) => reaction.to(news),
            (_, None) => reaction.blind * level,
        });
        Process { mean, variance }
    }

    fn averages<T: Real>(&self, mut mean: Expectation<T>, form: Option<Form<T>>, rounding: f64) -> Averages<T> {
        let (returns, zero) = (self.returns(), T::from(0.0));
        let share = 1.0 / returns.len() as f64;
        if mean.is_memoryless() {
            let news = form.map(|form| {
                T::through([mean.intercept, form.power(), zero], |[intercept, power, _]| {
                    let narrow = match form {
                        Form::Power(_) => Form::Power(power),
                        Form::Absolute => Form::Absolute,
                        _ => Form::Square,
                    };
                    let (mut sums, lowered) = ([0.0.into(); 2], intercept * -1.0);
                    for &value in returns {
                        narrow.news(&(lowered + value), rounding, |side, news| {
                            Real::add_scaled(&mut sums[side], news, share)
                        });
                    }
                    sums
                })
            });
            return (self.mean_square(mean.intercept), news);
        }
        let (mut variance, mut sums) = (zero, [zero; 2]);
        for (period, &value) in (self.first..).zip(returns) {
            let shock = T::from(value) - mean.next(|| zero);
            mean.remember(value, &shock, self.sample.row(period));
            variance.add_scaled(&shock.square(), share);
            if let Some(form) = &form {
                form.news(&shock, rounding, |side, news| sums[side].add_scaled(news, share));
            }
        }
        (variance, form.map(|_| sums))
    }
}
