//! A quicker way to the likelihood of the commonest models: one lag, a constant mean, and normal or t shocks. It gives
//! what the dual numbers give. The series is filtered once into columns, which the derivatives then share.

mod chain;
mod sums;

use std::f64::consts::TAU;

use wide::{f64x2, f64x4};

use super::likelihood::Likelihood;
use super::problem::Problem;
use crate::number::Real;
use crate::shocks::Law;
use crate::variance::Form;
use crate::{Filtered, Premium, Role, Shocks};

/// Nearer the normal these formulas for the t lose digits, which the general ones keep.
const HIGHEST_NU: f64 = 100.0;
/// One logarithm serves the product of this many terms.
const PRODUCT: usize = 64;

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
    /// Empty for squares, which are quicker to work out again.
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
    results
        .as_chunks_mut::<4>()
        .0
        .iter_mut()
        .for_each(|four| *four = function(f64x4::from(*four)).to_array());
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
        let (weights, value) = (spec.weights(&values), |role| {
            problem.space.index(role).map(|index| values[index])
        });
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
        direct.log_likelihood = match direct.nu.map(|nu| (nu + 1.0, (nu - 2.0).recip())) {
            None => direct.sum(0.0, |tails, squares| tails + squares, |[a, b]| a + b),
            Some((power, spread)) => direct.sum(
                1.0,
                |tails, squares| tails * (squares * spread + 1.0),
                |[a, b]| power * (a * b).ln(),
            ),
        }?;
        Some(direct)
    }

    /// Each period's ε and σ².
    pub fn filtered(&self) -> Filtered {
        let residuals = self.returns.iter().map(|value| value - self.mu).collect();
        Filtered {
            residuals,
            variances: self.precisions.iter().map(|precision| precision.recip()).collect(),
        }
    }

    fn filter(&mut self, values: &[f64]) {
        let (mu, returns) = (self.mu, self.returns);
        self.news = match self.form {
            Form::Square => vec![],
            _ => returns.iter().map(|value| (value - mu).abs()).collect(),
        };
        if let Form::Power(delta) = self.form {
            // A shock of zero is no news, whatever stands for its logarithm.
            self.log_sizes = mapped(&self.news, |size| size.fast_max(f64x4::splat(f64::MIN_POSITIVE)).ln());
            let powers = mapped(&self.log_sizes, |log| (log * delta).exp());
            self.news
                .iter_mut()
                .zip(powers)
                .for_each(|(news, power)| *news = if *news > 0.0 { power } else { 0.0 });
        }
        let first = self
            .problem
            .setting
            .start_given(values, |_, _| self.mean_news())
            .variance
            .pending[0];
        match self.form {
            Form::Square => self.recur_squares(first),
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

    #[inline(always)]
    fn size_at(&self, form: Form<f64>, t: usize) -> f64 {
        if matches!(form, Form::Square) {
            (self.returns[t] - self.mu).powi(2)
        } else {
            self.news[t]
        }
    }

    /// The mean news from rises and from falls.
    fn mean_news(&self) -> [f64; 2] {
        let [rises, falls] = (0..self.returns.len()).fold([0.0; 2], |[rises, falls], t| {
            let (fell, news) = (f64::from(self.returns[t] < self.mu), self.size_at(self.form, t));
            [rises + news * (1.0 - fell), falls + news * fell]
        });
        [rises, falls].map(|sum| sum / self.problem.count())
    }

    /// Runs the recursion. From a level, `scales` gives what the news is multiplied by, and the precision.
    #[inline(always)]
    fn recur(&mut self, mut level: f64, scales: impl Fn(f64) -> (f64, f64)) {
        let Self {
            returns,
            mu,
            base,
            sides,
            beta,
            ..
        } = *self;
        (self.levels, self.precisions) = (vec![0.0; returns.len()], vec![0.0; returns.len()]);
        let columns = self.levels.iter_mut().zip(&mut self.precisions).zip(&mut self.news);
        for (&value, ((kept, precision), news)) in returns.iter().zip(columns) {
            let scaled = scales(level);
            (*kept, *precision, *news) = (level, scaled.1, *news * scaled.0);
            level = base + sides[usize::from(value < mu)] * *news + beta * level;
        }
    }

    /// [`Direct::recur`] for σ², two periods at a time. Each step waits for the last, so there are half as many waits.
    fn recur_squares(&mut self, mut level: f64) {
        let Self {
            returns,
            mu,
            base,
            sides,
            beta,
            ..
        } = *self;
        let ([rise, fall], (pairs, _)) = (sides.map(f64x2::splat), returns.as_chunks::<2>());
        let (mut levels, mut precisions) = (vec![[0.0; 2]; pairs.len() + 1], vec![[0.0; 2]; pairs.len() + 1]);
        for (pair, (kept, precision)) in pairs.iter().zip(levels.iter_mut().zip(&mut precisions)) {
            let shocks = f64x2::from(*pair) - mu;
            let [first, second] =
                (shocks.simd_lt(f64x2::ZERO).select(fall, rise) * (shocks * shocks) + base).to_array();
            let both = f64x2::from([level, first + beta * level]);
            (*kept, *precision) = (both.to_array(), (f64x2::ONE / both).to_array());
            level = (second + beta * first) + (beta * beta) * level;
        }
        (levels[pairs.len()][0], precisions[pairs.len()][0]) = (level, level.recip());
        (self.levels, self.precisions) = (levels.into_flattened(), precisions.into_flattened());
        self.levels.truncate(returns.len());
        self.precisions.truncate(returns.len());
    }

    /// The log-likelihood, given what each z² makes of the running `tails` and what those add up to.
    #[inline(always)]
    fn sum(&self, start: f64, step: impl Fn(f64x2, f64x2) -> f64x2, total: impl Fn([f64; 2]) -> f64) -> Option<f64> {
        let (unit, mut sum) = (self.problem.space.scale.powi(2), 0.0);
        for (returns, precisions) in self.returns.chunks(PRODUCT).zip(self.precisions.chunks(PRODUCT)) {
            let (mut product, mut tails, mut least) = (f64x2::ONE, f64x2::splat(start), f64x2::ONE);
            let mut take = |values: [f64; 2], precisions: [f64; 2]| {
                let (shocks, precisions) = (f64x2::from(values) - self.mu, f64x2::from(precisions));
                (product, least) = (product * (precisions * unit), least.fast_min(precisions));
                tails = step(tails, shocks * shocks * precisions);
            };
            let ((values, odd_value), (weights, odd_weight)) = (returns.as_chunks(), precisions.as_chunks());
            values
                .iter()
                .zip(weights)
                .for_each(|(values, weights)| take(*values, *weights));
            odd_value
                .iter()
                .zip(odd_weight)
                .for_each(|(&value, &weight)| take([value, self.mu], [weight, unit.recip()]));
            let [a, b] = product.to_array();
            if !(least.simd_gt(f64x2::ZERO).all() && a.is_normal() && b.is_normal() && (a * b).is_normal()) {
                return None;
            }
            sum += (a * b).ln() - total(tails.to_array());
        }
        Some(self.problem.count() * (peak(self.nu) - 0.5 * unit.ln()) + 0.5 * sum).filter(|value| value.is_finite())
    }
}
