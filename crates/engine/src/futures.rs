//! What may follow an origin: simulated paths, and the expected returns with their spread.

use crate::presample::Setting;
use crate::process::Process;
use crate::shocks::Sampler;
use crate::simulate::{Draw, uniforms};
use crate::theory::{CEILING, Theory};
use crate::{Compounding, Dice, Fan, Init, Model, Premium, Sample, stats};

/// The generator's stream for these paths.
const STREAM: u64 = 3;

/// The coming returns. Each list has an entry for each step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outlook {
    /// The expected return.
    pub means: Vec<f64>,
    /// The variance of the return about that, which ARMA terms make larger than that of its shock.
    pub variances: Vec<f64>,
    /// The variance of the sum of the returns so far.
    pub total_variances: Vec<f64>,
}

/// A model that has seen some of a sample.
pub struct Origin<'a> {
    model: &'a Model,
    pub(crate) process: Process<f64>,
    /// Each regressor's average so far, which stands in for its unknown future.
    regressors: Vec<f64>,
}

impl Model {
    /// The model after the first `seen` returns, on the way to the variances of [`Model::filter_sample`].
    pub fn origin(&self, sample: &Sample, init: Init, seen: usize) -> Origin<'_> {
        let (setting, seen) = (Setting::new(self.spec, sample, init), seen.min(sample.returns().len()));
        let mut process = setting.start(&self.values, 0.0);
        (setting.first..seen).for_each(|period| process.observe(sample, period, 0.0, |_, _| ()));
        let regressors = sample
            .regressors()
            .iter()
            .map(|values| if seen > 0 { stats::mean(&values[..seen]) } else { 0.0 });
        Origin {
            model: self,
            process,
            regressors: regressors.collect(),
        }
    }
}

impl Origin<'_> {
    /// The variances of the next `horizon` shocks.
    pub fn forecast(&self, horizon: usize) -> crate::Forecast {
        Theory::of(self.model).forecast(&self.process.variance.pending, horizon)
    }

    /// Paths of σ², whose z come from the model's distribution or, if there are any, are drawn from `residuals` with
    /// replacement (Barone-Adesi, Giannopoulos and Vosper, 1999).
    pub fn fan(&self, dice: &Dice, residuals: &[f64]) -> Fan {
        Theory::of(self.model).fan(&self.process.variance.pending, dice, residuals)
    }

    /// The sum of the next `horizon` returns on each of `paths` seeded paths, with z as in [`Origin::fan`].
    pub fn totals(&self, paths: usize, horizon: usize, residuals: &[f64]) -> Vec<f64> {
        self.compounded(paths, horizon, residuals, Compounding::Differences)
    }

    /// The return over the next `horizon` periods on each of the paths of [`Origin::totals`].
    pub(crate) fn compounded(
        &self,
        paths: usize,
        horizon: usize,
        residuals: &[f64],
        compounding: Compounding,
    ) -> Vec<f64> {
        let (mut processes, mut sums) = (vec![self.process.clone(); paths], vec![0.0; paths]);
        let (sampler, mut uniform) = (Sampler::new(&self.model.distribution()), uniforms(0, STREAM));
        let ceiling = CEILING * self.process.variance.variance();
        for _ in 0..horizon {
            for (process, sum) in processes.iter_mut().zip(&mut sums) {
                let (draw, pick) = (Draw::new(&mut uniform), (uniform() * residuals.len() as f64) as usize);
                let variance = process.variance.variance().min(ceiling);
                let shock = variance.sqrt() * residuals.get(pick).copied().unwrap_or_else(|| sampler.shock(draw));
                let value = process.mean.next(|| variance.ln()) + shock;
                process.mean.remember(value, &shock, self.regressors.iter().copied());
                process.variance.observe(&shock, 0.0);
                *sum = compounding.combine(*sum, value);
            }
        }
        sums
    }

    /// The returns that go with these forecasts of their shocks' `variances`. A risk premium is taken at those
    /// variances, and its own uncertainty is left out.
    pub fn outlook(&self, variances: &[f64]) -> Outlook {
        let (spec, mut mean) = (self.model.spec, self.process.mean.clone());
        let expect = |variance: &f64| {
            let value = mean.next(|| {
                if spec.premium() == Premium::None {
                    0.0
                } else {
                    variance.ln()
                }
            });
            mean.remember(value, &0.0, self.regressors.iter().copied());
            value
        };
        let means = variances.iter().map(expect).collect();
        // What a shock of 1 adds to each later return, and to their sum.
        let terms = &spec.split(&self.model.values).mean[usize::from(spec.mean() == crate::Mean::Constant)..];
        let (phis, thetas, mut echoes) = (&terms[..spec.ar()], &terms[spec.ar()..][..spec.ma()], vec![1.0]);
        for lag in 1..if spec.ar() + spec.ma() > 0 { variances.len() } else { 0 } {
            let carried: f64 = phis.iter().zip(echoes.iter().rev()).map(|(phi, echo)| phi * echo).sum();
            echoes.push(carried + thetas.get(lag - 1).unwrap_or(&0.0));
        }
        let spread = |echoes: &[f64], step: usize| {
            echoes
                .iter()
                .zip(variances[..=step].iter().rev())
                .map(|(e, v)| e * e * v)
                .sum()
        };
        let total_variances = match running_sums(&echoes) {
            sums if sums.len() > 1 => (0..variances.len()).map(|step| spread(&sums, step)).collect(),
            _ => running_sums(variances),
        };
        Outlook {
            means,
            variances: (0..variances.len()).map(|step| spread(&echoes, step)).collect(),
            total_variances,
        }
    }
}

fn running_sums(values: &[f64]) -> Vec<f64> {
    let mut sum = 0.0;
    let add = |value: &f64| {
        sum += value;
        sum
    };
    values.iter().map(add).collect()
}
