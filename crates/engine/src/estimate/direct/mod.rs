//! A quicker way to the likelihood of the commonest models: one lag, a constant mean, and normal or t shocks. It gives
//! what the dual numbers give. The series is filtered once into columns, which the derivatives then share.

mod chain;
mod sums;

use std::f64::consts::TAU;

use wide::f64x4;

use super::likelihood::Likelihood;
use super::problem::Problem;
use crate::number::Real;
use crate::shocks::Law;
use crate::variance::Form;
use crate::{Premium, Role, Shocks};

/// Nearer the normal these formulas for the t lose digits, which the general ones keep.
const HIGHEST_NU: f64 = 100.0;
/// One logarithm serves the product of this many terms.
const PRODUCT: usize = 32;

/// The model at one point, run over the returns: the next level is `base` + `sides`[fell] × news + `beta` × level.
pub(super) struct Direct<'a> {
    problem: &'a Problem<'a>,
    returns: &'a [f64],
    form: Form<f64>,
    mu: f64,
    base: f64,
    sides: [f64; 2],
    beta: f64,
    nu: Option<f64>,
    levels: Vec<f64>,
    news: Vec<f64>,
    /// 1/σ².
    precisions: Vec<f64>,
    /// ln |ε| and ln σ², for APARCH alone.
    log_sizes: Vec<f64>,
    log_variances: Vec<f64>,
    pub log_likelihood: f64,
}

/// `function` of each value, four at a time.
#[inline(always)]
pub(super) fn mapped(values: &[f64], function: impl Fn(f64x4) -> f64x4) -> Vec<f64> {
    let mut results = values.to_vec();
    results.resize(values.len().next_multiple_of(4), 1.0);
    results.as_chunks_mut::<4>().0.iter_mut().for_each(|four| *four = function(f64x4::from(*four)).to_array());
    results.truncate(values.len());
    results
}

/// ln f(0), for the t with this ν or else the normal.
fn peak<T: Real>(nu: Option<T>) -> T {
    let student = |nu: T| Law::new(Shocks::StudentT, [nu.recip(), T::from(1.0)]).log_density(T::from(0.0), 0.0);
    nu.map_or(T::from(-0.5 * TAU.ln()), student)
}

impl<'a> Direct<'a> {
    /// `None` for any other model, with rounded corners, and where a product leaves the range of an `f64`.
    pub fn new(Likelihood { problem, rounding }: Likelihood<'a>, point: &[f64]) -> Option<Self> {
        let spec = problem.spec();
        let applies = matches!(spec.shocks(), Shocks::Normal | Shocks::StudentT)
            && (spec.arch_lags(), spec.ar() + spec.ma() + spec.regressors()) == (1, 0)
            && spec.garch_lags() <= 1
            && spec.premium() == Premium::None;
        let values = applies.then(|| problem.space.values(point))?;
        let (weights, value) = (spec.weights(&values), |role| problem.space.index(role).map(|index| values[index]));
        if value(Role::Nu) > Some(HIGHEST_NU) || (rounding > 0.0 && !matches!(weights.form, Form::Square)) {
            return None;
        }
        let mut direct = Self {
            problem,
            returns: problem.setting.returns(),
            form: weights.form,
            mu: value(Role::Mu).unwrap_or(0.0),
            base: weights.base(),
            sides: weights.reactions[0].sides,
            beta: weights.betas.first().copied().unwrap_or(0.0),
            nu: value(Role::Nu),
            levels: vec![],
            news: vec![],
            precisions: vec![],
            log_sizes: vec![],
            log_variances: vec![],
            log_likelihood: f64::NAN,
        };
        direct.filter(&values);
        direct.log_likelihood = direct.sum()?;
        Some(direct)
    }

    fn filter(&mut self, values: &[f64]) {
        let (mu, returns) = (self.mu, self.returns);
        self.news = match self.form {
            Form::Square => returns.iter().map(|value| (value - mu) * (value - mu)).collect(),
            _ => returns.iter().map(|value| (value - mu).abs()).collect(),
        };
        if let Form::Power(delta) = self.form {
            // A shock of zero is no news, whatever stands for its logarithm.
            self.log_sizes = mapped(&self.news, |size| size.fast_max(f64x4::splat(f64::MIN_POSITIVE)).ln());
            let powers = mapped(&self.log_sizes, |log| (log * delta).exp());
            self.news.iter_mut().zip(powers).for_each(|(news, power)| *news = if *news > 0.0 { power } else { 0.0 });
        }
        let first = self.problem.setting.start_given(values, |_, _| self.mean_news()).variance.pending[0];
        match self.form {
            Form::Square => self.recur(first, |level| (1.0, level.recip())),
            Form::Absolute => self.recur(first, |level| (1.0, (level * level.abs()).recip())),
            Form::Log(_) => self.recur(first, |level| {
                let over_sigma = (-0.5 * level).exp();
                (over_sigma, over_sigma * over_sigma)
            }),
            Form::Power(delta) => {
                self.recur(first, |_| (1.0, 0.0));
                self.log_variances = mapped(&self.levels, |level| level.ln() * (2.0 / delta));
                self.precisions = mapped(&self.log_variances, |log| (-log).exp());
            }
        }
    }

    /// The mean news from rises and from falls.
    fn mean_news(&self) -> [f64; 2] {
        let [rises, falls] = self.returns.iter().zip(&self.news).fold([0.0; 2], |[rises, falls], (&value, news)| {
            let fell = f64::from(value < self.mu);
            [rises + news * (1.0 - fell), falls + news * fell]
        });
        [rises, falls].map(|sum| sum / self.problem.count())
    }

    /// Runs the recursion. From a level, `scales` gives what the news is multiplied by, and the precision.
    #[inline(always)]
    fn recur(&mut self, mut level: f64, scales: impl Fn(f64) -> (f64, f64)) {
        let Self { returns, mu, base, sides, beta, .. } = *self;
        (self.levels, self.precisions) = (vec![0.0; returns.len()], vec![0.0; returns.len()]);
        let columns = self.levels.iter_mut().zip(&mut self.precisions).zip(&mut self.news);
        for (&value, ((kept, precision), news)) in returns.iter().zip(columns) {
            let scaled = scales(level);
            (*kept, *precision, *news) = (level, scaled.1, *news * scaled.0);
            level = base + sides[usize::from(value < mu)] * *news + beta * level;
        }
    }

    fn sum(&self) -> Option<f64> {
        let (unit, spread) = (self.problem.space.scale.powi(2), self.nu.map_or(0.0, |nu| (nu - 2.0).recip()));
        let mut sum = 0.0;
        for (returns, precisions) in self.returns.chunks(PRODUCT).zip(self.precisions.chunks(PRODUCT)) {
            let (mut product, mut tails, mut is_positive) = (1.0, f64::from(self.nu.is_some()), true);
            for (value, &precision) in returns.iter().zip(precisions) {
                let square = (value - self.mu) * (value - self.mu) * precision;
                (product, is_positive) = (product * (precision * unit), is_positive & (precision > 0.0));
                tails = if self.nu.is_some() { tails * (1.0 + square * spread) } else { tails + square };
            }
            if !(is_positive && product.is_normal()) {
                return None;
            }
            sum += product.ln() - self.nu.map_or(tails, |nu| (nu + 1.0) * tails.ln());
        }
        Some(self.problem.count() * (peak(self.nu) - 0.5 * unit.ln()) + 0.5 * sum).filter(|value| value.is_finite())
    }
}
